"""The sources that a dictionary cites: their codes, places and dates."""

import regex

from importers.profiles.profile import CitedSource, Profile
from language.text.words import number_of
from lexicon.records import Attestation, Source

_CODE_AND_PLACE = regex.compile(r"(.+?)(?:,? ?(\(.*\)|(?<= )(?:\p{Ll}+\. ?)?\d.*))?")
_DATED_CODE = regex.compile(r"(.+?) (X[XVI]*(?:[-–/][XVI]+)?|1[0-9]{3})(?: \p{Ll}\.?)?")


def attestation_of(text: str, profile: Profile) -> Attestation:
    """Split `S3 (19a. 581)` or `WPot 23` into a code and a place. In `L XVII` the century is part of the code."""
    if text in profile.sources:
        return Attestation(text)
    parts = _CODE_AND_PLACE.fullmatch(text)
    if not parts or _DATED_CODE.fullmatch(text):
        return Attestation(text)

    spellings = (parts[1], f"{parts[1]}.", parts[1].removesuffix("."))
    code = next((spelling for spelling in spellings if spelling in profile.sources), parts[1])
    return Attestation(code, (parts[2] or "").removeprefix("(").removesuffix(")"))


def describe_source(code: str, profile: Profile) -> Source:
    """Give a source its title and date from the profile, or the date that ends its code."""
    known = profile.sources.get(code)
    if not known and (dated := _DATED_CODE.fullmatch(code)):
        known = CitedSource(title=profile.sources.get(dated[1], CitedSource()).title, date=dated[2])
    return Source(code, known.title, known.date, first_year(known.date)) if known else Source(code)


def first_year(date: str) -> int | None:
    """Read `1611`, `c. 1400-1420` or the century `XVII`."""
    if year := regex.search(r"\d{3,4}", date):
        return int(year[0])
    century = regex.search(r"\b[XVI]+\b", date)
    number = number_of(century[0]) if century else None
    return number * 100 - 99 if number else None
