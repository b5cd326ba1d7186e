"""CSV and TSV."""

import csv
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from pathlib import Path

from language.errors import InputError
from language.files.decoding import LONGEST_LINE, encoding_of, lines_of
from language.text.words import normal
from lexicon.formats.table import unguarded

SEPARATORS = "\t;,|"


def rows_of(
    path: Path, encoding: str, languages: Sequence[str], fits: Callable[[list[str]], bool], sampled: int
) -> Iterator[tuple[str, list[str]]]:
    """The separator is the one that gives the most cells in the first lines that it `fits`."""
    encoding = encoding or encoding_of(path, languages)
    csv.field_size_limit(LONGEST_LINE)
    sample = list(islice(filter(str.strip, map(normal, lines_of(path, encoding))), sampled + 1))

    def fit(mark: str) -> tuple[int, int]:
        rows = [next(csv.reader([line], delimiter=mark, skipinitialspace=True)) for line in sample]
        return sum(len(row) for row in rows if fits(row) and row[1:]), sum(map(fits, rows))

    separator = max(SEPARATORS, key=fit)
    has_quotes = separator != "\t" or _quotes_cells(lines_of(path, encoding))
    rows = csv.reader(
        map(normal, lines_of(path, encoding)),
        delimiter=separator,
        strict=True,
        skipinitialspace=True,
        quoting=csv.QUOTE_MINIMAL if has_quotes else csv.QUOTE_NONE,
    )
    line = 1
    try:
        for row in rows:
            yield f"{path.name}, line {line}", [unguarded(cell.replace("\xa0", " ").strip()) for cell in row]
            line = rows.line_num + 1
    except csv.Error as error:
        raise InputError(
            f"{path.name}, line {line}: the quotation marks of a cell do not pair up ({error}). Is the file cut short?"
        ) from None


def _quotes_cells(lines: Iterator[str]) -> bool:
    """In a file with tabs, quotation marks are text unless they all enclose whole cells."""
    try:
        return not any(
            "\t" in cell and "\n" in cell for row in csv.reader(lines, delimiter="\t", strict=True) for cell in row
        )
    except csv.Error:
        return False
