"""Strips read into words, each with its place."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import mean
from typing import NamedTuple

import numpy as np
import regex

from importers.paper.pages.scans.letters.accents import VOWELS, accents_in
from importers.paper.pages.scans.letters.alphabet import Alphabet
from importers.paper.pages.scans.letters.decoding import Read, Vocabulary, decoded, greedily
from importers.paper.pages.scans.letters.mixing import chances_in
from importers.paper.pages.scans.letters.reader import LEAD, Reader, seen
from importers.paper.pages.scans.letters.spaces import with_spaces
from importers.paper.pages.scans.pixels import Pixels
from importers.paper.pages.scans.preparing.ink import after_widest_gap, inked_stretches
from importers.paper.pages.scans.preparing.sheet import SIZE
from importers.paper.pages.scans.preparing.strips import Strip
from language.text.words import normal, share_from_the_right

# A page with a smaller share of letters in one direction is read in the other.
MIXED = 0.15
# The type may change at these marks, though there is no space.
_WORD = regex.compile(r"[\p{Ps}\p{Pe}«»“”,;:—=/<>]+|[^\p{Ps}\p{Pe}«»“”,;:—=/<> ]+")


class Word(NamedTuple):
    """`left` and `right` are columns of the strip. A word that is `attached` follows the one before with no space."""

    text: str
    left: int
    right: int
    confidence: float
    attached: bool


class ReadLine(NamedTuple):
    """The words are in the order of reading."""

    strip: Strip
    words: list[Word]

    @property
    def text(self) -> str:
        return "".join(word.text if word.attached else f" {word.text}" for word in self.words).strip()

    @property
    def confidence(self) -> float:
        return mean([word.confidence for word in self.words for _ in word.text] or [0])


def read_strips(
    strips: Sequence[Strip], reader: Reader, vocabulary: Vocabulary, from_the_right: bool | None = None
) -> list[ReadLine]:
    """Unless the direction is given, it is told from the page."""
    chances = chances_in(reader, [seen(strip.pixels) for strip in strips])
    lines = [
        decoded(with_spaces(own, strip, reader), reader.letters, vocabulary)
        for own, strip in zip(chances, strips, strict=True)
    ]
    if reader.blind:
        lines = [_with_accents(reads, strip, reader.step) for reads, strip in zip(lines, strips, strict=True)]
    if from_the_right is None:
        from_the_right = is_from_the_right("".join(read.letter for line in lines for read in line), strips)

    alphabet = Alphabet(reader)
    return [
        ReadLine(strip, _words(alphabet.in_reading_order(reads, from_the_right), strip, reader.step))
        for strip, reads in zip(strips, lines, strict=True)
    ]


def is_from_the_right(text: str, strips: Sequence[Strip]) -> bool:
    """Where there are letters of both directions, lines begin on the side on which they are more even."""
    share = share_from_the_right(text)
    if not (strips and MIXED < share < 1 - MIXED):
        return share > 0.5
    edges = np.array([(strip.left, strip.left + len(strip.middles)) for strip in strips])
    left, right = (np.count_nonzero(np.abs(own[:, None] - own) < SIZE / 2) for own in edges.T)
    return bool(right * share**0.3 > left * (1 - share) ** 0.3)


def sureness(strips: Sequence[Pixels], reader: Reader) -> float:
    """Count the letters that are read with next to no doubt, less those that are guessed."""
    chances = chances_in(reader, list(map(seen, strips)))
    return sum(read.chance - 0.9 for own in chances for read in greedily(own, reader.letters))


def _with_accents(reads: list[Read], strip: Strip, step: float) -> list[Read]:
    places = np.array([(read.step + 0.5) * step + LEAD for read in reads])
    for mark, _, place in accents_in(seen(strip.pixels))[0] if reads else ():
        near = np.argsort(np.abs(places - place))[:2].tolist()
        for own in [each for each in near if reads[each].letter in VOWELS and abs(places[each] - place) < 0.6 * SIZE][
            :1
        ]:
            reads[own] = reads[own]._replace(letter=reads[own].letter + mark)
    return reads


def _words(reads: list[Read], strip: Strip, step: float) -> list[Word]:
    text = "".join(read.letter[0] for read in reads)
    spans = [found.span() for found in _WORD.finditer(text)]
    places = [[(read.step + 0.5) * step + LEAD for read in reads[start:end]] for start, end in spans]
    edges = _edges([(min(own), max(own)) for own in places], strip)
    return [
        Word(
            normal("".join(read.letter for read in reads[start:end])),
            *own,
            round(_confidence([read.chance for read in reads[start:end]]), 2),
            attached=start > 0 and text[start - 1] != " ",
        )
        for (start, end), own in zip(spans, edges, strict=True)
    ]


def _confidence(chances: list[float]) -> float:
    """One wrong letter makes a word wrong, but a long word is not lost with it."""
    return min((min(chances) + mean(chances)) / 2, 1)


def _edges(reaches: list[tuple[float, float]], strip: Strip) -> list[tuple[int, int]]:
    """Each word reaches from its first letter to its last, and on to the widest gap on either side."""
    stretches = inked_stretches(strip.pixels)
    if not reaches or not len(stretches):
        return [(0, strip.pixels.shape[1] - 1)] * len(reaches)

    order = sorted(range(len(reaches)), key=reaches.__getitem__)
    lefts, rights = {order[0]: stretches[0, 0]}, {order[-1]: stretches[-1, 1]}
    for before, after in pairwise(order):
        end, start = reaches[before][1], reaches[after][0]
        following = after_widest_gap(stretches, end, start + 2)
        between = (stretches[following - 1, 1], stretches[following, 0]) if following else ((end + start) / 2,) * 2
        rights[before], lefts[after] = between
    last = strip.pixels.shape[1] - 2
    return [
        (left := min(int(lefts[place]), last), max(min(int(rights[place]), last + 1), left + 1))
        for place in range(len(reaches))
    ]
