"""TSV and CSV. With no heading, the columns are the reference, the text, the split text and its lemmas."""

import re
from itertools import zip_longest
from pathlib import Path

from corpus.records import SOURCE, Lemma, Line, Word, Work
from corpus.words.tokens import placed_in_order, tokens_of
from importers.options import TextOptions
from importers.texts.references import set_divisions
from language.errors import InputError
from language.files.separated import MOST_TITLE_LINES, read_rows
from language.text.words import fold
from lexicon.formats.headings import HEADINGS
from lexicon.formats.table import unguarded

_UNNAMED = ["reference", "text", "split", "lemmas"]
_NAMES = {
    **{name: name for name in (*_UNNAMED, "translation")},
    **dict.fromkeys(["ref", "id"], "reference"),
    "joined": "text",
    "words": "split",
    "lemma": "lemmas",
    **{heading: column for column, headings in HEADINGS.texts.items() for heading in headings},
}


def read(path: Path, options: TextOptions) -> Work:
    rows = _rows(path, options)
    heading = next((place for place, (_, row) in enumerate(rows[:MOST_TITLE_LINES]) if "text" in _columns(row)), None)
    start = next((place for place, (_, row) in enumerate(rows[:MOST_TITLE_LINES]) if any(row[1:])), 0)
    work = Work("", " ".join(row[0] for _, row in rows[: start if heading is None else heading]))
    columns = _UNNAMED if heading is None else _columns(rows[heading][1])
    # The paper's tables have a column for each level, before the text.
    levels = [name for name in columns[: columns.index("text")] if name not in _NAMES.values()]
    work.levels = [re.sub(r"(?i)[ _]id$", "", name) for name in levels]

    if heading is None:
        _check_widths(rows[start:], path)
    numbers: list[str] = []
    for number, row in rows[start if heading is None else heading + 1 :]:
        cells, place = dict(zip_longest(columns, row, fillvalue="")), f"{path.name}, line {number}"
        if any(row[len(columns) :]):
            raise InputError(
                f"{place}: there are more cells than the columns {', '.join(columns)}. Name them in the first row."
            )
        if len(row) == 1 and columns[0] != "text":
            raise InputError(f"{place}: expected a reference and a text, parted as in the other lines.")
        if not cells["text"]:
            options.report.warn(f"{place}: there is no text, so the row is left out.")
        # Merged cells of a spreadsheet leave the levels on the left empty.
        own = [cells[name].replace("/", "-") for name in levels]
        given = next((depth for depth, each in enumerate(own) if each), 0)
        numbers = list(filter(None, numbers[:given] + own[given:]))
        reference = cells.get("reference") or ".".join(numbers) or str(len(work.lines) + 1)
        line = Line(reference, cells["text"], "/".join(numbers if "reference" in columns else numbers[:-1]))
        line.split, line.translation = cells.get("split", ""), cells.get("translation", "")
        work.lines.append(_with_lemmas(line, cells.get("lemmas", "").split(), place))
    if not levels:
        set_divisions(work.lines)
    if unread := [name for name in columns if name not in (*levels, *_NAMES.values())]:
        options.report.warn(f"{path.name}: these columns are not read: {', '.join(unread)}.")
    return work


def _rows(path: Path, options: TextOptions) -> list[tuple[int, list[str]]]:
    rows = read_rows(path, options.encoding, [options.language] if options.language else [])
    return [(number, list(map(unguarded, cells))) for number, cells in rows if any(cells)]


def _check_widths(rows: list[tuple[int, list[str]]], path: Path) -> None:
    """A separator within a text would pass for the start of the split text."""
    wider = [number for number, row in rows if any(row[2:])]
    if 0 < 2 * len(wider) <= len(rows):
        raise InputError(
            f"{path.name}, line {wider[0]}: this row has more cells than most. Put its text in quotes, "
            "or name the columns in the first row."
        )


def _columns(names: list[str]) -> list[str]:
    columns = [_NAMES.get(fold(name).replace("_", " "), name) for name in names]
    if "text" not in columns and "reference" in columns:
        columns = ["text" if name.lower() in ("line", "verse") else name for name in columns]
    while columns and not columns[-1]:
        columns.pop()
    return columns


def _with_lemmas(line: Line, lemmas: list[str], place: str) -> Line:
    forms = (line.split or line.text).split()
    if lemmas and len(lemmas) != len(forms):
        raise InputError(
            f"{place}: there are {len(forms)} words and {len(lemmas)} lemmas. Name the columns in the first row."
        )
    if lemmas:
        words = [Word(form, 0, 0, [Lemma(lemma)]) for form, lemma in zip(forms, lemmas, strict=True)]
        line.tokens = tokens_of(line.text, placed_in_order(words, line.text), SOURCE)
    return line
