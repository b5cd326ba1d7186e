"""Finding which stored entry each entry of a re-import is, so that keys and addresses last."""

from collections import defaultdict, deque
from collections.abc import Iterable
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from lexicon.records import Entry, meanings

# A headword that differs by more letters is another word with the same meaning, not a correction.
MOST_CORRECTED_LETTERS = 2


class Marks(NamedTuple):
    """What an entry is known by, from the surest to the weakest. Each mark is a hash, or None if the entry lacks it."""

    anchor: str
    headword: str
    id: str
    marks: tuple[int | None, ...]


def marks_of(entry: Entry) -> Marks:
    senses = tuple(meanings(entry))
    links = tuple(related.text for related in entry.related)
    marks = (
        entry.id and (entry.id, entry.headword),
        entry.id,
        entry.printed and (entry.printed.text,),
        (entry.headword, entry.homonym, senses, links),
        (entry.headword, entry.homonym, tuple(entry.upos)),
        (entry.headword, entry.homonym),
        senses,
    )
    return Marks(entry.anchor, entry.headword, entry.id, tuple(hash(mark) if mark else None for mark in marks))


def match(incoming: list[Marks], stored: list[Marks]) -> dict[str, str]:
    """Give the stored anchor for each incoming one that has a match. Entries that are alike pair off in order."""
    names: dict[str, str] = {}
    taken: set[str] = set()
    levels = len(incoming[0].marks) if incoming and stored else 0
    for level in range(levels):
        waiting = _by_mark((old for old in stored if old.anchor not in taken), level)
        for new in (new for new in incoming if new.anchor not in names):
            candidates = waiting.get(new.marks[level], deque())
            if old := next((old for old in candidates if old.anchor not in taken and _may_be(new, old, level)), None):
                candidates.remove(old)
                names[new.anchor] = old.anchor
                taken.add(old.anchor)
    return names


def _by_mark(entries: Iterable[Marks], level: int) -> dict[int | None, deque[Marks]]:
    by_mark: dict[int | None, deque[Marks]] = defaultdict(deque)
    for entry in entries:
        if entry.marks[level] is not None:
            by_mark[entry.marks[level]].append(entry)
    return by_mark


def _may_be(new: Marks, old: Marks, level: int) -> bool:
    if new.id and old.id and new.id != old.id:
        return new.marks[3] == old.marks[3]
    is_by_meaning_alone = level == len(new.marks) - 1
    return not is_by_meaning_alone or Levenshtein.distance(new.headword, old.headword) <= MOST_CORRECTED_LETTERS
