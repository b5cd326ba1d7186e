"""A table in a transcript, which has a line of one cell on each of its lines, after the columns' headings.

The lines come cell by cell, or are dealt out: the first line of each column, then the second of each, and so on.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from math import log

from importers.paper.pages.lines import PrintedLine, style_end
from importers.paper.pages.page import Cell
from importers.paper.pages.tables import signs

# The headings are among the file's first so many lines.
TOP_LINES = 10
MOST_COLUMNS = 6
# The columns of a page have about as many cells each.
FEWEST_CELLS = 0.75
# What it costs, in log-odds, to take a column to have run out of lines.
RUNNING_OUT = 2.0

# A cell's lines.
Lines = list[PrintedLine]


@dataclass
class _Way:
    """The column of a line, after those of the lines before it."""

    score: float
    column: int
    before: "_Way | None"


def with_tables(lines: Iterable[PrintedLine]) -> Iterator[PrintedLine]:
    lines = iter(lines)
    top = list(islice(lines, TOP_LINES))
    first = next((place for place in range(len(top)) if _headings_at(top, place)), None)
    if first is None:
        yield from chain(top, lines)
        return

    yield from top[:first]
    page: Lines = []
    for line in chain(top[first:], lines):
        if page and line.text.casefold() == page[0].text.casefold():
            yield from _page_lines(page)
            page = []
        page.append(line)
    yield from _page_lines(page)


def _headings_at(lines: Lines, first: int) -> list[int]:
    """Give the numbers of columns that the lines from there may be the headings of, the greatest first."""
    texts = [line.text for line in lines[first : first + MOST_COLUMNS]]
    counts = [count for count in range(len(texts), 1, -1) if signs.names_columns(texts[:count])]
    return counts if counts and (signs.subject_of(texts[0]) or (texts[0].istitle() and " " not in texts[0])) else []


def _page_lines(page: Lines) -> Lines:
    """Give the lines row by row, or as they are if they make no table."""
    for count in _headings_at(page, 0):
        body = page[count:]
        if len(body) < signs.FEWEST_FILED * count:
            continue
        columns = _dealt(body, count) if _is_dealt(body, count) else []
        feet = [column.pop() for column in columns if len(column) > 1 and signs.is_bare(column[-1].text)]
        cells = [_cells(column) for column in columns] or _cell_by_cell(body, count)
        if _is_table(cells):
            headings = [line._replace(cell=Cell(0, place, count, True)) for place, line in enumerate(page[:count])]
            return [*headings, *_by_rows(cells), *(line._replace(heading=True) for line in feet)]
    return page


def _traits(line: PrintedLine) -> tuple[str, ...]:
    """The first three say how the line begins."""
    scripts = signs.scripts_in(line.text)
    has = {
        "bold": style_end(line.style, 0, "bold"),
        "capital": line.text[0].isupper(),
        "two scripts": scripts[1:],
        "italic": any(name == "italic" for _, _, name in line.style),
    }
    return ("".join(scripts[:1]), *(name if holds else f"no {name}" for name, holds in has.items()))


def _is_dealt(body: Lines, count: int) -> bool:
    """The lines that begin like the first then keep their turn, until a column runs out."""
    openings = [_traits(line)[:3] for line in body[: len(body) // 2]]
    turns = Counter(place % count for place, opening in enumerate(openings) if opening == openings[0])
    rivals = openings[:count].count(openings[0])
    return sum(times for _, times in turns.most_common(rivals)) > 0.9 * turns.total()


def _dealt(body: Lines, count: int) -> list[Lines]:
    """Find where each column runs out, by what its lines are like in the first half (Viterbi's algorithm)."""
    rounds = len(body) // count // 2
    seen = [Counter(trait for line in body[turn::count][:rounds] for trait in _traits(line)) for turn in range(count)]
    # For each order in which the columns that have lines left take their turns, the best way to it.
    best: dict[tuple[int, ...], _Way] = {tuple(range(count)): _Way(0.0, 0, None)}
    for line in body:
        fits = [sum(log((own[trait] + 0.2) / (rounds + 0.4)) for trait in _traits(line)) for own in seen]
        steps = [
            ((*turns[ended + 1 :], column), _Way(way.score + fits[column] - RUNNING_OUT * ended, column, way))
            for turns, way in best.items()
            for ended, column in enumerate(turns)
        ]
        best = dict(sorted(steps, key=lambda step: step[1].score))

    columns: list[Lines] = [[] for _ in range(count)]
    way = max(best.values(), key=lambda way: way.score)
    for line in reversed(body):
        columns[way.column].append(line)
        way = way.before or way
    return [column[::-1] for column in columns]


def _cells(column: Lines) -> list[Lines]:
    """A line that lacks the script, the bold or the capital with which most begin goes on from the one before."""
    openings = [_traits(line)[:3] for line in column]
    usual = [Counter(traits).most_common(1)[0][0] for traits in zip(*openings, strict=True)]
    cells: list[Lines] = []
    for line, opening in zip(column, openings, strict=True):
        is_usual = all(trait in opening for trait in usual if not trait.startswith("no "))
        if not cells or (is_usual and not cells[-1][-1].text.endswith((" -", ","))):
            cells.append([])
        cells[-1].append(line)
    return cells


def _cell_by_cell(body: Lines, count: int) -> list[list[Lines]]:
    """A line opens the next cell if it begins as that of the first row does."""
    openings = [_traits(line)[:3] for line in body[:count]]
    columns: list[list[Lines]] = [[] for _ in range(count)]
    column = -1
    for line in body:
        if _traits(line)[:3] == openings[(column + 1) % count]:
            column = (column + 1) % count
            columns[column].append([])
        columns[column][-1].append(line)
    return columns


def _is_table(columns: list[list[Lines]]) -> bool:
    first, *others = ([cell[0] for cell in column] for column in columns)
    counts = list(map(len, columns))
    is_even = min(counts) >= FEWEST_CELLS * max(counts)
    return is_even and signs.is_filed(line.text for line in first) and not signs.are_side_by_side(first, others)


def _by_rows(columns: list[list[Lines]]) -> Iterator[PrintedLine]:
    """Nothing shows which row a column's cells belong to, if it has more or fewer than the first."""
    rows = len(columns[0])
    are_doubtful = [len(column) != rows for column in columns]
    for column in columns:
        while len(column) > rows:
            # A cell is likeliest to go on after its column's fullest line.
            full = max(range(len(column) - 1), key=lambda place: (len(column[place][-1].text), place))
            column[full] += column.pop(full + 1)
    for row in range(rows):
        for place, column in enumerate(columns):
            cell = Cell(row + 1, place, len(columns), is_doubtful=are_doubtful[place])
            yield from (line._replace(cell=cell) for line in chain.from_iterable(column[row : row + 1]))
