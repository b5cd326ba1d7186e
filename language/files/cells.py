"""Simple tables with a row on each line, as people and spreadsheets save them."""

import csv
from collections.abc import Iterator, Sequence
from pathlib import Path

from language.errors import InputError
from language.files.decoding import LONGEST_LINE, beginning_of, lines_of
from language.text.words import normal


def rows_of(
    path: Path, headings: Sequence[tuple[str, ...]], encoding: str = "", languages: Sequence[str] = ()
) -> Iterator[tuple[int, list[str]]]:
    """Give each line's number and cells. `headings` are the names that each column may have, in any order, or none."""
    lines = beginning_of(path).splitlines()
    # Where few lines have any mark, there is one column.
    least = sum(map(bool, lines)) / 6
    separator = max("\t;,", key=lambda mark: max(sum(mark in line for line in lines) * (1 + (mark == "\t")), least))
    order: list[int] | None = None
    for number, cells in _split(map(normal, lines_of(path, encoding, languages)), separator, path.name):
        if order is None and len(list(filter(None, cells))) > 1:
            named = [next((place for place, cell in enumerate(cells) if cell.lower() in own), -1) for own in headings]
            order = (
                named + [place for place in range(len(cells)) if place not in named]
                if min(named, default=-1) >= 0
                else []
            )
            if order:
                continue
        yield (
            number,
            [cells[place] if place < len(cells) else "" for place in order] + cells[len(order) :]
            if order and cells[1:]
            else cells,
        )


def _split(lines: Iterator[str], separator: str, name: str) -> Iterator[tuple[int, list[str]]]:
    if separator == "\t":
        # Between tabs, a quotation mark is most often part of the text.
        yield from enumerate(([_unquoted(cell).strip() for cell in line.split("\t")] for line in lines), 1)
        return
    csv.field_size_limit(LONGEST_LINE)
    rows, number = csv.reader(lines, delimiter=separator, strict=True, skipinitialspace=True), 1
    try:
        for row in rows:
            yield number, [cell.strip().replace("\n", " ") for cell in row]
            number = rows.line_num + 1
    except csv.Error:
        raise InputError(f"{name}, line {number}: the quotation marks of a cell do not pair up.") from None


def _unquoted(cell: str) -> str:
    cell = cell.strip()
    is_quoted = len(cell) > 2 and cell[0] == cell[-1] == '"' and '"' not in cell[1:-1].replace('""', "")
    return cell[1:-1].replace('""', '"') if is_quoted else cell
