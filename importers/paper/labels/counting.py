"""Sense numbers, found by their counting up. A page or a line number seldom has the next one after it."""

import regex

from importers.profiles.numbering import Number, numbers_of
from lexicon.records import Span

_CANDIDATE = regex.compile(
    r"(?<=(?:[.;:!?)\]\"”»†*—–-]|\p{L},) ?|\|\|? ?)"
    r"(?<![\p{L}\d]|\d[.,:–-]|\d[,–-] |\(|\b(?:pp?|c|l|ch|col|vol|[Nn]o)\. )"
    r"(?:\((?:\d{1,2}|\p{Ll}|[IVX]{1,4})\)|(?:\d{1,2}|[IVX]{1,4})[.)°]|\p{Ll}\)|(?P<initial>\p{L}\.))"
    r"(?= ?[^\d\s.,;:)\]])"
)
_AFTER_DASH = regex.compile(r"(?r)[—–] ?[*†]? ?(?:\p{L}+, )?$")


def counted_numbers(text: str) -> list[Span]:
    """Give the numbers that are in a run such as 1, 2, 3, and second ones after a dash, whose first is left out."""
    found = [each for each in _CANDIDATE.finditer(text) if not _is_in_brackets(text, each.start())]
    taken: set[int] = set()
    latest: dict[str, int] = {}
    numbers = numbers_of(each[0] for each in found)
    for place, (match, number) in enumerate(zip(found, numbers, strict=True)):
        after_dash = bool(_AFTER_DASH.search(text, max(match.start() - 20, 0), match.start()))
        earlier = latest.get(number.series)
        # A letter with a stop is mostly an abbreviation: A. S., S. B.
        if earlier is not None and number.follows(numbers[earlier]) and (after_dash or not match["initial"]):
            taken |= {earlier, place}
        elif after_dash and 0 < number.value <= 2:
            taken.add(place)
        elif not _may_open(number, earlier in taken):
            continue
        latest[number.series] = place
    return [(*found[place].span(), "sense-number") for place in sorted(taken)]


def _may_open(number: Number, is_counting: bool) -> bool:
    return number.value == 1 or (number.value == 2 and not is_counting and number.series in ("1", "(1)", "I"))


def _is_in_brackets(text: str, offset: int) -> bool:
    start = max(offset - 200, 0)
    return text.rfind("[", start, offset) > text.rfind("]", start, offset)
