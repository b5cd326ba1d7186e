"""Locations such as `Mt 5:3` or `f. 12v, 4`, and their order."""

import regex

from language.text.words import fold, number_of

LONGEST_LOCATION = 100
_LEAF_OR_PAGE = regex.compile(r"(?i)\b(?:f|fol|p|l)\.\s*(?=\d)")
# A lone V after a number is a verso.
_PART = regex.compile(r"(?P<arabic>\d{1,9})|(?P<roman>\b(?!(?<=\d\s*)V\b)[IVXL]{1,8}\b)|[\p{L}\p{M}]+")


def place_of(location: str) -> str:
    """Give a key that sorts as the text runs, and is the same however the location is punctuated.

    A location with no number, or with a question mark, cannot be read and has no key.
    """
    parts = list(_PART.finditer(_LEAF_OR_PAGE.sub("", location)))
    if "?" in location or len(location) > LONGEST_LOCATION or not any(part.lastgroup for part in parts):
        return ""
    return " ".join(f"{number_of(part[0]) or 0:09}" if part.lastgroup else fold(part[0]) for part in parts)
