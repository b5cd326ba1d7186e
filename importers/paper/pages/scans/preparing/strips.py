"""Each line of a sheet as a straight strip, without the letters of the lines above and below."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage
from scipy.spatial import KDTree

from importers.paper.pages.page import BoundingBox
from importers.paper.pages.scans.pixels import Pixels
from importers.paper.pages.scans.preparing.cleaning import Cleaned
from importers.paper.pages.scans.preparing.ink import INK, Blots, Mask, Numbers, blots_of, widened
from importers.paper.pages.scans.preparing.ridges import Bend, Ridge, ridges_of
from importers.paper.pages.scans.preparing.sheet import SIZE

# A strip reaches so far above and below the middle of its line, and beyond its ends.
REACH = 8 * SIZE // 5
MARGIN = SIZE // 5
# How far from the middle all the letters of a line come, and its stops and commas lie.
CORE, BODY = SIZE // 5, 7 * SIZE // 10
# In pixels.
SMALLEST_STOP = 7
# How far a mark may be from a letter: in pixels for each of its own, and in letter heights at the most.
REACH_OF_A_MARK = 1.4
FURTHEST = 2.2


class Strip(NamedTuple):
    """`left` is where its first column is on the sheet, and `middles` where the middle of each column is."""

    pixels: Pixels
    left: int
    middles: NDArray[np.float64]

    def box(self, left: int, right: int) -> BoundingBox:
        """Give the box on the sheet of the ink between two of its columns."""
        rows = np.flatnonzero((self.pixels[:, left:right] < INK).any(1)) - REACH
        middle = float(self.middles[(left + right) // 2])
        top, bottom = int(rows.min(initial=-SIZE // 2)), int(rows.max(initial=SIZE // 2))
        return float(self.left + left), middle + top, float(self.left + right), middle + bottom


def strips_of(page: Cleaned) -> list[Strip]:
    blots = blots_of(page.pixels < INK)
    is_letter = (blots.heights > 0.6 * SIZE) & (blots.areas > SIZE * SIZE / 16)
    if not is_letter.any():
        return []
    ridges, bend = ridges_of(blots, is_letter, page.ruled)
    if not ridges:
        return []

    owners = _owners(blots, ridges, bend, page.ruled)
    spans = ndimage.find_objects(owners, len(ridges))
    return [
        _strip(page.pixels, owners, number, span[1], ridge, bend)
        for number, (ridge, span) in enumerate(zip(ridges, spans, strict=True), 1)
        if span
    ]


def _owners(blots: Blots, ridges: list[Ridge], bend: Bend, ruled: Mask) -> Numbers:
    """Give each pixel of ink the number of its line. A blot is parted only if it joins letters of two lines."""
    rows, columns = np.nonzero(blots.numbers)
    own = blots.numbers[rows, columns]
    lines = _bands(ridges, bend, CORE)[rows, columns]
    in_core = np.flatnonzero(lines)
    least, greatest = np.full(len(blots.areas) + 1, len(ridges) + 1), np.zeros(len(blots.areas) + 1, int)
    np.minimum.at(least, own[in_core], lines[in_core])
    np.maximum.at(greatest, own[in_core], lines[in_core])

    points = np.column_stack([columns, rows])
    is_shared = (least < greatest)[own]
    lines = np.where(is_shared, lines, greatest[own])
    if is_shared.any():
        cores = np.flatnonzero(is_shared & (lines > 0))
        lines[is_shared] = lines[cores[KDTree(points[cores]).query(points[is_shared])[1]]]

    # A stop or a comma lies within its line, however near the letters of the next one are.
    marks = _owners_of_marks(blots, points[lines > 0], lines[lines > 0], ruled)
    bodies = _bands(ridges, bend, BODY)[(blots.boxes[:, 1::2].sum(1) - 1) // 2, (blots.boxes[:, ::2].sum(1) - 1) // 2]
    marks[1:] = np.where((bodies > 0) & (blots.areas >= SMALLEST_STOP), bodies, marks[1:])

    owners = np.zeros_like(blots.numbers)
    owners[rows, columns] = np.where(lines, lines, marks[own])
    return owners


def _bands(ridges: list[Ridge], bend: Bend, reach: int) -> Numbers:
    """Number the pixels along the middle of each line."""
    height, width = bend.shape
    bands = np.zeros(bend.shape, np.int32)
    for number, ridge in enumerate(ridges, 1):
        columns = np.arange(max(ridge.left, 0), min(ridge.right, width))
        middles = (ridge.level + bend.at(columns.astype(float), ridge.level)).astype(int)
        bands[np.clip(middles + np.arange(-reach, reach + 1)[:, None], 0, height - 1), columns] = number
    return bands


def _owners_of_marks(blots: Blots, points: NDArray[np.intp], lines: Numbers, ruled: Mask) -> NDArray[np.intp]:
    """An accent, a stop or a dash belongs to the nearest letter on its side of a rule. A speck must be very near."""
    left, top, right, bottom = (blots.boxes - [0, 0, 1, 1]).T
    across, down = (left + right) // 2, (top + bottom) // 2
    edges = np.array([(left, down), (right, down), (across, top), (across, bottom)]).transpose(0, 2, 1)
    points, lines, stretch = points[::3], lines[::3], np.array([1, 1.5])
    distances, nearest = KDTree(points * stretch).query(edges * stretch)
    for share in np.linspace(0, 1, SIZE):
        way = (edges + share * (points[nearest] - edges)).astype(int)
        distances[ruled[way[..., 1], way[..., 0]]] = np.inf

    closest = distances.argmin(0), np.arange(len(blots.areas))
    is_near = distances[closest] < np.minimum(blots.areas * REACH_OF_A_MARK, FURTHEST * SIZE)
    return np.concatenate([[0], np.where(is_near, lines[nearest[closest]], 0)])


def _strip(pixels: Pixels, owners: Numbers, number: int, span: slice, ridge: Ridge, bend: Bend) -> Strip:
    columns = np.arange(max(span.start - 2, 0), min(span.stop + 2, pixels.shape[1]))
    middles = ridge.level + bend.at(columns.astype(float), ridge.level)
    rows = np.clip(np.floor(middles).astype(int) + np.arange(-REACH, REACH + 1)[:, None], 0, len(pixels) - 1)
    is_own = widened(widened(owners[rows, columns] == number, 2, 0), 2, 1)
    own = np.where(is_own, pixels[rows, columns], 255)
    level = np.rint(own[:-1] + (own[1:] - own[:-1].astype(float)) * (middles % 1)).astype(np.uint8)
    padded = np.pad(level, ((0, 0), (MARGIN, MARGIN)), constant_values=255)
    return Strip(padded, int(columns[0]) - MARGIN, np.pad(middles, MARGIN, "edge"))
