"""What an attestation says: its work and place, its year, and whether the printed reference adds to them."""

import regex

from language.text.words import WORD_OR_NUMBER, number_of
from lexicon.records import Attestation

# No cited text is dated further from the year 1, so a greater number is a page or a slip.
FURTHEST_YEAR = 9999
ABOUT = r"(?:(?:ca?|a|ab|circa|ante|um|ok|vers)\.? ?|\? ?){1,2}"
BEFORE_CHRIST = r" ?(?:B\. ?C\.?|BCE?\b)"


def work_and_place(attestation: Attestation) -> str:
    return f"{attestation.source} {attestation.place}".strip()


def printed_apart(attestation: Attestation) -> str:
    """Give the reference as printed, if it has other words than the work, the place and the year, as `ib. 4` has."""
    if attestation.printed in ("", resolved := work_and_place(attestation)):
        return ""
    year = {str(abs(attestation.year))} if attestation.year is not None else set()
    printed, known = (set(WORD_OR_NUMBER.findall(text)) - year for text in (attestation.printed, resolved))
    return attestation.printed if printed != known else ""


def first_year(date: str) -> int | None:
    """Read `1611`, `c. 1400-1420`, `300 BC`, `XVII`, `13..`, or `a1425(c1395)`, a copy of an older text."""
    if early := regex.search(rf"(\d{{1,4}})(?:[-–]\d+)?{BEFORE_CHRIST}", date):
        return -int(early[1])
    if year := regex.search(rf"\({ABOUT}(\d{{3,4}})\)", date) or regex.search(r"(\d{3,4})", date):
        return int(year[1])
    if hundreds := regex.fullmatch(r"(1\d)\.\.", date):
        return int(hundreds[1]) * 100
    century = regex.search(r"\b[XVI]+\b|(?<=\bs\. ?)[xvi]+\b", date)
    century = century or regex.search(r"\b\d\d?(?=(?:st|nd|rd|th) c|\. ?Jh)", date)
    number = number_of(century[0].upper()) if century else None
    is_late = regex.search(r"\b(?:2\.?|2nd|second|druga) (?:poł|half|Hälfte)", date)
    return number * 100 - (49 if is_late else 99) if number else None


def year_in_words(year: int) -> str:
    return f"{-year} BC" if year < 0 else str(year)


def rough_date(attestation: Attestation) -> str:
    """Give the year as the reference has it, if it is not exact there: `c1400`, `?1225`, `1350-75` or `13..`."""
    if attestation.year is None:
        return ""
    about, year = r"(?<!\w)(?:(?:ca?|a|ab|circa|ante|um|ok|vers)\.? ?|\? ?){1,2}", attestation.year
    rough = rf"{about}{year}(?:[-–/]\d+)?|\b{year}[-–/]\d+|\b{year // 100}\.\.|\bX[XVI]*(?:[-–][XVI]+)? (?:вв?|w)\."
    rough += r"|\b\d\d?(?:st|nd|rd|th) c\w*\.?|\b\d\d?\. ?Jh\w*\.?"
    found = regex.search(rough, attestation.printed)
    return found[0] if found else ""


def own_year(attestation: Attestation) -> int | None:
    """Give the year, unless the work's name or the place shows it already."""
    year = attestation.year
    return None if year is None or str(year) in WORD_OR_NUMBER.findall(work_and_place(attestation)) else year


def add_attestations(known: list[Attestation], more: list[Attestation]) -> None:
    """A place that is known is not added again for being printed in another way."""
    for new in more:
        if not any(
            (old.source, old.place) == (new.source, new.place) and new.year in (None, old.year) for old in known
        ):
            known.append(new)
