"""Finding which stored entry each entry of a re-import is, so that keys and addresses last."""

from collections import defaultdict, deque
from collections.abc import Callable
from typing import NamedTuple

from rapidfuzz.distance import Indel, Levenshtein

from lexicon.records import Entry, gloss

# A headword that differs by more letters is another word with the same meaning, not a correction.
MOST_CORRECTED_LETTERS = 2
LIKE_MEANING = 0.6
LONGEST_GLOSS = 80


class Fingerprint(NamedTuple):
    """What an entry is known by. `printed` is a hash of its text."""

    anchor: str
    id: str
    printed: int
    headword: str
    homonym: str
    gloss: str


class _Step(NamedTuple):
    """Entries pair off, in order, if they have the same `mark` and pass the `test`."""

    mark: Callable[[Fingerprint], object]
    test: Callable[[Fingerprint, Fingerprint], bool] = lambda new, old: True


def fingerprint_of(entry: Entry) -> Fingerprint:
    printed = hash(entry.printed.text) if entry.printed else 0
    return Fingerprint(entry.anchor, entry.id, printed, entry.headword, entry.homonym, gloss(entry)[:LONGEST_GLOSS])


def _like_headword(new: Fingerprint, old: Fingerprint) -> bool:
    return Levenshtein.distance(new.headword, old.headword) <= MOST_CORRECTED_LETTERS


def _like_meaning(new: Fingerprint, old: Fingerprint) -> bool:
    return Indel.normalized_similarity(new.gloss, old.gloss) >= LIKE_MEANING


def _lacks_an_id(new: Fingerprint, old: Fingerprint) -> bool:
    return not (new.id and old.id)


_SURE = (
    _Step(lambda entry: entry.id and (entry.id, entry.headword)),
    _Step(lambda entry: entry.id and (entry.id, entry.gloss)),
    _Step(lambda entry: entry.printed),
    _Step(lambda entry: (entry.headword, entry.homonym, entry.gloss)),
    _Step(
        lambda entry: (entry.headword, entry.homonym),
        lambda new, old: _lacks_an_id(new, old) and _like_meaning(new, old),
    ),
)
# Another volume may well have the same ids, and some of the same headwords.
_WITHIN_ONE_BOOK = (
    _Step(lambda entry: entry.id),
    _Step(lambda entry: (entry.headword, entry.homonym), _lacks_an_id),
    _Step(lambda entry: entry.gloss, lambda new, old: _lacks_an_id(new, old) and _like_headword(new, old)),
)


def match(incoming: list[Fingerprint], stored: list[Fingerprint], is_same_book: bool) -> dict[str, str]:
    """Give the stored anchor for each incoming one that has a match. A book that half matches is the same book."""
    names: dict[str, str] = {}
    for step in _SURE:
        _pair_off(incoming, stored, step, names)
    if is_same_book or 2 * len(names) >= min(len(incoming), len(stored)):
        for step in _WITHIN_ONE_BOOK:
            _pair_off(incoming, stored, step, names)
    return names


def _pair_off(incoming: list[Fingerprint], stored: list[Fingerprint], step: _Step, names: dict[str, str]) -> None:
    taken = set(names.values())
    waiting: dict[object, deque[Fingerprint]] = defaultdict(deque)
    for entry in stored:
        if entry.anchor not in taken and (mark := step.mark(entry)):
            waiting[mark].append(entry)

    for new in incoming if waiting else ():
        candidates = waiting.get(step.mark(new)) if new.anchor not in names else None
        if candidates and (
            old := next((old for old in candidates if old.anchor not in taken and step.test(new, old)), None)
        ):
            candidates.remove(old)
            names[new.anchor] = old.anchor
            taken.add(old.anchor)
