"""From labelled spans to the fields that the assembler takes, and the text that no label covers."""

from typing import NamedTuple

from language.text.words import WORD_OR_NUMBER
from lexicon.records import Flag, Span

# Neighbouring spans of these labels are one field: `adj.` `and` `adv.` is one statement of grammar.
_JOINED = ("grammar", "etymology")


class Field(NamedTuple):
    label: str
    text: str


def fields_of(text: str, spans: list[Span]) -> tuple[list[Field], list[Flag]]:
    """Give the fields in order, and a flag for each stretch of words that lies outside them all."""
    fields: list[Field] = []
    flags = []
    position = field_start = 0
    for start, end, label in spans:
        gap = text[position:start]
        if gap not in (", ", " ", "; ") and WORD_OR_NUMBER.search(gap):
            flags.append(_unparsed(gap))
        elif label in _JOINED and fields and fields[-1].label == label and ";" not in gap:
            start = field_start
            fields.pop()
        fields.append(Field(label, text[start:end]))
        position, field_start = end, start

    if WORD_OR_NUMBER.search(text, position):
        flags.append(_unparsed(text[position:]))
    return fields, flags


def _unparsed(text: str) -> Flag:
    text = text.strip(" ,;:").lstrip(". »”)]")
    shown = text if len(text) <= 60 else f"{text[:57]}..."
    return Flag("unparsed", f'no rule of the profile explains "{shown}".', text)
