"""A page that is set as a table, with a column for each language, and its lines row by row.

Columns of running entries and of word lists have their lines on one level too. So a page is a table only if its
headings say so, or if its first column has short headwords and no other has entries of its own.
"""

from bisect import bisect
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import regex

from importers.paper.pages.columns import Fragment
from importers.paper.pages.lines import PrintedLine, line_of
from importers.paper.pages.page import Cell, Page, PrintedWord, bounding_box
from importers.paper.pages.tables import grid, signs
from importers.paper.pages.tables.grid import Columns, Sheet
from language.text.words import RIGHT_TO_LEFT

# Without headings or rules, fewer rows than this show nothing.
FEWEST_ROWS = 6
# The headings stand on one of the first so many levels, under a title or a running head.
TOP_LEVELS = 6
# A page's number and a printer's signature may stand on two.
FOOT_LEVELS = 2
# This share of the first column's lines that are not indented have something beside them.
ALIGNED = 0.85
# Cells are of unequal height if this share of the rows are higher than their first cell.
UNEQUAL = 0.25
# Lines across the columns, such as letter headings, are no more than this share of a table's.
ACROSS = 0.2
# A running head is so many times further from the table than its rows are from each other.
SET_APART = 1.6

_OPENS_FROM_THE_RIGHT = regex.compile(rf"\W*{RIGHT_TO_LEFT.pattern}")
_PAGE_NUMBER = regex.compile(r"\W*(?:\d{1,4}|[ivxl]{1,7})\W*")

# The lines of each of its cells.
Row = list[list[Fragment]]


class Table(NamedTuple):
    """`lines` are in reading order. One with no cell runs across the columns."""

    above: list[list[PrintedWord]]
    lines: list[tuple[Fragment, Cell | None]]
    below: list[list[PrintedWord]]


def table_on(page: Page, columns_before: int = 0) -> Table | None:
    """`columns_before` are those of a table that the page before has ended in. Its last few rows may be here."""
    sheet = grid.sheet_of(page)
    if any(word.cell for line in page.lines for word in line):
        return _stated_table(sheet)

    levels = grid.levels_of([word for line in sheet.lines for word in line], sheet.size)
    gutters = grid.gutters_of(levels, sheet)
    body = _body(levels, gutters, sheet.size) if gutters else []
    if 2 * sum(map(len, body)) <= sum(map(len, levels)) and not (body and _is_heading(body[0], gutters)):
        return None
    across = [level for level in body if _is_apart(level, gutters, sheet.size)]
    if len(across) > max(ACROSS * len(body), 1):
        return None

    within = {id(word) for level in body if level not in across for word in level}
    lines = [[word for word in line if id(word) in within] for line in sheet.lines]
    columns = _in_reading_order([column for column in grid.columns_of(lines, gutters, sheet.size) if column])
    rows = _rows_of_halves(columns, sheet) or _rows(columns, sheet, len(columns) == columns_before)
    if not rows:
        return None

    placed = _with_lines_across(rows, [grid.joined(level) for level in across])
    return _with_surroundings(placed, {id(word) for level in body for word in level}, sheet)


def _text(words: Iterable[Fragment]) -> str:
    return line_of([word for fragment in words for word in fragment.words]).text


def _texts(column: Iterable[Fragment]) -> list[str]:
    return [_text([line]) for line in column]


def _cells(level: list[Fragment], gutters: list[float]) -> list[str]:
    return [_text(words) for _, words in groupby(level, lambda word: bisect(gutters, (word.box[0] + word.box[2]) / 2))]


def _is_heading(level: list[Fragment], gutters: list[float]) -> bool:
    return signs.names_columns(_cells(level, gutters))


def _is_apart(level: list[Fragment], gutters: list[float], size: float) -> bool:
    """A letter heading may also stand within one column."""
    is_letter = len(level) == 1 and len(text := _text(level).rstrip(".")) == 1 and text.isupper()
    return is_letter or grid.lies_across(level, gutters, size)


