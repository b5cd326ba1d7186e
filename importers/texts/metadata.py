"""A table of the metadata of works, as TXM takes one: a row for each work, and a column for each name."""

from pathlib import Path

from language.errors import InputError
from language.files.cells import rows_of

_KEYS = ("id", "work", "file", "code")


def read_metadata(path: Path, encoding: str, language: str) -> dict[str, dict[str, str]]:
    """Give each work's by its code, or by its file's name without the ending."""
    rows = [(number, cells) for number, cells in rows_of(path, [], encoding, [language]) if any(cells)]
    start = next(
        (place for place, (_, cells) in enumerate(rows) if cells[1:] and set(map(str.lower, cells)) & set(_KEYS)), None
    )
    if start is None:
        raise InputError(f"{path.name}: the first row must name the columns, one of them {' or '.join(_KEYS)}.")
    names = [name.lower() for name in rows[start][1]]
    key, works = next(name for name in _KEYS if name in names), {}
    for number, cells in rows[start + 1 :]:
        values = {name: cell for name, cell in zip(names, cells, strict=False) if cell}
        if any(cells[len(names) :]) or "" in values or key not in values:
            raise InputError(f'{path.name}, line {number}: each row needs its "{key}", and each cell a named column.')
        works[values.pop(key).casefold()] = values
    return works
