"""What a page's strips leave unread goes to the Tesseract program: very large or small type, white on black."""

import numpy as np

from importers.paper.pages.corrections import shared_area
from importers.paper.pages.page import BoundingBox, PrintedWord, bounding_box
from importers.paper.pages.scans import tesseract
from importers.paper.pages.scans.leaves import Leaf
from importers.paper.pages.scans.preparing.ink import INK, blots_of, widened
from importers.paper.pages.scans.preparing.sheet import SIZE
from importers.paper.pages.scans.preparing.strips import Strip

# Tesseract's reading is taken if it has this confidence.
SURE = 0.75
# The mean height of its letters, as a share of the usual one.
SMALL_PRINT = 0.82

Lines = list[list[PrintedWord]]


def with_the_rest(leaf: Leaf, lines: Lines, settled: list[Strip], languages: list[str]) -> Lines:
    """The lines of the `settled` strips stay. Another gives way if Tesseract is sure of all of it."""
    found = _found(leaf, settled, languages)
    boxes = list(map(_box, found))
    kept = [line for line in lines if not _is_covered(_box(line), boxes)]
    return kept + [
        line for line, box in zip(found, boxes, strict=True) if not any(_overlaps(box, _box(each)) for each in kept)
    ]


def is_small_print(strip: Strip) -> bool:
    """The networks cannot read it at the page's scale."""
    blots = blots_of(strip.pixels < INK)
    return len(blots.areas) > 5 and bool(np.average(blots.heights, weights=blots.areas) < SMALL_PRINT * SIZE)


def _found(leaf: Leaf, settled: list[Strip], languages: list[str]) -> Lines:
    done = widened(widened(leaf.cleaned.unread | leaf.cleaned.ruled, 2, 0), 2, 1)
    for left, top, right, bottom in (map(int, strip.box(0, len(strip.middles) - 1)) for strip in settled):
        done[max(top - 2, 0) : bottom + 3, max(left, 0) : right + 1] = True
    blots = blots_of((leaf.sheet.pixels < INK) & ~done)
    if not np.any((blots.heights > 0.6 * SIZE) & (blots.areas > SIZE * SIZE / 8)):
        return []
    rest = np.where(widened(widened(blots.numbers > 0, 1, 0), 1, 1), leaf.sheet.pixels, np.uint8(255))
    return [run for line in tesseract.lines_in(rest, languages, tesseract.ONE_BLOCK) for run in _sure_runs(line)]


def _sure_runs(words: list[PrintedWord]) -> Lines:
    """Tesseract takes all that is level for one line, and a picture or a speck for a few unsure letters."""
    runs: Lines = []
    for word in words:
        height = word.box[3] - word.box[1]
        if runs and max(word.box[0] - runs[-1][-1].box[2], runs[-1][-1].box[0] - word.box[2]) < 1.5 * height:
            runs[-1].append(word)
        else:
            runs.append([word])
    return [
        run
        for run in runs
        if np.mean([word.confidence or 0 for word in run for _ in word.text]) >= SURE
        and any(letter.isalnum() and word.box[3] - word.box[1] > 0.5 * SIZE for word in run for letter in word.text)
    ]


def _box(line: list[PrintedWord]) -> BoundingBox:
    return bounding_box([word.box for word in line])


def _is_covered(box: BoundingBox, others: list[BoundingBox]) -> bool:
    level = [other for other in others if other[1] < (box[1] + box[3]) / 2 < other[3]]
    return sum(max(min(box[2], other[2]) - max(box[0], other[0]), 0) for other in level) > 0.8 * (box[2] - box[0])


def _overlaps(box: BoundingBox, other: BoundingBox) -> bool:
    return shared_area(box, other) > shared_area(box, box) / 3
