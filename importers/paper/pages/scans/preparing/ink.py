"""Ink told from paper, and its connected blots."""

from typing import NamedTuple

import numpy as np
import PIL.Image
from numpy.typing import NDArray
from scipy import ndimage

from importers.paper.pages.scans.pixels import Pixels

Mask = NDArray[np.bool_]
Numbers = NDArray[np.int32]

# On an evenly lit page, a darker pixel is ink.
INK = 165
# The paper's shade is taken in so many cells along the page. A letter is smaller than three of them.
CELLS = 100
# What is darker than this share of the lightest paper is no shadow, but a picture or a black ground.
DEEPEST_SHADOW = 0.45
# Lighter marks than this share of the paper's shade are no print, even where the page has nothing else.
PALEST_PRINT = 0.75


class Blots(NamedTuple):
    """`numbers` has each pixel's blot, counted from 1. `boxes` are rows of left, top, right and bottom."""

    numbers: Numbers
    boxes: Numbers
    areas: NDArray[np.intp]

    @property
    def widths(self) -> Numbers:
        return self.boxes[:, 2] - self.boxes[:, 0]

    @property
    def heights(self) -> Numbers:
        return self.boxes[:, 3] - self.boxes[:, 1]

    def mask(self, chosen: Mask) -> Mask:
        return np.concatenate([[False], chosen])[self.numbers]


def blots_of(ink: Mask) -> Blots:
    numbers, count = ndimage.label(ink, np.ones((3, 3), bool))
    boxes = [(across.start, down.start, across.stop, down.stop) for down, across in ndimage.find_objects(numbers)]
    areas = np.bincount(numbers[ink], minlength=count + 1)[1:]
    return Blots(numbers, np.array(boxes, np.int32).reshape(-1, 4), areas)


def evenly_lit(pixels: Pixels) -> Pixels:
    """Make the paper white and the print black, whatever shadows lie on them. A negative is turned back."""
    sample = pixels[::5, ::5]
    darkest, usual, lightest = np.percentile(sample, (3, 50, 97))
    if lightest - usual > 3 * (usual - darkest) + 50 and usual < 100:
        pixels = 255 - pixels

    image = PIL.Image.fromarray(pixels)
    cell = max(max(pixels.shape) // CELLS // 3, 1)
    paper = ndimage.uniform_filter(ndimage.grey_closing(np.asarray(image.reduce(cell)), 9), 5)
    shades = np.asarray(
        PIL.Image.fromarray(np.maximum(paper, max(int(DEEPEST_SHADOW * np.percentile(paper, 90)), 1))).resize(
            image.size, PIL.Image.Resampling.BILINEAR
        )
    )
    lit = pixels / shades.astype(np.float32)

    some = lit[::3, ::3]
    white = min(float(np.median(some)), 1) * 0.95
    marks = some[some < PALEST_PRINT * white]
    black = float(np.percentile(marks, 15)) if marks.size else 0
    lit -= black
    lit *= 255 / max(white - black, 0.1)
    return np.clip(lit, 0, 255, out=lit).astype(np.uint8)


def letter_size(blots: Blots) -> float:
    """Give the height of the usual letter: in Latin type, a little over that of an x. It is 0 if there is none."""
    sides = np.minimum(blots.widths, blots.heights), np.maximum(blots.widths, blots.heights)
    may_be_letter = (sides[0] >= 3) & (sides[1] < 12 * sides[0]) & (blots.heights < max(blots.numbers.shape) / 3)
    if not may_be_letter.any():
        return 0
    heights, widths = blots.heights[may_be_letter], blots.widths[may_be_letter]
    # Specks are many and pictures are large, so neither their number nor their ink may count. A median would leap
    # between the short letters and the tall ones, from one page to the next.
    weights = np.minimum(widths, 3 * heights)
    return float(np.quantile(heights, np.linspace(0.25, 0.65, 41), weights=weights, method="inverted_cdf").mean())


def resized(pixels: Pixels, factor: float) -> Pixels:
    size = (max(round(pixels.shape[1] * factor), 1), max(round(pixels.shape[0] * factor), 1))
    method = PIL.Image.Resampling.BICUBIC if factor > 1 else PIL.Image.Resampling.HAMMING
    return np.asarray(PIL.Image.fromarray(pixels).resize(size, method))


def runs(mask: Mask, length: float, axis: int) -> Mask:
    """Keep the unbroken runs of at least this length."""
    return widened(~widened(~mask, length // 2, axis), length // 2, axis)


def widened(mask: Mask, reach: float, axis: int) -> Mask:
    """The reach doubles with each pass, which is many times faster than a filter."""
    grown, reached = np.moveaxis(mask, axis, 0).copy("K"), 0
    while reached < int(reach):
        step = min(reached + 1, int(reach) - reached)
        before = grown.copy("K")
        grown[step:] |= before[:-step]
        grown[:-step] |= before[step:]
        reached += step
    return np.moveaxis(grown, 0, axis)


def inked_stretches(strip: Pixels) -> NDArray[np.intp]:
    """Give a row of left and right for each stretch of columns that have ink."""
    return np.flatnonzero(np.diff(np.pad((strip < INK).any(0), 1))).reshape(-1, 2)


def after_widest_gap(stretches: NDArray[np.intp], left: float, right: float) -> int:
    """Give the number of the stretch that follows the widest gap between two places, or 0 if there is no gap."""
    middles, widths = (stretches[1:, 0] + stretches[:-1, 1]) / 2, stretches[1:, 0] - stretches[:-1, 1]
    between = np.flatnonzero((middles > left) & (middles < right))
    return int(between[widths[between].argmax()]) + 1 if between.size else 0
