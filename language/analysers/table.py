"""Any language, from a CoNLL-U file or a table of form, lemma and tag."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path

import regex

from language.analysers.analysis import Analyser, Analysis
from language.errors import InputError
from language.files.separated import SEPARATORS, read_rows
from language.grammar.description import UPOS, Language, describe

CONLLU_COLUMNS = 10


def table_analyser(path: Path, language: str) -> Analyser:
    description = describe(language)
    table: dict[str, dict[Analysis, None]] = {}
    for number, row in _rows(path, language):
        if len(row) == CONLLU_COLUMNS:
            if row[0].isdecimal():
                table.setdefault(row[1].lower(), {})[_from_conllu(row)] = None
        elif len(row) >= 3:
            table.setdefault(row[0].lower(), {})[_from_columns(row, description)] = None
        elif table:
            raise InputError(f"{path.name}, line {number}: expected a form, a lemma and a tag, or a line of CoNLL-U.")
    if not table:
        raise InputError(f"{path.name}: no words found. Give CoNLL-U, or a form, a lemma and a tag on each line.")

    return lambda word: tuple(table.get(word.lower(), ()))


def _rows(path: Path, language: str) -> Iterator[tuple[int, list[str]]]:
    for number, cells in read_rows(path, languages=[language], separators=f"{SEPARATORS} "):
        row = list(filter(None, cells))
        if row and not row[0].startswith("#") and [cell.lower() for cell in row[:2]] != ["form", "lemma"]:
            yield number, row


def _from_conllu(row: list[str]) -> Analysis:
    _, form, lemma, upos, own_tag, features, *_ = row
    tag, grammemes = _split(upos if own_tag == "_" else own_tag)
    return Analysis(
        form if lemma == "_" else lemma, tag, upos if upos in UPOS else "", grammemes | _split(f"_|{features}")[1]
    )


def _from_columns(row: list[str], language: Language) -> Analysis:
    """A fourth column may give the Universal Dependencies class of a tag that is not one itself."""
    tag, grammemes = _split(row[2])
    upos = row[3] if len(row) > 3 and row[3] in UPOS else language.upos_of(tag)
    return Analysis(row[1], tag, upos, grammemes)


@cache
def _split(full_tag: str) -> tuple[str, frozenset[str]]:
    """Split `subst:sg:nom.acc` or `NOUN|Case=Nom` into the tag and its values."""
    tag, *parts = regex.split(r"[:.,|+]", full_tag)
    return tag or full_tag, frozenset(part.rpartition("=")[2].lower() for part in parts)