def _body(levels: list[list[Fragment]], gutters: list[float], size: float) -> list[list[Fragment]]:
    """Give the levels of the table itself, without the page's head and foot and the text above and below."""
    filled = [
        place
        for place, level in enumerate(levels)
        if len(_cells(level, gutters)) > 1 and not grid.lies_across(level, gutters, size)
    ]
    if len(filled) < 2:
        return []
    first, last = filled[0], filled[-1]
    while first and not _is_apart(levels[first - 1], gutters, size) and _is_near(levels, first - 1, size):
        first -= 1
    while last + 1 < len(levels) and not _is_apart(levels[last + 1], gutters, size) and _is_near(levels, last, size):
        last += 1

    headings = [place for place in filled[:TOP_LEVELS] if _is_heading(levels[place], gutters)]
    if headings:
        first = headings[0]
    elif _is_furniture(levels[first], levels[first + 1 : last], gutters) or _is_set_apart(
        levels[first:last], gutters, size
    ):
        first += 1
    for _ in range(FOOT_LEVELS):
        if last > first + 1 and _is_furniture(levels[last], levels[first + 1 : last], gutters):
            last -= 1
    return levels[first : last + 1]


def _is_near(levels: list[list[Fragment]], upper: int, size: float) -> bool:
    return levels[upper + 1][0].middle - levels[upper][0].middle < 2 * size


def _is_set_apart(levels: list[list[Fragment]], gutters: list[float], size: float) -> bool:
    """Say whether the first level is guide words, further from the second than any rows are from each other."""
    distances = [below[0].middle - above[0].middle for above, below in pairwise(levels)]
    if len(distances) < FEWEST_ROWS or _is_apart(levels[1], gutters, size):
        return False
    return distances[0] > SET_APART * sorted(distances[1:])[-2] and all(
        " " not in cell for cell in _cells(levels[0], gutters)
    )


def _is_furniture(level: list[Fragment], others: list[list[Fragment]], gutters: list[float]) -> bool:
    """A head or a foot has a number or no small letters, which the rows do not."""

    def is_like_it(words: list[Fragment]) -> bool:
        return signs.is_bare(_text(words)) or any(map(_PAGE_NUMBER.fullmatch, _cells(words, gutters)))

    return is_like_it(level) and 2 * sum(map(is_like_it, others)) < len(others)


def _in_reading_order(columns: Columns) -> Columns:
    """A table is read from the right if its headwords are there. Its boxes are then mirrored."""
    first, last = _texts(columns[0]), _texts(columns[-1])
    from_right = [
        2 * sum(bool(_OPENS_FROM_THE_RIGHT.match(text)) for text in each) > len(each) for each in (first, last)
    ]
    if not from_right[1] or signs.is_filed(first) or not (from_right[0] or signs.is_filed(last)):
        return columns
    return [
        [line._replace(box=(-line.box[2], line.box[1], -line.box[0], line.box[3])) for line in column]
        for column in reversed(columns)
    ]


def _rows_of_halves(columns: Columns, sheet: Sheet) -> list[Row]:
    """A narrow table goes on beside itself."""
    half = len(columns) // 2
    if half < 2 or len(columns) % 2:
        return []
    tops = _texts(column[0] for column in columns)
    if tops[:half] != tops[half:] and not signs.is_filed(_texts(grid.flush_lines(columns[half], sheet.size))):
        return []
    left, right = _rows(columns[:half], sheet), _rows(columns[half:], sheet)
    return left + right[tops[:half] == tops[half:] :] if left and right else []


def _rows(columns: Columns, sheet: Sheet, goes_on: bool = False) -> list[Row]:
    """Give none if the columns are no table."""
    top = min(column[0].middle for column in columns)
    headings = [column[:1] if column[0].middle < top + grid.SAME_ROW * sheet.size else [] for column in columns]
    named = [_text(cell) for cell in headings if cell]
    has_headings = signs.names_columns(named) and len(set(named)) == len(named)
    if has_headings:
        columns = [column[len(cell) :] for column, cell in zip(columns, headings, strict=True)]
    worded = [column for column in columns if signs.has_words(_texts(column))]
    if len(worded) < 2:
        return []

    first, *others = worded
    starts = grid.row_starts(first, others, sheet.size)
    ruled = grid.ruled_bounds(columns, sheet)
    is_ruled = len(ruled) >= max(len(starts) / 2, 2)
    bounds = ruled if is_ruled else grid.bounds_between(starts, columns, first, sheet.size)
    rows = _cut(columns, bounds)
    if has_headings:
        # A page's guide words may name languages by chance.
        is_table = starts and not (signs.are_entries(_lines(starts)) and _has_own_entries(worded, sheet.size))
        return [headings, *rows] if is_table else []
    if goes_on and 0 < len(starts) < FEWEST_ROWS:
        return rows
    return (
        rows
        if (is_ruled or len(starts) >= FEWEST_ROWS) and _is_table(worded, starts, bounds, is_ruled, sheet.size)
        else []
    )


