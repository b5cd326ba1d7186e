"""A page as lines of styled text, each with its position in its column."""

from collections.abc import Iterator
from itertools import pairwise
from statistics import mean, median

import numpy as np

from importers.paper.pages.columns import Block, Fragment, blocks_of
from importers.paper.pages.lines import SMALLEST_INDENT, Geometry, PrintedLine, line_of
from importers.paper.pages.page import Page, PrintedWord, bounding_box
from importers.paper.pages.tables.finding import Table, table_on

# A line that is further from the one above, in the column's usual distances, opens a paragraph.
PARAGRAPH_DISTANCE = 1.3
# In word heights, as all of a line's geometry is.
HEADING_INDENT = 4
# No more lines than these above or below a table are the page's head or foot.
EDGE_LINES = 3


def lines_of_page(page: Page, columns_before: int = 0) -> Iterator[PrintedLine]:
    """The lines of a spread's second page have `spreads` at 1."""
    leaves = [page, page.facing] if page.facing else [page]
    for spreads, leaf in enumerate(leaves[::-1] if page.from_the_right else leaves):
        for line in _lines_of_leaf(leaf, columns_before) if any(leaf.lines) else ():
            geometry = _on_image(line.geometry, leaf.placing) if line.geometry and leaf.placing else line.geometry
            yield line._replace(geometry=geometry, spreads=spreads)


def _on_image(geometry: Geometry, placing: tuple[float, ...]) -> Geometry:
    left, top, right, bottom = geometry.box
    matrix = np.reshape(placing, (2, 3))
    corners = np.clip(matrix @ [[left, right, left, right], [top, top, bottom, bottom], [1] * 4], 0, 1).round(4)
    (left, top), (right, bottom) = corners.min(1).tolist(), corners.max(1).tolist()
    turns = round(np.arctan2(matrix[1, 0], matrix[0, 0]) / (np.pi / 2)) % 4
    return geometry._replace(on_image=(left, top, right, bottom), turns=turns)


def _lines_of_leaf(page: Page, columns_before: int) -> Iterator[PrintedLine]:
    _, _, right, bottom = bounding_box([word.box for line in page.lines for word in line])
    extent = (page.width or right or 1, page.height or bottom or 1)
    table = table_on(page, columns_before)
    if not table:
        yield from _in_columns(page, extent)
        return
    yield from _beside_table(page, table.above, extent)
    yield from _in_table(table, extent)
    yield from _beside_table(page, table.below, extent)


def _beside_table(page: Page, lines: list[list[PrintedWord]], extent: tuple[float, float]) -> Iterator[PrintedLine]:
    found = list(_in_columns(page._replace(lines=lines), extent)) if lines else []
    return (line._replace(heading=line.heading or len(found) <= EDGE_LINES) for line in found)


def _in_table(table: Table, extent: tuple[float, float]) -> Iterator[PrintedLine]:
    """A row is set as a paragraph whose first line hangs out."""
    row = -1
    for fragment, cell in table.lines:
        opens = not cell or cell.row != row
        row = cell.row if cell else row
        geometry = _geometry(fragment, extent, 0.0 if opens else 1.0, 0.0, opens)
        if (line := line_of(fragment.words)).text:
            yield line._replace(opens=opens, heading=not cell, geometry=geometry, cell=cell)


def _in_columns(page: Page, extent: tuple[float, float]) -> Iterator[PrintedLine]:
    blocks, size = blocks_of(page)
    for block in blocks:
        for row, geometry in zip(block.rows, _geometries(block, size, extent), strict=True):
            line = line_of(row.words)
            is_heading = not block.is_column or (
                geometry.indent > HEADING_INDENT and line.text.isupper() and geometry.room > 1
            )
            if line.text:
                yield line._replace(opens=geometry.is_spaced, heading=is_heading, geometry=geometry)


def _geometries(block: Block, size: float, extent: tuple[float, float]) -> Iterator[Geometry]:
    if not block.rows:
        return
    lefts, rights = (np.array([row.box[side] for row in block.rows]) / size for side in (0, 2))
    indents = lefts - _margin(lefts)
    rooms = np.percentile(rights, 80, method="higher") - rights
    distances = [0.0, *(below.middle - above.middle for above, below in pairwise(block.rows))]
    usual = median(distances[1:] or [0])
    for row, indent, room, distance in zip(block.rows, indents.tolist(), rooms.tolist(), distances, strict=True):
        yield _geometry(row, extent, indent, room, distance > PARAGRAPH_DISTANCE * usual)


def _geometry(row: Fragment, extent: tuple[float, float], indent: float, room: float, is_spaced: bool) -> Geometry:
    edges = zip(bounding_box([word.box for word in row.words]), extent * 2, strict=True)
    left, top, right, bottom = (round(min(max(edge / whole, 0), 1), 4) for edge, whole in edges)
    confidences = [word.confidence for word in row.words if word.confidence is not None]
    return Geometry((left, top, right, bottom), indent, room, is_spaced, mean(confidences) if confidences else None)


def _margin(lefts: np.ndarray) -> np.ndarray:
    """Give the column's left edge at each line. It follows the bend of the paper."""
    rows = np.arange(len(lefts))
    offsets = lefts - np.median(lefts)
    drift = np.zeros(len(lefts))
    for _ in range(2):
        usual = np.abs(offsets - drift) < SMALLEST_INDENT
        if usual.sum() > 10:
            drift = np.polyval(np.polyfit(rows[usual], offsets[usual], 2), np.clip(rows, *rows[usual][[0, -1]]))
    return np.asarray(drift + _outer_level(lefts - drift))


def _outer_level(lefts: np.ndarray) -> float:
    """Lines begin at one level or at two. Split them where they differ most, and take the outer middle."""
    near = np.sort(lefts[np.abs(lefts - np.median(lefts)) < HEADING_INDENT])
    if len(near) < 2:
        return float(lefts.min())
    counts = np.arange(1, len(near))
    differences = (near.sum() - np.cumsum(near)[:-1]) / counts[::-1] - np.cumsum(near)[:-1] / counts
    split = int((counts * counts[::-1] * differences**2).argmax())
    is_speck = split == 0 and len(near) > 20 and differences[0] > 2
    return float(np.median(near[: split + 1] if differences[split] > SMALLEST_INDENT and not is_speck else near))
