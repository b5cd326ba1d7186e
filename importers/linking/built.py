"""Entries that a program has built, made whole as a reader's are: checked, in NFC, with anchors and links."""

from collections.abc import Iterable, Iterator

import msgspec

from importers.linking.index import Index
from importers.linking.references import resolve_references
from importers.profiles.profile import Headwords
from importers.report import Report
from language.errors import InputError
from lexicon.anchors import free_anchors
from lexicon.formats.json_records import from_json
from lexicon.records import Entry
from lexicon.spool import Spool


def completed(entries: Iterable[Entry], report: Report) -> Iterable[Entry]:
    """An entry with no anchor is taken to be built. `entries` is gone through again, and none of them is changed."""
    anchors = [entry.anchor for entry in entries]
    if all(anchors) and len(set(anchors)) == len(anchors):
        return entries

    anchored = Spool(Entry, _anchored(entries, free_anchors(anchors), report))
    index = Index(anchored, Headwords())

    def linked() -> Iterator[Entry]:
        for entry, given in zip(anchored, anchors, strict=True):
            if not given:
                resolve_references(entry, index)
            yield entry

    return Spool(Entry, linked())


def _anchored(entries: Iterable[Entry], free: Iterator[str], report: Report) -> Iterator[Entry]:
    taken: set[str] = set()
    for number, given in enumerate(entries, 1):
        entry = _checked(given, f"Entry {number}")
        if entry.anchor in taken:
            report.warn(f'Entry {number}: the anchor "{entry.anchor}" is used twice. Links go to the first.')
        if not entry.anchor or entry.anchor in taken:
            entry.anchor = next(free)
        taken.add(entry.anchor)
        yield entry


def _checked(entry: Entry, place: str) -> Entry:
    if not entry.lemma:
        raise InputError(f'{place} has no headword. Give it one, as in Entry(lemma=[Form("word")]).')
    try:
        return from_json(msgspec.json.decode(msgspec.json.encode(entry)))
    except (InputError, TypeError) as error:
        raise InputError(f"{place}, {error}") from None
