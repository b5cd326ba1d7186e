"""Tags that show an entry in the admin."""

from collections.abc import Iterator

import regex
from django import template

from lexicon import records
from lexicon.access import scope_in
from lexicon.models import Dictionary, Entry
from lexicon.search.entry_links import media_of, sources_of, targets_of
from lexicon.storage.figures import figures_of
from lexicon.storage.scans import scanned_regions

register = template.Library()

# The letters and accents that dictionaries often have, and OCR seldom knows.
OFTEN_LACKING = (
    "ɛɔŋəɨʉʌɓɗɣɲʃʒʔʕʷʰʼʻːƐƆŊṭḍṇṣṛḷṃḥśſæœþðȝѣѳѵӄӈԓ"
    + "\u0301\u0300\u0302\u0303\u0304\u0306\u0307\u0308\u030c\u0323\u0328"
)
_FIELDS = {
    "language": "“Language of the headwords”",
    "definition-language": "“Language of the definitions”",
    "profile": "“Profile”",
    "from": "“Format”",
    "pages": "“Pages”",
    "ocr-language": "“OCR language”",
    "columns": "“Columns”",
    "force-ocr": "“Read a PDF's images”",
    "encoding": "“Encoding”",
    "replace": "“Replace a work of the same name”",
}


@register.inclusion_tag("editing/parts/preview.html")
def preview(record: records.Entry, dictionary: Dictionary) -> dict[str, object]:
    """Set a record as the site would."""
    around = {
        "targets": targets_of(record, dictionary, scope_in(dictionary)),
        "sources": sources_of(record, dictionary),
        "media": media_of(record, dictionary),
    }
    return {"record": record, "dictionary": dictionary, "abbreviations": dictionary.abbreviations, "around": around}


@register.inclusion_tag("editing/parts/scan.html")
def scan(entry: Entry) -> dict[str, object]:
    return {"entry": entry, "regions": [] if entry.removed else scanned_regions(entry)}


@register.inclusion_tag("editing/parts/palette.html")
def palette(dictionary: Dictionary, typed: list[str] | None = None) -> dict[str, object]:
    listed = [letter for letter in dictionary.alphabet.split() if not letter.isascii()]
    if typed is None:
        return {"letters": dict.fromkeys(listed + figures_of(dictionary).draft_letters)}
    # The entries' letters may be OCR's look-alikes, and what it does not know yet is in no entry.
    letters = dict.fromkeys(listed + typed)
    return {"letters": letters, "others": [letter for letter in OFTEN_LACKING if letter not in letters]}


@register.filter
def in_runs(printed: records.Printed) -> Iterator[tuple[str, str]]:
    """Give the whole text in spans, each with its label or with none."""
    place = 0
    for start, end, label in printed.label:
        yield from ((printed.text[place:start], ""), (printed.text[start:end], label))
        place = end
    yield printed.text[place:], ""


@register.filter
def without_options(message: str) -> str:
    """A message that names an option of the command names the upload form's field instead."""
    return regex.sub(r"(?<=[ (])--([a-z-]+)", lambda found: _FIELDS.get(found[1], f"the command's {found[0]}"), message)
