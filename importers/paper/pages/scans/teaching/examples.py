"""Corrected lines paired with their images."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

from importers.paper.pages.page import BoundingBox
from importers.paper.pages.scans.faces.learning import STYLES, PageFaces
from importers.paper.pages.scans.leaves import Leaf
from importers.paper.pages.scans.letters.words import ReadLine
from importers.paper.pages.scans.preparing.strips import Strip
from importers.paper.pages.scans.recognising import Recogniser, read_leaf
from importers.paper.pages.scans.teaching.matching import Match, matches
from lexicon.records import Span


class KnownLine(NamedTuple):
    """A line with a `box` on the image is looked for only there. `style` is None if nobody has checked its type."""

    text: str
    style: list[Span] | None
    box: BoundingBox | None = None


class TaughtPage(NamedTuple):
    """The `lines` are all of the page's, or only some."""

    name: str
    leaves: list[Leaf]
    lines: list[KnownLine]


class Example(NamedTuple):
    """`reading` is what the strip was read as when it was matched."""

    strip: Strip
    text: str
    reading: str

    @property
    def key(self) -> int:
        """A page's strips stay the same, however often it is read."""
        return id(self.strip)


class PairedPage(NamedTuple):
    page: TaughtPage
    read: list[ReadLine]
    pairs: list[Match]

    @property
    def share_found(self) -> float:
        """It is that of a whole transcript. Lines that have their places need no check."""
        if self.page.lines[0].box:
            return 1
        return sum(pair.end - pair.start for pair in self.pairs) / sum(len(line.text) for line in self.page.lines)

    def faces(self) -> tuple[PageFaces, dict[int, Sequence[float]]]:
        """Give the share of each style in the letters of each word that is paired, by the word's place on the page."""
        firsts = [0, *accumulate(len(line.words) for line in self.read)]
        found: dict[int, list[list[bool]]] = {}
        for pair in self.pairs:
            words, line = self.read[pair.strip].words, self.page.lines[pair.line]
            owners = [firsts[pair.strip] + place for place, word in enumerate(words) for _ in word.text]
            for step in Levenshtein.opcodes("".join(word.text for word in words), line.text[pair.start : pair.end]):
                offsets = range(pair.start + step.dest_start, pair.start + step.dest_end)
                for owner, offset in zip(owners[step.src_start : step.src_end], offsets, strict=False):
                    if line.text[offset].isalnum() and line.style is not None:
                        own = {style for start, end, style in line.style if start <= offset < end}
                        found.setdefault(owner, []).append([style in own for style in STYLES])
        return PageFaces(self.read), {owner: np.mean(styles, 0).tolist() for owner, styles in found.items()}


def paired(page: TaughtPage, recogniser: Recogniser) -> PairedPage:
    placed = [(line, _middle(line.strip, leaf)) for leaf in page.leaves for line in read_leaf(leaf, recogniser)]
    read = [line for line, _ in placed]
    pairs: dict[int, Match] = {}
    for box in dict.fromkeys(line.box for line in page.lines):
        strips = [place for place, (_, point) in enumerate(placed) if not box or _is_in(point, box)]
        lines = [place for place, line in enumerate(page.lines) if line.box == box]
        is_placed = bool(box) and len(lines) == 1 and page.lines[lines[0]].style is not None
        for pair in matches([read[each].text for each in strips], [page.lines[each].text for each in lines], is_placed):
            pairs.setdefault(strips[pair.strip], pair._replace(strip=strips[pair.strip], line=lines[pair.line]))
    return PairedPage(page, read, list(pairs.values()))


def examples_in(pages: Sequence[PairedPage]) -> list[Example]:
    return [
        Example(read[pair.strip].strip, page.lines[pair.line].text[pair.start : pair.end], read[pair.strip].text)
        for page, read, pairs in pages
        for pair in pairs
    ]


def _middle(strip: Strip, leaf: Leaf) -> Sequence[float]:
    column = len(strip.middles) // 2
    return list(leaf.sheet.placing[:2] @ [strip.left + column, strip.middles[column], 1])


def _is_in(point: Sequence[float], box: BoundingBox) -> bool:
    return box[0] <= point[0] <= box[2] and box[1] <= point[1] <= box[3]
