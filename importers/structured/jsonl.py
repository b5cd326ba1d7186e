"""JSON Lines: one whole record a line."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any  # JSON is untyped until msgspec has checked it.

import msgspec

from importers.context import Context
from language.errors import InputError
from language.files.decoding import lines_of
from lexicon.formats.json_records import from_json
from lexicon.records import Entry

# A record repeats its text, with spans, so its line may be many times as long as the printed entry.
LONGEST_RECORD = 20_000_000


def read(path: Path, context: Context) -> Iterator[Entry]:
    for place, data in objects_of(path, context):
        try:
            yield from_json(data)
        except InputError as error:
            raise InputError(f"{place}, {error}") from None
        except RecursionError:
            raise InputError(f"{place}: the record is nested too deeply.") from None


def objects_of(path: Path, context: Context) -> Iterator[tuple[str, dict[str, Any]]]:
    """Give each line's object, after its place for messages."""
    for number, line in enumerate(lines_of(path, context.encoding, context.languages, LONGEST_RECORD), 1):
        if not line.strip():
            continue
        place = f"{path.name}, line {number}"
        try:
            data = msgspec.json.decode(line, type=dict[str, Any])
        except (msgspec.DecodeError, RecursionError) as error:
            raise InputError(f"{place}: this is not one whole JSON object: {error}. Is the file cut short?") from None
        yield place, data
