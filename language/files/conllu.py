"""CoNLL-U, read and written with every line kept."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from msgspec import Struct, structs

from language.errors import InputError

EMPTY = "_"
_COMMENT = re.compile(r"#\s*([^=]*?)\s*=\s*(.*)")
_ID = re.compile(r"([0-9]{1,9})(?:([-.])([0-9]{1,9}))?")


class WordLine(Struct, gc=False):
    id: str
    form: str
    lemma: str = EMPTY
    upos: str = EMPTY
    tag: str = EMPTY
    features: str = EMPTY
    head: str = EMPTY
    relation: str = EMPTY
    graph: str = EMPTY
    other: str = EMPTY

    @property
    def misc(self) -> dict[str, str]:
        return dict(each.partition("=")[::2] for each in self.other.split("|")) if self.other != EMPTY else {}


class Sentence(Struct):
    rows: list[WordLine]
    comments: list[str] = []

    @property
    def words(self) -> list[WordLine]:
        """Give the rows that are neither a range nor an empty node."""
        return [row for row in self.rows if row.id.isdecimal()]

    @property
    def tokens(self) -> list[tuple[WordLine, list[WordLine]]]:
        """Give the row of each token as it is written, with those of its words."""
        own: list[tuple[WordLine, list[WordLine]]] = []
        last = 0
        for row in (each for each in self.rows if "." not in each.id):
            first, _, end = row.id.partition("-")
            if int(first) > last or not own:
                own.append((row, []))
                last = int(end or first)
            if not end:
                own[-1][1].append(row)
        return own

    @property
    def values(self) -> dict[str, str]:
        return {found[1]: found[2] for comment in self.comments if (found := _COMMENT.fullmatch(comment))}

    @property
    def spelt(self) -> str:
        text, spelt_up_to = "", 0
        for row in self.rows:
            if "." not in row.id and int(row.id.partition("-")[0]) > spelt_up_to:
                text += row.form + (" " if "SpaceAfter=No" not in row.other else "")
                spelt_up_to = int(row.id.rpartition("-")[2])
        return text

    def __str__(self) -> str:
        return "".join(
            f"{line}\n" for line in [*self.comments, *("\t".join(structs.astuple(row)) for row in self.rows)]
        )


def is_conllu(beginning: str) -> bool:
    return bool(re.search(r"^\ufeff?[\d.-]+(?:\t[^\t\n]*){4}", beginning, re.MULTILINE))


def sentences_in(lines: Iterable[str], name: str) -> Iterator[Sentence]:
    numbered = ((number, line.strip(" \r\n")) for number, line in enumerate(lines, 1))
    for is_sentence, own in groupby(numbered, lambda pair: bool(pair[1].strip())):
        sentence = Sentence([])
        for number, line in own if is_sentence else ():
            cells = line.split("\t")
            if line.startswith("#"):
                sentence.comments.append(line.strip())
            elif len(cells) < 10 or any(cells[10:]) or not _ID.fullmatch(cells[0]):
                raise InputError(
                    f"{name}, line {number}: expected a word's number and nine more columns, parted by tabs."
                )
            else:
                sentence.rows.append(
                    WordLine(*cells[:10]) if all(cells) else WordLine(*(cell or EMPTY for cell in cells[:10]))
                )
        if is_sentence:
            yield sentence
