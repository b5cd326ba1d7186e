"""CoNLL-U. A sentence is a line, and its words and lemmas are kept as they are given."""

import re
from itertools import groupby
from pathlib import Path

from corpus.records import SOURCE, Lemma, Line, Word, Work
from corpus.tokens import placed_in_order, tokens_of
from importers.texts.options import TextOptions
from importers.texts.references import set_divisions
from language.errors import InputError

COLUMNS = 10
_COMMENT = re.compile(r"#\s*([^=]*?)\s*=\s*(.*)")
_ID = re.compile(r"([0-9]{1,9})(?:([-.])([0-9]{1,9}))?")


def read(path: Path, options: TextOptions) -> Work:
    work = Work("", "")
    rows = ((number, row.strip()) for number, row in enumerate(options.lines_of(path), 1))
    for is_sentence, sentence in groupby(rows, lambda row: bool(row[1])):
        if is_sentence:
            work.lines.append(_line(list(sentence), path, str(len(work.lines) + 1)))
    set_divisions(work.lines)
    return work


def _line(rows: list[tuple[int, str]], path: Path, number: str) -> Line:
    comments = {found[1]: found[2] for _, row in rows if (found := _COMMENT.fullmatch(row))}
    words, text, spelt_up_to = [], "", 0
    for place, cells in ((place, row.split("\t")) for place, row in rows if not row.startswith("#")):
        if len(cells) != COLUMNS or not (ids := _ID.fullmatch(cells[0])):
            raise InputError(
                f"{path.name}, line {place}: expected a word's number and nine more columns, parted by tabs."
            )
        _, form, lemma, upos, _, features, *_, other = cells
        if ids[2] != "." and int(ids[1]) > spelt_up_to:
            text += form + " " * ("SpaceAfter=No" not in other)
            spelt_up_to = int(ids[3] or ids[1])
        if not ids[2] and upos != "PUNCT":
            form = found[1] if (found := re.search(r"Unsandhied=([^|_]+)", other)) else form
            lemmas = [Lemma(form.lower(), is_guess=True) if lemma == "_" else Lemma(lemma, upos.strip("_"))]
            words.append(Word(form, 0, 0, lemmas, "Compound=Yes" in features or "Case=Cpd" in features))

    line = Line(comments.get("sent_id", number), comments.get("text", text.strip()))
    line.translation = next(
        (value for name, value in comments.items() if re.match(r"text[_\[]e|translation", name)), ""
    )
    line.tokens = tokens_of(line.text, placed_in_order(words, line.text), SOURCE)
    return line
