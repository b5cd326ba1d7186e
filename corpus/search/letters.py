"""Finding letters in a row: a phrase whatever its sandhi and spacing, and a part of a word."""

from bisect import bisect_left
from collections.abc import Callable
from difflib import SequenceMatcher
from functools import reduce

from django.db.models import Expression, Q, QuerySet, Value
from django.db.models.functions import Replace, StrIndex
from django.db.models.lookups import GreaterThan

from corpus.models import Line
from corpus.search.parts import Match, Part, QueryReading
from corpus.search.words import PLAIN
from corpus.words.spelling import WITH_V, Spelling
from language.errors import InputError
from language.text.words import WORD

MOST_PHRASE_LINES = 20_000


def phrase_part(phrase: str, lines: QuerySet[Line], spelling: Spelling, scheme: str = "") -> Part:
    """Sanskrit that is nowhere as it is typed is looked for without diacritics, and then its sandhi counts."""
    for name, keys in spelling.phrase_keys(phrase).items():
        if scheme not in ("", name) and phrase.isascii():
            continue
        core = reduce(_shared, sorted(keys))
        if ids := _beginning_in(lines.filter(_has("joined", core)), keys, phrase):
            return Part(
                Q(pk__in=ids),
                places_in=_phrase_places(core, spelling.joined),
                readings=[QueryReading(phrase, phrase, name)] if name else [],
                is_known=True,
            )

    def loose(text: str) -> str:
        return spelling.loose(text).replace(" ", "")

    condition = _has(Replace("loose", Value(" ")), loose(phrase))
    if not (spelling.has_scripts and phrase.isascii() and loose(phrase) and lines.filter(condition).exists()):
        return Part()
    readings = [QueryReading(phrase, phrase, PLAIN)]
    return Part(condition, places_in=_phrase_places(loose(phrase), loose), readings=readings, is_known=True)


def _has(column: str | Expression, letters: str) -> Q:
    """SQLite's LIKE ignores case, which keys of Sanskrit need."""
    return Q(GreaterThan(StrIndex(column, Value(letters)), 0))


def _shared(first: str, second: str) -> str:
    start, _, size = SequenceMatcher(None, first, second, autojunk=False).find_longest_match()
    return first[start : start + size]


def _beginning_in(candidates: QuerySet[Line], keys: set[str], phrase: str) -> list[int]:
    """A line's key goes on into the next of its verse, so the phrase may lie wholly in that one."""
    rows = list(candidates.values_list("pk", "work", "position", "verse", "joined")[: MOST_PHRASE_LINES + 1])
    if len(rows) > MOST_PHRASE_LINES:
        raise InputError(f'"{phrase}" may be in over {MOST_PHRASE_LINES:,} lines. Make it longer, or name a work.')
    counts = {(work, position, verse): sum(map(joined.count, keys)) for _, work, position, verse, joined in rows}
    return [
        pk
        for pk, work, position, verse, _ in rows
        if counts[work, position, verse] > counts.get((work, position + 1, verse), 0)
    ]


def _phrase_places(letters: str, key_of: Callable[[str], str]) -> Callable[[Line], list[Match]]:
    def is_in(text: str) -> bool:
        return letters in key_of(text)

    def places(line: Line) -> list[Match]:
        """Give the fewest tokens that have it, or the whole line if it runs on into the next."""
        text = line.record.text
        spans = [found.span() for found in WORD.finditer(text)]
        last = bisect_left(spans, True, key=lambda span: is_in(text[: span[1]]))
        if last == len(spans):
            return [Match(0, len(text), "phrase")]
        end = spans[last][1]
        first = bisect_left(spans, True, hi=last + 1, key=lambda span: not is_in(text[span[0] : end]))
        return [Match(spans[max(first - 1, 0)][0], end, "phrase")]

    return places


def substring_part(letters: str, lines: QuerySet[Line], spelling: Spelling) -> Part:
    """A part that is nowhere as it is typed is looked for without diacritics."""
    for key in (key.removesuffix(WITH_V) for key in spelling.readings(letters).values() if key):
        if lines.filter(_has("key", key)).exists():
            return Part(_has("key", key), {}, _token_places(key, spelling.key), is_known=True)
    loose = spelling.loose(letters)
    return Part(Q(loose__contains=loose), {}, _token_places(loose, spelling.loose), is_known=True) if loose else Part()


def _token_places(letters: str, key_of: Callable[[str], str]) -> Callable[[Line], list[Match]]:
    def places(line: Line) -> list[Match]:
        """The places are whole tokens. A part that has a space in it is in none, so then the whole line is given."""
        text = line.record.text
        spans = [found.span() for found in WORD.finditer(text) if letters in key_of(found[0])]
        return [Match(start, end, "substring") for start, end in spans or [(0, len(text))]]

    return places
