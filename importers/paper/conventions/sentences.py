"""A book's conventions in plain sentences."""

import json
from typing import NamedTuple, get_args

import msgspec

from importers.profiles.conventions import Conventions, Series

YEAR_PLACES = {
    "first": "at its start (1837. Mudie)",
    "brackets": "in brackets (Ruland (1612))",
    "after name": "after the name (Rej 1568)",
    "last": "at its end (Argus, June 3, 1894)",
    "century": "as a century after the name (L XVII)",
    "marked": "wherever it is marked as a date (1649 г., 3 May 1850)",
}


class Wording(NamedTuple):
    """A convention has a sentence for each of its `choices`, or is a list, with a sentence `of_list` or `of_none`.

    The items of a list are among those that are `allowed`, if any are.
    """

    title: str
    choices: dict[str, str] | None = None
    of_list: str = ""
    of_none: str = ""
    allowed: tuple[str, ...] = ()


WORDINGS = {
    "lead_words": Wording(
        "Lead words", None, "These may stand before a headword: {}.", "An entry begins with its headword."
    ),
    "sense_numbers": Wording(
        "Order of sense numbers",
        None,
        "Senses are numbered, from the outermost inwards: {}.",
        "Senses have no numbers.",
        get_args(Series),
    ),
    "first_number": Wording(
        "The first sense",
        {
            "printed": "The first of several senses has its number printed.",
            "left out": "The number of a first sense may be left out.",
        },
    ),
    "subentries": Wording(
        "Subentries",
        {
            "own senses": "A subentry has senses of its own.",
            "within senses": "A subentry stands within the entry's senses, and its meaning is one of them.",
        },
    ),
    "source_side": Wording(
        "Side of the source",
        {"before": "A source stands before its quotation.", "after": "A source stands after its quotation."},
    ),
    "quotations": Wording(
        "Quotations with no source",
        {
            "with source": "Every quotation has a source, so one without is flagged.",
            "with or without": "A quotation need not have a source.",
        },
    ),
    "lone_source": Wording(
        "A source with no quotation",
        {
            "sense": "A source with no quotation is an authority for its sense.",
            "form": "A source with no quotation attests the spelling before it.",
        },
    ),
    "further_source": Wording(
        "A further source",
        {
            "sense": "A further source beside a quotation's own is an authority for the sense.",
            "quotation": "A further source beside a quotation's own is a source of that quotation too.",
        },
    ),
    "years": Wording(
        "Years", None, "A reference may give a year {}.", "No number in a reference is a year.", tuple(YEAR_PLACES)
    ),
    "same_work": Wording("The same work", None, "These mean the work before: {}.", "No word means the work before."),
    "same_author": Wording(
        "The same author", None, "These mean the author before: {}.", "No word means the author before."
    ),
    "authors": Wording(
        "Authors of two words", None, "These are names of authors: {}.", "An author's name ends with its first word."
    ),
    "cues": Wording(
        "Cue words",
        None,
        "Besides the profile's cues, these lead to another entry: {}.",
        "Only the profile's cues lead to another entry.",
    ),
    "connectives": Wording("Connectives", None, "These only join two fields: {}.", "No word only joins two fields."),
    "loose_text": Wording(
        "Text with no label",
        {"note": "Text with no label is kept as a note.", "flag": "Text with no label is flagged for review."},
    ),
}


def sentence_for(name: str, value: str | list[str]) -> str:
    wording = WORDINGS[name]
    if isinstance(value, str):
        return (wording.choices or {})[value]
    if name == "years":
        items = " or ".join(YEAR_PLACES[place] for place in value)
    else:
        items = ", ".join(f"“{item}”" for item in value)
    return wording.of_list.format(items) if value else wording.of_none


def in_sentences(conventions: Conventions) -> list[str]:
    """Give those that say something, each with its line for a profile."""
    lines = []
    for name, value in msgspec.to_builtins(conventions).items():
        if value:
            lines += [f"  {sentence_for(name, value)}", f"      {name} = {json.dumps(value, ensure_ascii=False)}"]
    heading = "Conventions of the book. To change one, put its line under [conventions] in a profile."
    return [heading, *lines] if lines else []
