"""A page image made fit to read: its lines level, and its letters of one size."""

from typing import NamedTuple

import numpy as np
import PIL.Image
from numpy.typing import NDArray
from scipy.spatial import KDTree

from importers.paper.pages.scans.pixels import LONGEST_SIDE, Pixels
from importers.paper.pages.scans.preparing.ink import INK, Blots, blots_of, evenly_lit, letter_size, resized, widened

# The height of the usual letter on a sheet, in pixels. It is that of book type at 300 dots an inch.
SIZE = 20
# A page is measured at no more than so many pixels along its longer side.
MEASURED_SIDE = 2400
# A sheet is no larger, even if its "letters" are specks.
MOST_PIXELS = 40_000_000
# In degrees.
GREATEST_SKEW = 10
# A spread is at least so many times as wide as it is high, and its two inner margins make so many letter heights.
SPREAD = 1.05
NARROWEST_FOLD = 6


class Sheet(NamedTuple):
    """`placing` is the matrix that takes a point (x, y, 1) of the sheet to where it is on the image, from 0 to 1."""

    pixels: Pixels
    placing: NDArray[np.float64]

    def turned(self) -> "Sheet":
        """Turn it by a quarter, anticlockwise."""
        back = np.array([[0, -1, self.pixels.shape[1]], [1, 0, 0], [0, 0, 1]])
        return Sheet(np.ascontiguousarray(np.rot90(self.pixels)), self.placing @ back)

    def scaled(self, factor: float) -> "Sheet":
        pixels = resized(self.pixels, factor)
        down, across = np.divide(self.pixels.shape, pixels.shape)
        return Sheet(pixels, self.placing @ np.diag([across, down, 1]))

    def between(self, left: int, right: int) -> "Sheet":
        return Sheet(self.pixels[:, left:right], self.placing @ np.array([[1, 0, left], [0, 1, 0], [0, 0, 1]]))


def sheet_of(pixels: Pixels, may_turn: bool = True) -> Sheet:
    """Its lines run across, but it may be upside down, which only reading can tell."""
    sheet = Sheet(pixels, np.diag([1 / pixels.shape[1], 1 / pixels.shape[0], 1]))
    factor = min(MEASURED_SIDE / max(pixels.shape), 1)
    ink = evenly_lit(resized(pixels, factor)) < INK
    blots = blots_of(ink)
    if may_turn and _runs_down(blots):
        sheet, blots = sheet.turned(), blots_of(np.rot90(ink))

    factor *= SIZE / (letter_size(blots) or SIZE)
    sheet = sheet.scaled(min(factor, (MOST_PIXELS / pixels.size) ** 0.5, LONGEST_SIDE / max(pixels.shape)))
    return sheet._replace(pixels=evenly_lit(sheet.pixels))


def leaves_of(sheet: Sheet) -> list[Sheet]:
    """Part a spread at its fold: a wide strip with no letters, between two like blocks of text."""
    height, width = sheet.pixels.shape
    if width < SPREAD * height:
        return [sheet]
    blots = blots_of(sheet.pixels < INK)
    letters = blots.boxes[(blots.heights > 0.6 * SIZE) & (blots.heights < 2 * SIZE) & (blots.widths > SIZE / 3)]
    cover = np.cumsum(np.bincount(letters[:, 0], minlength=width + 1) - np.bincount(letters[:, 2], minlength=width + 1))
    is_text = widened(cover > max(cover.max() / 10, 2), NARROWEST_FOLD * SIZE / 2, 0)
    blocks = np.flatnonzero(np.diff(np.pad(is_text, 1))).reshape(-1, 2)
    for fold in sorted((blocks[1:, 0] + blocks[:-1, 1]) // 2, key=lambda fold: abs(2 * fold - width))[:1]:
        breadths = np.count_nonzero(is_text[:fold]), np.count_nonzero(is_text[fold:])
        if abs(fold / width - 0.5) < 0.08 and min(breadths) > 0.7 * max(breadths) and not _has_text_at(fold, blots):
            return [sheet.between(0, fold), sheet.between(fold, width)]
    return [sheet]


def _has_text_at(column: int, blots: Blots) -> bool:
    """A note or a page number in a gutter has letters side by side on one line, which the dirt in a fold has not."""
    is_near = np.abs(blots.boxes[:, ::2].mean(1) - column) < 2.5 * SIZE
    is_letter = (blots.heights > 0.4 * SIZE) & (blots.heights < 2 * SIZE) & (blots.widths > 0.3 * blots.heights)
    left, _, right, bottom = blots.boxes[is_near & is_letter].T
    gaps = left - right[:, None]
    return bool(np.any((gaps >= 0) & (gaps < SIZE / 3) & (np.abs(bottom - bottom[:, None]) <= 1)))


def levelled(sheet: Sheet) -> Sheet:
    angle = _skew(sheet.pixels)
    if abs(angle) < np.radians(0.15):
        return sheet

    height, width = sheet.pixels.shape
    cosine, sine = np.cos(angle), np.sin(angle)
    size = np.array([width * cosine + height * abs(sine), height * cosine + width * abs(sine)]).astype(int)
    back = np.array([[cosine, -sine, 0], [sine, cosine, 0], [0, 0, 1]])
    back[:2, 2] = (np.array([width, height]) - back[:2, :2] @ size) / 2
    image = PIL.Image.fromarray(sheet.pixels).transform(
        tuple(size), PIL.Image.Transform.AFFINE, tuple(back[:2].ravel()), PIL.Image.Resampling.BICUBIC, fillcolor=255
    )
    return Sheet(np.asarray(image), sheet.placing @ back)


def _runs_down(blots: Blots) -> bool:
    """A letter's nearest neighbour is beside it in its line (O'Gorman's docstrum), and so is a word's."""
    size = letter_size(blots)
    sides = np.maximum(blots.widths, blots.heights)
    boxes = blots.boxes[(sides > 0.7 * size) & (sides < 8 * size) & (blots.areas > size * size / 8)]
    if len(boxes) < 10:
        return False

    middles = (boxes[:, :2] + boxes[:, 2:]) / 2
    near = boxes[KDTree(middles).query(middles, 9)[1][:, 1:]]
    gaps = np.maximum(near[..., :2] - boxes[:, None, 2:], boxes[:, None, :2] - near[..., 2:])
    nearest = gaps[np.arange(len(boxes)), gaps.max(2).argmin(1)]
    return bool(np.mean(nearest[:, 1] > nearest[:, 0]) > 0.5)


def _skew(pixels: Pixels) -> float:
    """Give the angle at which the ink's profile is sharpest. Strips are taken apart, as columns need not be in step."""
    rows, columns = np.nonzero(pixels[::2, ::4] < INK)
    if not rows.size:
        return 0
    strips = columns * 4 // (pixels.shape[1] // 4 + 1) * 2 * sum(pixels.shape)

    def sharpness(degrees: float) -> float:
        levels = rows - 2 * columns * np.tan(np.radians(degrees)) + pixels.shape[1]
        profile = np.convolve(np.bincount(levels.astype(int) + strips), [1, 1, 0, -1, -1])
        return float(profile @ profile) * (1 - abs(degrees) / 1000)

    rough = max(np.arange(-GREATEST_SKEW, GREATEST_SKEW + 0.1, 0.5), key=sharpness)
    return float(np.radians(max(rough + np.arange(-0.4, 0.45, 0.1), key=sharpness)))
