"""Word lists: a word at the start of each line, perhaps with a part of speech and a frequency after tabs."""

import re
from pathlib import Path
from typing import NamedTuple

from language.decoding import beginning_of, lines_of
from language.description import UPOS
from language.errors import InputError
from language.words import WORD, normal

_NUMBER = re.compile(r"[0-9]{1,12}(?:[.,][0-9]{1,20})?")
_HEADINGS = frozenset({"word", "lemma", "headword"})


class ListedWord(NamedTuple):
    text: str
    upos: str = ""
    frequency: float = 1


def read_word_list(path: Path, language: str) -> list[ListedWord]:
    start = beginning_of(path)
    separator = next((mark for mark in "\t;," if start.count(mark) >= start.count("\n") / 2), "\t")
    words: list[ListedWord] = []
    for line in lines_of(path, languages=[language]):
        text, *rest = (cell.strip().strip('"') for cell in normal(line).split(separator))
        rest = list(filter(None, rest))
        frequency = float(rest.pop().replace(",", ".")) if rest and _NUMBER.fullmatch(rest[-1]) else 1
        upos = rest[0].upper() if rest else ""
        if WORD.search(text) and frequency and not text.startswith("#") and (words or text.lower() not in _HEADINGS):
            words.append(ListedWord(text, "CCONJ" if upos == "CONJ" else upos * (upos in UPOS), frequency))
    if not words:
        raise InputError(f"{path.name}: there are no words in the file. Give one at the start of each line.")
    return words
