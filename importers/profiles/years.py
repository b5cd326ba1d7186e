"""The year in a reference. A number is one only in a place where the book gives years, since pages run as high."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import regex

from importers.profiles.conventions import YearPlace
from language.text.words import number_of

# A bare number outside these is no year. One that is marked as a date, as c888 is, may be.
EARLIEST, LATEST = 1000, 2030

_ABOUT = r"(?:(?:ca?|a|ab|circa|ante|um|ok|vers)\.? ?|\? ?){1,2}"
_BEFORE_CHRIST = r" ?(?:B\. ?C\.?|BCE?\b)"
_DATE = (
    rf"(?P<date>(?P<about>{_ABOUT})?(?P<year>\d{{3,4}}|\d{{1,2}}(?={_BEFORE_CHRIST}))(?!\d)(?:[-–/]\d{{1,4}})?"
    rf"(?P<era>{_BEFORE_CHRIST})?(?:\({_ABOUT}\d{{3,4}}\))?)"
)
# What makes the number after it a page, a column or the like.
_NO_MARKER = r"(?<!(?:\b\p{Ll}{1,4}\.|\bN[or]\.?|§) ?)"
_PLACES: dict[YearPlace, regex.Pattern[str]] = {
    "first": regex.compile(rf"^[(\[]?{_DATE}(?: \((?:about|circa|\?)\))?[)\]]?[.,:]?(?: (?=\D)|$)"),
    "brackets": regex.compile(rf",? ?[(\[](?:(?:ed|edit|éd|publ)\. )?{_DATE}[)\]]"),
    "after name": regex.compile(rf"(?<=^\D*[^\d, ]),? {_NO_MARKER}{_DATE}\b"),
    "last": regex.compile(rf"(?<=\d.*),? {_NO_MARKER}{_DATE}\.?$"),
    "century": regex.compile(r"(?<=^\D*\w\.?) (?P<date>X[XVI]*(?:[-–/][XVI]+)?(?: \p{Ll}\.?(?!\w))?)(?![\w.])"),
}


class Dating(NamedTuple):
    """What stands where a year may, and where in the reference."""

    place: YearPlace
    date: str
    start: int
    end: int
    is_plausible: bool


def datings_in(reference: str, places: Iterable[YearPlace] = _PLACES) -> Iterator[Dating]:
    for place in places:
        if found := _PLACES[place].search(reference):
            year = first_year(found["date"]) or 0
            is_marked = place != "century" and bool(found["about"] or found["era"])
            yield Dating(place, found["date"], *found.span(), (is_marked or year >= EARLIEST) and year <= LATEST)


def first_year(date: str) -> int | None:
    """Read `1611`, `c. 1400-1420`, `300 BC`, the century `XVII`, or `a1425(c1395)`, a copy of an older text."""
    if early := regex.search(rf"(\d{{1,4}})(?:[-–]\d+)?{_BEFORE_CHRIST}", date):
        return -int(early[1])
    if year := regex.search(rf"\({_ABOUT}(\d{{3,4}})\)", date) or regex.search(r"(\d{3,4})", date):
        return int(year[1])
    century = regex.search(r"\b[XVI]+\b|(?<=\bs\. ?)[xvi]+\b", date)
    number = number_of(century[0].upper()) if century else None
    return number * 100 - 99 if number else None
