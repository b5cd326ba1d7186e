"""Recognising a text's format, reading it, and making its references citable."""

import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from types import ModuleType

from corpus.records import Work
from importers.texts import conllu, plain, table, tei
from importers.texts.options import TextOptions
from language.decoding import beginning_of
from language.errors import InputError
from language.words import WORD, normal, slug_of

LONGEST_REFERENCE = 200
LONGEST_LINE = 100_000


def _format_of(path: Path) -> ModuleType:
    beginning = beginning_of(path).removeprefix("\ufeff")
    ending = Path(path.name.lower().removesuffix(".gz")).suffix
    rows = [row for row in beginning.splitlines() if row.strip()]
    if not rows:
        raise InputError(f"{path.name}: the file is empty.")
    if ending in (".xml", ".tei") or re.match(r"\s*<(?:[?!]|(?:\w+:)?(?:TEI|teiCorpus))", beginning):
        return tei
    if ending == ".conllu" or any(re.fullmatch(r"[\d.-]+(?:\t[^\t]+){9}", row) for row in rows):
        return conllu
    return table if ending in (".csv", ".tsv") or 2 * sum("\t" in row.strip() for row in rows) > len(rows) else plain


def read_works(paths: Sequence[Path], options: TextOptions) -> list[Work]:
    """Any fault in the files is raised here, before anything is written. A work's code is made of its file's name."""
    works: dict[str, Work] = {}
    for path in paths:
        work: Work = _format_of(path).read(path, options)
        stem = Path(path.name.removesuffix(".gz")).stem
        work.code, work.title, work.levels = slug_of(stem) or "text", work.title or stem, options.levels or work.levels
        work.file = normal(stem).casefold()
        work.lines = [line for line in work.lines if line.text]
        if not any(WORD.search(line.text) for line in work.lines):
            raise InputError(f"{path.name}: there is no text in the file.")
        if works.setdefault(work.file, work) is not work:
            raise InputError(f'{path.name}: another of the files is also called "{stem}". Rename one.')
        _check_lines(work, path, options)
    return list(works.values())


def _check_lines(work: Work, path: Path, options: TextOptions) -> None:
    seen: Counter[str] = Counter()
    for line in work.lines:
        if len(line.reference) > LONGEST_REFERENCE or len(line.text) + len(line.split) > LONGEST_LINE:
            raise InputError(
                f'{path.name}, "{line.reference[:30]}": a reference may have {LONGEST_REFERENCE} characters, '
                f"and a line {LONGEST_LINE:,}."
            )
        # A browser would take dots alone for a step in the address.
        reference = line.reference = re.sub(r"(?<![^/])\.{0,2}(?![^/])", "_", " ".join(line.reference.split()))
        while line.reference in seen:
            seen[reference] += 1
            line.reference = f"{reference}~{seen[reference]}"
        seen[line.reference] += 1
        if line.reference != reference:
            options.report.warn(
                f'{path.name}: the reference "{reference}" comes again. That line is kept as "{line.reference}".'
            )
