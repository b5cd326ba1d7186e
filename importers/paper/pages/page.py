"""What every source with positions is read into."""

from collections.abc import Callable
from typing import NamedTuple

Box = tuple[float, float, float, float]


class Word(NamedTuple):
    """`box` is left, top, right and bottom. A word that is `attached` follows the one before with no space."""

    text: str
    box: Box
    styles: frozenset[str] = frozenset()
    confidence: float | None = None
    attached: bool = False


class Page(NamedTuple):
    """`lines` are as the source has them: in any order, and perhaps in pieces or running across columns."""

    width: float
    height: float
    lines: list[list[Word]]


class PageError(Exception):
    """One page cannot be read. The others are not affected."""


# Reads one page when it is called, so that pages outside a range cost nothing. What is slow and safe in a thread, as
# OCR is, it leaves to a second function.
Leaf = Callable[[], Page | Callable[[], Page]]


def around(boxes: list[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def spread(text: str, box: Box, styles: frozenset[str] = frozenset(), confidence: float | None = None) -> list[Word]:
    """Share a line's box among its words, for a source that does not place them."""
    step = (box[2] - box[0]) / max(len(text), 1)
    words, offset = [], 0
    for word in text.split():
        offset = text.index(word, offset) + len(word)
        words.append(
            Word(
                word, (box[0] + (offset - len(word)) * step, box[1], box[0] + offset * step, box[3]), styles, confidence
            )
        )
    return words
