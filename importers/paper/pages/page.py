"""What every source with positions is read into."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

BoundingBox = tuple[float, float, float, float]


class Cell(NamedTuple):
    """A place in a table of so many `columns`, counted from 0. It `is_doubtful` if it may belong to another row."""

    row: int
    column: int
    columns: int
    is_heading: bool = False
    is_doubtful: bool = False


class PrintedWord(NamedTuple):
    """`box` is left, top, right and bottom. A word that is `attached` follows the one before with no space.

    It has a `cell` if the source says that it stands in a table.
    """

    text: str
    box: BoundingBox
    styles: frozenset[str] = frozenset()
    confidence: float | None = None
    attached: bool = False
    # What a second reading of the page has in its place, where the two differ. It may be empty.
    other: str | None = None
    cell: Cell | None = None
    is_unsure: bool = False


class Page(NamedTuple):
    """`lines` are as the source has them: in any order, and perhaps in pieces or running across columns.

    `rules` are the boxes of the lines that are ruled on the page, where the source knows them.
    """

    width: float
    height: float
    lines: list[list[PrintedWord]]
    rules: tuple[BoundingBox, ...] = ()
    # Of a scan that was turned, levelled or parted: the two rows of the matrix that takes a point (x, y, 1) of the
    # page to where it is on the image. Both count from 0 to 1.
    placing: tuple[float, ...] = ()
    # The right-hand page, where the image is a spread.
    facing: "Page | None" = None
    # Unless it is known, it is taken from the letters.
    from_the_right: bool | None = None


class PageError(Exception):
    """One page cannot be read. The others are not affected."""


class PageImage(NamedTuple):
    """A page that has no text until OCR reads it. `number` counts within the file."""

    path: Path
    number: int
    is_pdf: bool = False


# What a reader gives for each page of its file. None is for a page that is not wanted, which then costs nothing.
SourcePage = Page | PageImage | PageError | None
# It is given a page's number in its file.
IsWanted = Callable[[int], bool]


class NumberedPage(NamedTuple):
    """`file` is the place of its file among the book's, from 0. Pages count from 1."""

    file: int
    in_file: int
    in_book: int
    content: SourcePage


def bounding_box(boxes: list[BoundingBox]) -> BoundingBox:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def spread(
    text: str, box: BoundingBox, styles: frozenset[str] = frozenset(), confidence: float | None = None
) -> list[PrintedWord]:
    """Share a line's box among its words, for a source that does not place them."""
    step = (box[2] - box[0]) / max(len(text), 1)
    words, offset = [], 0
    for word in text.split():
        offset = text.index(word, offset) + len(word)
        words.append(
            PrintedWord(
                word, (box[0] + (offset - len(word)) * step, box[1], box[0] + offset * step, box[3]), styles, confidence
            )
        )
    return words
