"""Word lists: a word at the start of each line, perhaps with a part of speech and a frequency in further columns."""

import re
from math import isclose
from pathlib import Path
from typing import NamedTuple

from language.errors import InputError
from language.files.cells import rows_of
from language.grammar.description import UPOS
from language.text.words import WORD

_NUMBER = re.compile(r"\d{1,12}(?:[.,]\d{1,20})?(?:[eE][-+]?\d{1,2})?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:[.,'\s]\d{3}){1,3}")
_TOTAL = re.compile(r"(?:grand )?total:?|sum:?", re.IGNORECASE)
_HEADINGS = frozenset({"word", "lemma", "headword"})
_CLASSES = {name: name for name in UPOS} | {"CONJ": "CCONJ"}
MOST_TITLE_LINES = 10


class ListedWord(NamedTuple):
    text: str
    upos: str = ""
    frequency: float = 1


def read_word_list(path: Path, language: str) -> list[ListedWord]:
    rows = [cells for _, cells in rows_of(path, [], languages=[language]) if any(cells) and cells[0][:1] != "#"]
    start, column = _start_of(rows)
    found = [
        (text, _class_among(rest), _number_among(rest))
        for cells in rows[start:]
        for text, rest in [("".join(cells[column : column + 1]), cells[:column] + cells[column + 1 :])]
        if WORD.search(text)
    ]
    # 1.400 is a whole number, unless the list has other fractions.
    has_fractions = any(number and not (number.isdecimal() or _THOUSANDS.fullmatch(number)) for *_, number in found)
    words = [
        ListedWord(text, upos, frequency)
        for text, upos, number in found
        if (frequency := _value_of(number, has_fractions) if number else 1)
    ]
    if len(words) > 2 and _TOTAL.fullmatch(words[-1].text):
        words = words[:-1] if isclose(words[-1].frequency, sum(word.frequency for word in words[:-1])) else words
    if not words:
        raise InputError(f"{path.name}: there are no words in the file. Give one at the start of each line.")
    return words


def _start_of(rows: list[list[str]]) -> tuple[int, int]:
    """Give the first row below any titles and headings, and the words' column."""
    for place, cells in enumerate(rows[:MOST_TITLE_LINES]):
        if _class_among(cells[1:]) or _number_among(cells[1:]):
            return (place if all(" " in each[0] for each in rows[:place]) else 0), 0
        named = [column for column, cell in enumerate(cells) if cell.lower() in _HEADINGS]
        if named and (any(cells[1:]) or all(" " in each[0] for each in rows[:place])):
            return place + 1, named[0]
    # In a list of single words, the phrases on top are its title.
    titles = next((place for place, cells in enumerate(rows[:MOST_TITLE_LINES]) if " " not in cells[0]), 0)
    return (0 if any(" " in cells[0] for cells in rows[titles:]) else titles), 0


def _class_among(cells: list[str]) -> str:
    return next(filter(None, (_CLASSES.get(cell.upper().rstrip(".")) for cell in cells)), "")


def _number_among(cells: list[str]) -> str:
    return next((cell for cell in reversed(cells) if _NUMBER.fullmatch(cell) or _THOUSANDS.fullmatch(cell)), "")


def _value_of(number: str, has_fractions: bool) -> float:
    is_fraction = _NUMBER.fullmatch(number) and (has_fractions or not _THOUSANDS.fullmatch(number))
    return float(number.replace(",", ".") if is_fraction else re.sub(r"\D", "", number))
