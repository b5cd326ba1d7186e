"""The lines that make one verse, and the keys by which a verse and a phrase in it are found."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import regex

from corpus.words.spelling import Spelling

# A verse that is set a quarter to a line has so many.
MOST_LINES_JOINED = 4
LONGEST_KEY = 250

# The letters of a half or a quarter, and the number of an unlabelled line after a labelled one.
_PART_OF_VERSE = regex.compile(r"(?<=\d)(?: ?[a-h]{1,4})?(?:\+\d+)?$")
_PIECE = regex.compile(r"[\p{L}\p{M}]+|\d+|~")


class VerseKeys(NamedTuple):
    verse: str
    joined: str


def without_part(reference: str) -> str:
    return _PART_OF_VERSE.sub("", reference)


def verse_of(reference: str) -> str:
    """Give `su.1.44.70` for `Su.1.44.70ab`, and for `su 1, 44, 70` as well."""
    pieces = _PIECE.findall(without_part(reference.casefold()))
    in_ascii = ("".join(str(int(each)) if each.isdecimal() else each for each in piece) for piece in pieces)
    return (".".join(in_ascii) or reference)[:LONGEST_KEY]


def verse_keys(lines: Sequence[tuple[str, str]], spelling: Spelling) -> Iterator[VerseKeys]:
    """Take the reference and the text of each line of a work, in their order."""
    for verse, own in groupby(lines, lambda line: verse_of(line[0])):
        texts = [text for _, text in own]
        for place in range(len(texts)):
            yield VerseKeys(verse, spelling.joined(" ".join(texts[place : place + MOST_LINES_JOINED])))
