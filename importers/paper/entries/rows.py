"""The entries of a dictionary that is set as a table: one for each row, opening with the cell of its headword."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import chain, groupby, pairwise
from math import inf
from typing import NamedTuple

from msgspec.structs import replace
from rapidfuzz import fuzz

from importers.paper.pages.lines import PrintedLine, style_end
from importers.paper.pages.tables import signs
from importers.report import Report
from language.text.words import fold
from lexicon.records import Printed, PrintedCell
from lexicon.spool import Spool

# Tables with less of the book's text are lists of abbreviations or of forms.
LEAST_SHARE = 1 / 3
# Beside tables with so much of it, the rest is a title, a preface or notes.
WHOLE_BOOK = 0.8
# So are this many lines, however short the table is.
TITLE_LINES = 5
# OCR reads the same headings a little differently on each page.
SAME_HEADINGS = 70
SAMPLED_ROWS = 1000
# The kinds of cell that are no labels of fields: a headword with its transcription, and the word that a row is filed
# under where that is not its headword.
TRANSCRIBED, CATCHWORD = "transcribed", "catchword"


class _Row(NamedTuple):
    """The lines of each cell, by its column, and the headings that the columns have."""

    cells: dict[int, list[PrintedLine]]
    headings: tuple[str, ...]

    def text(self, column: int) -> str:
        return " ".join(line.text for line in self.cells.get(column, ()))


class RowLine(NamedTuple):
    """A line in the order of the entries. It has a `cell` if it opens one, and `starts` is None outside the table."""

    line: PrintedLine
    starts: bool | None = None
    cell: PrintedCell | None = None


def table_share(lines: Iterable[PrintedLine]) -> float:
    """Give the share of the text that is in cells, or 0 if the book is not set as a table."""
    lengths: Counter[bool] = Counter()
    firsts: list[str] = []
    others = 0
    for line in lines:
        others += not (line.cell or line.heading)
        lengths[bool(line.cell)] += 0 if line.heading else len(line.text)
        if line.cell and not line.cell.column and line.opens and len(firsts) < SAMPLED_ROWS:
            firsts.append(line.text)
    share = lengths[True] / max(lengths.total(), 1)
    share = 1.0 if share >= LEAST_SHARE and others <= TITLE_LINES else share
    # Each entry may have a table of its forms, whose rows are named alike.
    return share if share >= LEAST_SHARE and 4 * len(set(firsts)) >= len(firsts) else 0.0


def row_lines(lines: Iterable[PrintedLine], language: str, report: Report) -> Spool[RowLine]:
    """`language` is that of the headwords, if it is known."""
    samples: defaultdict[tuple[str, ...], list[_Row]] = defaultdict(list)
    for row in _rows(lines):
        if isinstance(row, _Row) and len(samples[row.headings]) < SAMPLED_ROWS:
            samples[row.headings].append(row)
    plans = {headings: _Plan(headings, rows, language, report) for headings, rows in samples.items()}
    return Spool(RowLine, _in_order(_rows(lines), plans))


def _rows(lines: Iterable[PrintedLine]) -> Iterator[_Row | PrintedLine]:
    """Give the rows, and the lines that are in none. Those of a row of headings are marked as such."""
    headings: tuple[str, ...] = ()
    is_first = True
    groups = (list(group) for _, group in groupby(lines, _row_of))
    for own, following in pairwise(chain(groups, [[]])):
        if not (cell := own[0].cell):
            yield from own
            continue
        texts = _texts(own)
        is_top = is_first or not cell.row
        is_repeated = any(headings) and (texts == headings or (is_top and _are_misread(texts, headings, own[0])))
        # Type alone does not show headings at the top of each page, where any row may come to stand.
        is_set_off = (is_first or (is_top and not own[0].geometry)) and _is_set_off(own) and not _is_set_off(following)
        if is_repeated or is_set_off or cell.is_heading or (is_top and signs.names_columns(list(filter(None, texts)))):
            headings = headings if is_repeated else texts
            yield from (line._replace(heading=True) for line in own)
        else:
            yield _Row(_cells(own), headings if len(headings) == cell.columns else ("",) * cell.columns)
        is_first = False


def _cells(row: Sequence[PrintedLine]) -> dict[int, list[PrintedLine]]:
    cells: dict[int, list[PrintedLine]] = {}
    for line in row:
        if line.cell:
            cells.setdefault(line.cell.column, []).append(line)
    return cells


def _texts(row: Sequence[PrintedLine]) -> tuple[str, ...]:
    columns = row[0].cell.columns if row and row[0].cell else 0
    return tuple(map(_Row(_cells(row), ()).text, range(columns)))


def _row_of(line: PrintedLine) -> tuple[int, int, int] | None:
    """Rows are counted anew on each page that has positions."""
    return (line.file, line.page if line.geometry else 0, line.cell.row) if line.cell else None


def _are_misread(texts: Sequence[str], headings: Sequence[str], line: PrintedLine) -> bool:
    is_ocr = bool(line.geometry and line.geometry.confidence is not None)
    return is_ocr and fuzz.ratio(fold(" ".join(texts)), fold(" ".join(headings))) >= SAME_HEADINGS


def _is_set_off(row: Sequence[PrintedLine]) -> bool:
    """Headings that name little that is known are told by their type."""
    texts = _texts(row)
    if not texts or not all(0 < len(text.split()) <= signs.LONGEST_HEADING for text in texts):
        return False
    is_bold = all(style_end(line.style, 0, "bold") >= len(line.text.rstrip(".:")) for line in row)
    is_named = len(set(map(signs.subject_of, texts))) > 1 and all(map(str.istitle, texts))
    return is_bold or is_named or all(map(str.isupper, texts))


class _Plan:
    """What each column has, in the tables with these headings. Rows begin in the `first`."""

    def __init__(self, headings: tuple[str, ...], rows: list[_Row], language: str, report: Report) -> None:
        texts = [list(filter(None, (row.text(column) for row in rows))) for column in range(len(headings))]
        worded = [column for column, own in enumerate(texts) if signs.has_words(own)] or [0]
        self.cells = [_cell_under(heading) for heading in headings]
        for column, cell in enumerate(self.cells):
            kind = "note" if column < worded[0] else "definition" if len(worded) == 2 and not cell.heading else ""
            self.cells[column] = cell._replace(kind=cell.kind or kind)

        transcribed = [column for column in worded if _is_transcribed(texts[column])]
        own_language = language.partition("-")[0]
        named = [column for column in worded if own_language and self.cells[column].language == own_language]
        stated = [column for column in worded if self.cells[column].kind == "headword"]
        self.first = (stated or worded)[0]
        self.head = (named or stated or worded)[0]
        # A vocabulary of several languages is about the one whose sounds it gives.
        is_polyglot = len(worded) > 2 and sum(bool(cell.language) for cell in self.cells) > 1
        if is_polyglot and len(transcribed) == 1 and not (named or stated) and transcribed[0] != self.head:
            self.head = transcribed[0]
            report.warn(
                f'The headwords are taken from the column "{headings[self.head]}", since it alone gives their '
                "pronunciation. For another column, name its language with --language."
            )
        self.cells[self.first] = self.cells[self.first]._replace(kind=CATCHWORD)
        self.cells[self.head] = PrintedCell(0, 0, TRANSCRIBED if self.head in transcribed else "headword")


def _cell_under(heading: str) -> PrintedCell:
    subject = signs.subject_of(heading)
    return PrintedCell(0, 0, *subject) if subject else PrintedCell(0, 0, heading=heading.rstrip(".:"))


def _is_transcribed(texts: Sequence[str]) -> bool:
    """Say whether most cells have their words in another script, and then in Latin letters with no brackets."""
    both = [text for text in texts if signs.scripts_in(text)[1:] == ["Latn"] and not set(text) & set("(.")]
    return len(both) > signs.MOST * len(texts)


def _in_order(rows: Iterable[_Row | PrintedLine], plans: dict[tuple[str, ...], _Plan]) -> Iterator[RowLine]:
    """A row with an empty first cell continues the entry. At the top of a page, it continues each of its cells."""
    entry: list[_Row] = []
    between: list[RowLine] = []
    for row in rows:
        if isinstance(row, PrintedLine):
            between.append(RowLine(row))
            if row.heading or not entry:
                continue
        elif entry and plans[row.headings].first not in row.cells:
            _continue(entry, row)
            continue
        yield from (*_entry_lines(entry, plans), *between)
        entry, between = [row] if isinstance(row, _Row) else [], []
    yield from (*_entry_lines(entry, plans), *between)


def _continue(entry: list[_Row], row: _Row) -> None:
    last, first = (next(iter(each.cells.values()))[-1] for each in (entry[-1], row))
    if first.geometry and first.page != last.page and row.headings == entry[-1].headings:
        for column, lines in row.cells.items():
            entry[-1].cells.setdefault(column, []).extend(lines)
    else:
        entry.append(row)


def _entry_lines(entry: list[_Row], plans: dict[tuple[str, ...], _Plan]) -> Iterator[RowLine]:
    starts = True
    for row in entry:
        plan = plans[row.headings]
        for column in sorted(row.cells, key=lambda column: (column != plan.head, column < plan.first, column)):
            for place, line in enumerate(row.cells[column]):
                yield RowLine(line, starts, None if place else plan.cells[column])
                starts = False


def missed_pages(lines: Iterable[PrintedLine]) -> list[int]:
    """Give the pages with positions that have text but no table, after the first that has one."""
    has_table: dict[int, bool] = {}
    for line in lines:
        if line.geometry and not line.heading and (line.cell or has_table):
            has_table[line.page] = has_table.get(line.page, False) or bool(line.cell)
    return [page for page, has in has_table.items() if not has]


def odds_of_rows(
    lines: Iterable[RowLine], others: Iterable[float | None], pages: Container[int] | None
) -> Iterator[float | None]:
    """Give the log-odds of a start for each line that is no heading, or None if it is in no entry.

    `others` are what the book's statistics say. They hold outside the table, on these `pages` or else on all.
    """
    is_open = False
    for (line, starts, _), odds in zip((each for each in lines if not each.line.heading), others, strict=False):
        if starts is not None:
            is_open = False
            yield inf if starts else -inf
        else:
            is_open = odds is not None and (pages is None or line.page in pages) and (is_open or odds > 0)
            yield odds if is_open else None


def with_cells(printed: Printed, lines: Sequence[RowLine]) -> Printed:
    """`printed` is made of these lines. Each cell is a paragraph."""
    row = replace(printed, cells=[])
    for before, (line, _, cell) in zip([-1, *printed.breaks], lines, strict=True):
        if cell:
            row.cells.append(cell._replace(start=before + 1))
        if row.cells:
            row.cells[-1] = row.cells[-1]._replace(end=before + 1 + len(line.text))
        if cell and line.cell and line.cell.is_doubtful:
            row.doubts.append((before + 1, before + 1 + len(line.text), "row"))
    row.paragraphs = [cell.start - 1 for cell in row.cells[1:]] or row.paragraphs
    return row
