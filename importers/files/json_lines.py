"""JSON Lines: one object a line."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any  # JSON is untyped until msgspec has checked it.

import msgspec

from language.errors import InputError
from language.files.decoding import lines_of

# A record repeats its text, with spans, so its line may be many times as long as the printed entry.
LONGEST_RECORD = 20_000_000


def objects_of(path: Path, encoding: str = "", languages: Sequence[str] = ()) -> Iterator[tuple[str, dict[str, Any]]]:
    """Give each line's object, after its place for messages."""
    for number, line in enumerate(lines_of(path, encoding, languages, LONGEST_RECORD), 1):
        if not line.strip():
            continue
        place = f"{path.name}, line {number}"
        try:
            data = msgspec.json.decode(line, type=dict[str, Any])
        except (msgspec.DecodeError, RecursionError) as error:
            raise InputError(f"{place}: this is not one whole JSON object: {error}. Is the file cut short?") from None
        yield place, data
