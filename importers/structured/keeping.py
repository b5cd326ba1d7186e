"""The guarantee that all readers share: each piece of a file's text is in a field, carried along, or reported.

A reader hands over what it has made of an entry with the entry's text as the file has it. What is in the text and
not in the record stays on the entry, which goes to review.
"""

from collections.abc import Iterable

import msgspec
import regex

from importers.report import Report
from language.text.words import normal
from lexicon.records import Entry, Flag, Header, Record

_WORD = regex.compile(r"[\p{L}\p{M}\p{N}\p{S}\p{Co}--[|~^`+=<>]]+", regex.VERSION1)
# In JSON, the keys and the escapes are no part of any value.
_NO_VALUE = regex.compile(r'"[a-z_]+":|\\(?:u[0-9a-f]{4}|.)')


def words_in(record: Record) -> set[str]:
    return set(_WORD.findall(_NO_VALUE.sub(" ", msgspec.json.encode(record).decode())))


def missing_from(record: Record, pieces: Iterable[str]) -> list[str]:
    """Give the pieces that have a word which the record lacks."""
    kept = words_in(record)
    return [" ".join(piece.split()) for piece in map(normal, pieces) if not kept.issuperset(_WORD.findall(piece))]


def whole_entry(entry: Entry, pieces: Iterable[str], report: Report) -> Entry:
    for piece in missing_from(entry, pieces):
        entry.flags.append(Flag("unparsed", "no field took this text.", piece))
    return entry


def keep_rest(header: Header, pieces: Iterable[str]) -> None:
    """Set aside what belongs to no entry, unless the header has it."""
    header.set_aside += missing_from(header, pieces)