def _cut(columns: Columns, bounds: list[float]) -> list[Row]:
    rows: list[Row] = [[[] for _ in columns] for _ in range(len(bounds) + 1)]
    for place, column in enumerate(columns):
        for line in column:
            rows[bisect(bounds, line.middle)][place].append(line)
    return [row for row in rows if any(row)]


def _lines(column: Iterable[Fragment]) -> list[PrintedLine]:
    return [line_of(line.words) for line in column]


def _has_own_entries(columns: Columns, size: float) -> bool:
    """Entries may open with the lines that hang out, or with those that are indented."""
    kinds = []
    for column in columns[1:]:
        flush = grid.flush_lines(column, size)
        indented = [line for line in column if line not in flush]
        kinds += [_lines(flush), *([_lines(indented)] if len(indented) >= FEWEST_ROWS else [])]
    return signs.are_side_by_side(_lines(grid.flush_lines(columns[0], size)), kinds)


def _is_table(columns: Columns, starts: list[Fragment], bounds: list[float], is_ruled: bool, size: float) -> bool:
    first, *others = columns
    rows = _cut(columns, bounds)
    flush = grid.flush_lines(first, size)
    is_aligned = is_ruled or sum(grid.has_neighbour(line, others, size) for line in flush) >= ALIGNED * len(flush)
    cells = [line_of([word for line in row[0] for word in line.words]) for row in rows if row[0]]
    if not is_aligned or not signs.are_short(cell.text for cell in cells) or _has_own_entries(columns, size):
        return False
    if is_ruled:
        return True

    scripts = [signs.usual_script(_texts(column)) for column in columns]
    has_two_scripts = bool(scripts[0]) and any(script not in ("", scripts[0]) for script in scripts)
    higher = sum(max(map(len, row)) > len(row[0]) for row in rows)
    is_unequal = higher >= UNEQUAL * len(rows)
    # The last column of a word list may be too short to show its order.
    is_full = sum(any(row[1:]) for row in rows) >= ALIGNED * len(rows)
    is_filed = signs.is_filed(_texts(starts)) and not _runs_on(first, others[0])
    if signs.are_entries(cells):
        return is_full and has_two_scripts and is_filed
    return is_full and (has_two_scripts or is_unequal or is_filed)


def _runs_on(first: list[Fragment], second: list[Fragment]) -> bool:
    """Say whether the second column's words begin as the first one's end, though they are in no order."""
    initials = {key[:1] for key in signs.filing_keys(_texts(first))[-3:]}
    keys = set(signs.filing_keys(_texts(second)))
    return 2 * sum(key[:1] in initials for key in keys) > len(keys) >= FEWEST_ROWS


def _with_lines_across(rows: list[Row], across: list[Fragment]) -> list[tuple[Fragment, Cell | None]]:
    lines: list[tuple[Fragment, Cell | None]] = []
    for number, row in enumerate(rows):
        top = min(line.middle for cell in row for line in cell)
        while across and across[0].middle < top:
            lines.append((across.pop(0), None))
        lines += [(line, Cell(number, column, len(row))) for column, cell in enumerate(row) for line in cell]
    return lines + [(line, None) for line in across]


def _with_surroundings(lines: list[tuple[Fragment, Cell | None]], within: set[int], sheet: Sheet) -> Table:
    _, top, _, bottom = bounding_box([line.box for line, _ in lines])
    rest = [[word for word in line if id(word) not in within] for line in sheet.lines]

    def side(is_above: bool) -> list[list[PrintedWord]]:
        own = [line for line in rest if line and (line[0].middle < (top + bottom) / 2) == is_above]
        return [[word.words[0] for word in line] for line in own]

    return Table(side(True), lines, side(False))


def _stated_table(sheet: Sheet) -> Table | None:
    """The source has said which cell each word is in."""
    stated = [(grid.joined(line), cell) for line in sheet.lines if (cell := line[0].words[0].cell)]
    stated.sort(key=lambda pair: (pair[1].row, pair[1].column, pair[0].middle))
    if not _is_dictionary(stated):
        return None
    within = {id(word) for line in sheet.lines for word in line if word.words[0].cell}
    return _with_surroundings(list(stated), within, sheet)


def _is_dictionary(stated: Sequence[tuple[Fragment, Cell]]) -> bool:
    rows: dict[int, list[PrintedLine]] = {}
    for cell, pairs in groupby(stated, lambda pair: pair[1]):
        row = rows.setdefault(cell.row, [line_of([])] * cell.columns)
        row[cell.column] = line_of([word for line, _ in pairs for word in line.words])
    return signs.is_dictionary(list(rows.values()))
