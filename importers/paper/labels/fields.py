"""Labelled text as a row of fields, each with the text that stands between it and the one before."""

from collections.abc import Sequence
from typing import NamedTuple

import regex

from lexicon.records import Printed

FORMS = ("headword", "variant", "subentry")
MEANINGS = ("definition", "translation")

_CLOSING, _OPENING = ' ,;:.»”)]"—–-', ' ,;:«“(["—–-*<'
_HAS_WORD = regex.compile(r"\w")


class Field(NamedTuple):
    label: str
    text: str
    start: int = 0
    gap: str = ""

    @property
    def loose(self) -> str:
        """Give the words of the gap, without the punctuation around them."""
        if not _HAS_WORD.search(self.gap):
            return ""
        words = self.gap.lstrip(_CLOSING).rstrip(_OPENING)
        # The hyphen of an ending is its own.
        words = f"-{words}" if f" -{words}" in self.gap else words
        return words if ")" in words or "]" in words else words.lstrip("([")


NO_FIELD = Field("", "")


def fields_of(entry: Printed) -> list[Field]:
    """The last has no label, and its gap is what follows all the others."""
    text, fields, position = entry.text, [], 0
    for start, end, label in entry.label:
        fields.append(Field(label, text[start:end], start, text[position:start]))
        position = end
    return [*fields, Field("", "", len(text), text[position:])]


def before(fields: Sequence[Field], place: int, *skipping: str) -> Field:
    while place > 0:
        place -= 1
        if fields[place].label not in skipping:
            return fields[place]
    return NO_FIELD


def after(fields: Sequence[Field], place: int, *skipping: str) -> Field:
    for later in range(place + 1, len(fields)):
        if fields[later].label not in skipping:
            return fields[later]
    return NO_FIELD


def citing_runs(fields: Sequence[Field]) -> list[list[Field]]:
    """Give each run of quotations and sources that nothing but a note, or a quotation's translation, interrupts."""
    runs: list[list[Field]] = [[]]
    for place, field in enumerate(fields):
        if field.label in ("example", "source"):
            runs[-1].append(field)
        elif runs[-1] and field.label not in ("note", "usage") and not _glosses_quotation(fields, place):
            runs.append([])
    return [run for run in runs if run]


def _glosses_quotation(fields: Sequence[Field], place: int) -> bool:
    glosses = (*MEANINGS, "grammar", "note", "usage")
    if fields[place].label not in glosses or before(fields, place, *glosses).label != "example":
        return False
    return fields[place].label != "definition" and after(fields, place, *glosses).label == "source"
