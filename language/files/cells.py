"""Simple tables, whose columns are known by their order unless a heading names them."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from language.files.separated import read_rows


def rows_of(
    path: Path, headings: Sequence[tuple[str, ...]], encoding: str = "", languages: Sequence[str] = ()
) -> Iterator[tuple[int, list[str]]]:
    """Give each line's number and cells. `headings` are the names that each column may have, in any order, or none."""
    order: list[int] | None = None
    for number, row in read_rows(path, encoding, languages):
        cells = [cell.replace("\n", " ") for cell in row]
        if order is None and len(list(filter(None, cells))) > 1:
            order = _order_of(cells, headings)
            if order:
                continue
        if order and cells[1:]:
            cells = [cells[place] if place < len(cells) else "" for place in order] + cells[len(order) :]
        yield number, cells


def _order_of(cells: list[str], headings: Sequence[tuple[str, ...]]) -> list[int]:
    """If the row is a heading, give the places of the named columns, and then those of the others."""
    named = [next((place for place, cell in enumerate(cells) if cell.lower() in names), -1) for names in headings]
    if min(named, default=-1) < 0:
        return []
    return named + [place for place in range(len(cells)) if place not in named]
