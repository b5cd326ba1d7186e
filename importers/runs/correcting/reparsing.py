"""Learning from the entries that people have checked, and parsing all the others again from their stored text."""

from collections.abc import Iterator

import msgspec
from django.db.models import QuerySet
from msgspec.structs import replace

from importers.linking import link
from importers.options import ReadingOptions
from importers.paper.labels.model import MOST_CHARACTERS
from importers.paper.pipeline import parse_book
from importers.report import Report
from importers.runs.reading import finished
from language.errors import InputError
from lexicon import models
from lexicon.jobs.sharing import shared
from lexicon.models import Dictionary
from lexicon.models.entries import CHECKED, decoded
from lexicon.records import ADDED_KINDS, Book, Entry, Header, Printed, linked_anchors
from lexicon.spool import Spool
from lexicon.volumes import put_into, volume_of


def checked_entries(dictionary: Dictionary) -> QuerySet[models.Entry]:
    return dictionary.entries.present().filter(confidence=CHECKED)


def examples_of(dictionary: Dictionary) -> list[Printed]:
    """Where there are too many, the latest are taken."""
    entries = checked_entries(dictionary).order_by("-changed")
    examples, length = [], 0
    for content in entries.values_list("current__content", flat=True).iterator():
        if printed := decoded(content).printed:
            if (length := length + len(printed.text)) > MOST_CHARACTERS:
                break
            examples.append(printed)
    return examples[::-1]


def reparsed(dictionary: Dictionary, options: ReadingOptions, report: Report) -> Book:
    """Give the whole dictionary as it would now be imported. Entries keep the bounds that they have."""
    rows = dictionary.entries.present().order_by("position").values_list("edited", "current__content")
    stored = Spool(tuple[bool, Entry], ((edited, decoded(content)) for edited, content in rows.iterator()))
    printed = Spool(
        Printed,
        (
            record.printed if edited or record.printed.checked else replace(record.printed, label=[], confidence=None)
            for edited, record in stored
            if record.printed
        ),
    )
    if not printed:
        raise InputError("No entry of this dictionary has a printed text to parse.")
    if any(part.inferred for _, record in stored for part in record.parts_of_speech):
        options = replace(options, enrich=True).with_overrides()

    # Linking adds its entries anew, except those that an entry which is not parsed again leads to.
    kept = (record for edited, record in stored if edited or not (record.printed or record.kind in ADDED_KINDS))
    needed = {anchor for record in kept for anchor in linked_anchors(record)}

    def entries(parsed: Iterator[Entry]) -> Iterator[Entry]:
        for edited, record in stored:
            new = replace(next(parsed), anchor=record.anchor, id=record.id) if record.printed else record
            put_into(new, volume_of(record))
            if edited or record.printed or record.kind not in ADDED_KINDS or record.anchor in needed:
                yield record if edited else new

    linked = link(Spool(Entry, entries(iter(parse_book(printed, options, report).entries))), options, report)
    current = dictionary.header()
    known, listed = len(current.sources), set(current.abbreviations)
    book = finished(linked, current, options, report, shared)
    header = msgspec.convert(dictionary.imported_header, Header)
    header.sources += current.sources[known:]
    header.abbreviations |= {text: means for text, means in current.abbreviations.items() if text not in listed}
    return Book(header, book.entries)
