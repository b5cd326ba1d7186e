"""The middle lines of the text, as the ridges of its blurred ink (after Bukhari, Shafait and Breuel)."""

from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyval2d, polyvander2d
from numpy.typing import NDArray
from scipy import ndimage

from importers.paper.pages.scans.preparing.ink import Blots, Mask, runs, widened
from importers.paper.pages.scans.preparing.sheet import SIZE

Points = NDArray[np.float64]

# Ridges are sought in cells of so many pixels. `CELLS` of them make a letter's height.
STEP = 4
CELLS = SIZE / STEP
# In letter heights: a wider space ends a line, and a white strip with so much text along it is a gutter.
WIDEST_SPACE = 5
SHORTEST_GUTTER = 16
# Those of the slope of the lines, across the page and down it.
DEGREES = (4, 2)
# The share of ink under the ridge of one thin letter.
FAINTEST = 0.005


class Bend(NamedTuple):
    """How the paper bends the lines: a polynomial in both directions, of the sheet's shape."""

    weights: Points
    shape: tuple[int, ...]

    def at(self, across: Points, level: Points | float) -> Points:
        x, y = _scaled(across, level, self.shape)
        return np.asarray(x * polyval2d(x, y + np.zeros_like(x), self.weights.reshape(DEGREES[0] + 1, -1)))


class Ridge(NamedTuple):
    """The middle of the line is at `level` plus the bend."""

    left: int
    right: int
    level: float


