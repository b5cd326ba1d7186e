"""JSON Lines: one whole record a line."""

from collections.abc import Iterator
from pathlib import Path

from importers.files.json_lines import objects_of
from importers.options import ReadingOptions
from importers.report import Report
from importers.structured.building import Records
from language.errors import InputError
from lexicon.formats.json_records import from_json
from lexicon.records import Entry, Header


def read(path: Path, options: ReadingOptions, header: Header, report: Report) -> Records:
    return Records(_entries(path, options))


def _entries(path: Path, options: ReadingOptions) -> Iterator[Entry]:
    for place, data in objects_of(path, options.encoding, options.languages):
        try:
            yield from_json(data)
        except InputError as error:
            raise InputError(f"{place}, {error}") from None
        except RecursionError:
            raise InputError(f"{place}: the record is nested too deeply.") from None
