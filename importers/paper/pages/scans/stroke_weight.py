"""Bold type, told from the width of the strokes, since Tesseract does not report it."""

import numpy as np

from importers.paper.pages.page import BoundingBox, Page
from importers.paper.pages.scans.pixels import Pixels

BOLD_WEIGHT = 1.25
# In a smaller image a stroke is a pixel or two wide, whatever its weight.
THINNEST_STROKE = 2.0


def with_bold(page: Page, pixels: Pixels) -> Page:
    """A word is bold if its strokes are clearly wider than most on the page."""
    sample = pixels[::7, ::7]
    threshold = (np.percentile(sample, 1) + np.median(sample)) / 2
    widths = [[_stroke_width(pixels, word.box, threshold) for word in line] for line in page.lines]
    usual = np.median([width for line in widths for width in line] or [0])
    if usual < THINNEST_STROKE:
        return page

    lines = [
        [
            word._replace(styles=word.styles | {"bold"})
            if width > BOLD_WEIGHT * usual and any(map(str.isalpha, word.text))
            else word
            for word, width in zip(line, line_widths, strict=True)
        ]
        for line, line_widths in zip(page.lines, widths, strict=True)
    ]
    return page._replace(lines=lines)


def _stroke_width(pixels: Pixels, box: BoundingBox, threshold: float) -> float:
    """A stroke's width is twice its area over its outline."""
    left, top, right, bottom = (max(int(edge), 0) for edge in box)
    ink = np.pad(pixels[top:bottom, left:right] < threshold, 1)
    outline = np.count_nonzero(ink[1:] != ink[:-1]) + np.count_nonzero(ink[:, 1:] != ink[:, :-1])
    return 2 * int(np.count_nonzero(ink)) / max(int(outline), 1)
