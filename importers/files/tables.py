"""The rows of a table as people save it: CSV, TSV or XLSX, perhaps with a title on top."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from importers.report import Report
from language.errors import InputError
from language.files.decoding import open_bytes
from language.files.separated import MOST_TITLE_LINES, read_rows
from language.text.words import fold
from lexicon.formats.table import unguarded

# A row's place, for messages, and its cells.
Row = tuple[str, list[str]]
# A table that is copied from a chat or a README has these lines around it.
_FENCE = re.compile("```[a-z]*")


class Table(NamedTuple):
    """Each of the rows has a cell for each name."""

    titles: list[str]
    names: list[str]
    rows: Iterator[Row]


def plain_name(name: str) -> str:
    """Give `part of speech` for `Part_Of_Speech`."""
    return fold(re.sub(r"[\s_()（）.:*-]+", " ", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name)).strip())


def table_of(
    path: Path,
    encoding: str,
    languages: Sequence[str],
    report: Report,
    is_heading: Callable[[list[str]], bool],
    names: Sequence[str] = (),
) -> Table | None:
    """Give the table under the first row that `is_heading`. With `names`, it needs no heading."""
    with open_bytes(path) as file:
        is_workbook = file.read(4) == b"PK\x03\x04"
    if is_workbook:
        from importers.files.workbooks import sheets_of

        sheets = sheets_of(path)
    else:
        fits = (lambda cells: len(cells) == len(names)) if names else is_heading
        sheets = [("", _placed(read_rows(path, encoding, languages, fits), path))]

    table, unread = None, []
    for title, sheet in sheets:
        rows = (row for row in sheet if any(row[1]) and not _FENCE.fullmatch("".join(row[1])))
        first = list(islice(rows, MOST_TITLE_LINES + 1))
        place = _heading_among([cells for _, cells in first], is_heading)
        if table or not first or (place is None and not names):
            if first:
                unread.append(title)
            continue
        heading = list(names) or first[place or 0][1]
        titles = [" ".join(filter(None, cells)) for _, cells in first[: place or 0]]
        table = Table(titles, heading, _filled(chain(first[0 if place is None else place + 1 :], rows), len(heading)))
    if table and unread:
        report.warn(f"{path.name}: only one sheet is read, and not “{'”, “'.join(unread)}”.")
    return table


def _placed(rows: Iterator[tuple[int, list[str]]], path: Path) -> Iterator[Row]:
    for number, cells in rows:
        yield f"{path.name}, line {number}", [unguarded(cell.replace("\xa0", " ")) for cell in cells]


def _heading_among(rows: list[list[str]], is_heading: Callable[[list[str]], bool]) -> int | None:
    """A title may be a column's name too, so a row of several names goes before a row of one."""
    found = [place for place, cells in enumerate(rows) if is_heading(cells)]
    return next((place for place in found if any(rows[place][1:])), next(iter(found), None))


def _filled(rows: Iterator[Row], width: int) -> Iterator[Row]:
    for place, cells in rows:
        if any(cells[width:]):
            raise InputError(
                f"{place}: there are more cells than columns. Name each column, and put in quotes "
                "a cell that holds the separator."
            )
        yield place, cells[:width] + [""] * (width - len(cells))
