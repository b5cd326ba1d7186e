"""CSV, TSV and their like. Every table that is not a workbook is cut into cells here."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path

from language.errors import InputError
from language.files.decoding import LONGEST_LINE, encoding_of, lines_of
from language.text.words import normal

SEPARATORS = "\t;,|"
# What a line with the mark counts for. Text itself seldom has a tab, often a comma, and in verse or in tags a bar.
_WEIGHTS = {"\t": 2, ";": 1.1, ",": 1, " ": 0.95, "|": 0.9}
# A bar that comes before any other mark has ended the first cell.
LEADING_BAR = 1.5
SAMPLED_LINES = 1000
MOST_TITLE_LINES = 20
# A mark other than a bar is only text unless it is in this share of the lines.
LEAST_SHARE = 1 / 6

_SPACED_MARK = re.compile(r"(?<! ) *+([;,|]) *")


def read_rows(
    path: Path,
    encoding: str = "",
    languages: Sequence[str] = (),
    fits: Callable[[list[str]], bool] | None = None,
    separators: str = SEPARATORS,
) -> Iterator[tuple[int, list[str]]]:
    """Give each row's cells, after the number of the line on which it begins.

    A caller that knows its heading, or the shape of its rows, says which rows `fits`, and that decides the separator.
    """
    encoding = encoding or encoding_of(path, languages)
    csv.field_size_limit(LONGEST_LINE)

    def lines() -> Iterator[str]:
        return map(normal, lines_of(path, encoding))

    sample = list(islice(filter(str.strip, lines()), SAMPLED_LINES))
    separator = _best_fitting(sample, fits, separators) if fits else _commonest(sample, separators)
    if separator == "\t" and not _quotes_enclose_cells(lines()):
        yield from enumerate(([cell.strip() for cell in line.split("\t")] for line in lines()), 1)
        return

    rows, number = csv.reader(lines(), delimiter=separator, strict=True, skipinitialspace=True), 1
    try:
        for row in rows:
            yield number, [cell.strip() for cell in row]
            number = rows.line_num + 1
    except csv.Error as error:
        raise InputError(
            f"{path.name}, line {number}: the quotation marks of a cell do not pair up ({error}). "
            "Is the file cut short?"
        ) from None


def _commonest(sample: list[str], separators: str) -> str:
    """A comment says nothing of the separator, and a space beside another mark is none."""
    lines = [_SPACED_MARK.sub(r"\1", line.strip(" ")) for line in sample if not line.startswith("#")]
    scores = {mark: sum(_weight(mark, line, separators) for line in lines) for mark in separators}
    likely = [mark for mark in separators if scores[mark] > (0 if mark == "|" else LEAST_SHARE * len(lines))]
    return max(likely, key=scores.__getitem__, default="\t")


def _weight(mark: str, line: str, separators: str) -> float:
    before, found, after = line.partition(mark)
    if mark == "|" and after.strip("| \n") and set(before).isdisjoint(separators):
        return LEADING_BAR
    return _WEIGHTS[mark] if found else 0


def _best_fitting(sample: list[str], fits: Callable[[list[str]], bool], separators: str) -> str:
    """Choose the mark that gives the most cells in those of the first rows that fit."""

    def fit(mark: str) -> tuple[int, int]:
        rows = [
            next(csv.reader([line], delimiter=mark, skipinitialspace=True)) for line in sample[: MOST_TITLE_LINES + 1]
        ]
        return sum(len(row) for row in rows if fits(row) and row[1:]), sum(map(fits, rows))

    return max(separators, key=fit)


def _quotes_enclose_cells(lines: Iterable[str]) -> bool:
    """Between tabs, quotation marks are text unless they all enclose whole cells, as a spreadsheet writes them."""
    rows = csv.reader(lines, delimiter="\t", strict=True, skipinitialspace=True)
    try:
        return not any("\t" in cell and ("\n" in cell or cell != cell.strip("\t")) for row in rows for cell in row)
    except csv.Error:
        return False