def ridges_of(blots: Blots, is_letter: Mask, ruled: Mask) -> tuple[list[Ridge], Bend]:
    """Only the letters count, and no dots or accents."""
    ink = blots.mask(is_letter)
    density = _in_cells(ink)
    walls = _walls(_in_cells(blots.mask(blots.areas > SIZE)) > 0, _in_cells(ruled) > 0)
    # A digit or a bracket has its ink at its ends, and yet one middle.
    middles = np.zeros(density.shape, bool)
    for left, top, right, bottom in blots.boxes[is_letter & (blots.heights < 2.2 * SIZE)].tolist():
        inset = (bottom - top) // 4
        middles[(top + inset) // STEP : (bottom - inset) // STEP + 1, left // STEP : right // STEP + 1] = True
    density += 0.3 * middles

    blurred = ndimage.gaussian_filter1d(_blurred_along(_blurred_along(density, walls), walls), 0.4 * CELLS, 0)
    is_ridge = (blurred >= ndimage.maximum_filter1d(blurred, int(CELLS) | 1, 0)) & (blurred > FAINTEST)
    near_ink = widened(widened(density > 0, CELLS / 3, 0), WIDEST_SPACE * CELLS / 2, 1)
    numbers, _ = ndimage.label(is_ridge & near_ink & ~walls, np.ones((3, 3), bool))

    rows, columns = np.nonzero(numbers * widened(density > 0, CELLS / 2, 0))
    pieces = np.unique(numbers[rows, columns], return_inverse=True)[1]
    across, down = (columns + 0.5) * STEP, (rows + 0.5) * STEP
    bend = _bend(across, down, pieces, ink.shape)
    levels = down - bend.at(across, down)
    ridges = [
        Ridge(int(across[own].min()) - STEP, int(across[own].max()) + STEP, float(np.mean(levels[own])))
        for (own,) in ndimage.value_indices(pieces).values()
    ]
    is_dash = (blots.widths > 0.8 * SIZE) & (blots.widths < 6 * SIZE) & (blots.heights < SIZE / 2)
    middles |= widened(_in_cells(blots.mask(is_dash)) > 0, 1, 0)
    lines = [_lengthened(line, bend, middles, walls) for line in _joined(ridges, bend, walls)]
    return _joined(lines, bend, walls), bend


def _in_cells(mask: Mask) -> NDArray[np.float32]:
    padded = np.pad(mask, [(0, -side % STEP) for side in mask.shape]).view(np.uint8)
    counts = sum(padded[row::STEP, column::STEP] for row in range(STEP) for column in range(STEP))
    return np.asarray(counts / STEP**2, np.float32)


def _walls(inked: Mask, ruled: Mask) -> Mask:
    """A worn rule is taken to go on through the white."""
    white = ~inked
    strips, _ = ndimage.label(runs(white, CELLS, 1), [[0, 1, 0]] * 3)
    is_gutter = np.bincount(strips.ravel(), widened(inked, 3 * CELLS, 1).ravel()) > SHORTEST_GUTTER * CELLS
    is_gutter[0] = False
    course = ~runs(~widened(ruled, 1, 1), 30 * CELLS, 0) & runs(white, 4 * CELLS, 0)
    return np.asarray(is_gutter[strips] | widened(ruled, CELLS, 0) | course)


def _blurred_along(density: NDArray[np.float32], walls: Mask) -> NDArray[np.float32]:
    """Take the mean over a few letters on each side, but not through a wall."""
    places, reach = np.arange(density.shape[1]), int(2 * CELLS)
    before = np.maximum.accumulate(np.where(walls, places, 0), 1)
    after = np.minimum.accumulate(np.where(walls, places, places[-1])[:, ::-1], 1)[:, ::-1]
    first, last = np.maximum(before, places - reach), np.minimum(after, places + reach) + 1
    sums = np.pad(np.cumsum(density, 1), ((0, 0), (1, 0)))
    total = np.take_along_axis(sums, last, 1) - np.take_along_axis(sums, first, 1)
    return np.asarray(total / (2 * reach + 1), np.float32)


def _scaled(across: Points, level: Points | float, shape: tuple[int, ...]) -> tuple[Points, Points]:
    return 2 * across / shape[1] - 1, 2 * np.asarray(level) / shape[0] - 1


def _bend(across: Points, down: Points, pieces: NDArray[np.intp], shape: tuple[int, ...]) -> Bend:
    """Fit all the ridges at once, each with a level of its own, so that no one line's ascenders bend it."""
    counts = np.bincount(pieces)
    x, y = _scaled(across, down, shape)
    table = np.column_stack([x[:, None] * polyvander2d(x, y, DEGREES), down])
    for column in table.T:
        column -= (np.bincount(pieces, column) / counts)[pieces]
    terms, offsets = table[:, :-1], table[:, -1]
    return Bend(np.linalg.solve(terms.T @ terms + 0.3 * np.eye(terms.shape[1]), terms.T @ offsets), shape)


def _joined(pieces: list[Ridge], bend: Bend, walls: Mask) -> list[Ridge]:
    """A ridge breaks where the script or the type changes. The longer piece takes in the shorter."""
    lines: list[Ridge] = []
    for piece in sorted(pieces, key=lambda piece: piece.left - piece.right):
        near = [line for line in lines if abs(line.level - piece.level) < SIZE and _meet(line, piece, bend, walls)]
        parts = [piece, *near]
        lengths = [(part.right - part.left) ** 2 for part in parts]
        level = float(np.average([part.level for part in parts], weights=lengths))
        lines = [line for line in lines if line not in near] if near else lines
        lines.append(Ridge(min(part.left for part in parts), max(part.right for part in parts), level))
    return lines


def _lengthened(line: Ridge, bend: Bend, middles: Mask, walls: Mask) -> Ridge:
    """Beside a darker line, the ridge of a light one gives out before its letters do. A dash has none."""
    columns = np.arange(middles.shape[1])
    rows = np.clip(
        (line.level + bend.at(columns.astype(float) * STEP, line.level)) // STEP, 0, len(middles) - 1
    ).astype(int)
    has_letter, is_wall = middles[rows, columns], walls[rows, columns]

    def end_from(column: int, direction: int) -> int:
        for following in range(column, -1 if direction < 0 else len(columns), direction):
            if abs(following - column) > 1.5 * CELLS or (is_wall[following] and abs(following - column) > 1):
                break
            column = following if has_letter[following] else column
        return column * STEP

    first, last = (int(np.clip(end // STEP, 0, columns[-1])) for end in (line.left + STEP, line.right - STEP))
    return line._replace(left=min(line.left, end_from(first, -1)), right=max(line.right, end_from(last, 1) + STEP))


def _meet(line: Ridge, piece: Ridge, bend: Bend, walls: Mask) -> bool:
    start, end = min(line.right, piece.right), max(line.left, piece.left)
    if end - start > WIDEST_SPACE * SIZE:
        return False
    row = int(np.clip(line.level + bend.at(np.array(float(start)), line.level), 0, bend.shape[0] - 1)) // STEP
    return end < start - SIZE or not walls[row, max(min(start, end) // STEP - 1, 0) : max(start, end) // STEP + 2].any()
