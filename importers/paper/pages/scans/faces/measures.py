"""What can be measured of a word's ink: the width of its strokes, and their slant."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from importers.paper.pages.scans.letters.words import ReadLine
from importers.paper.pages.scans.preparing.sheet import SIZE
from importers.paper.pages.scans.preparing.strips import REACH
from language.text.words import script_of

Table = NDArray[np.float64]

# As tangents. Italics lean by 0.2 to 0.4.
SLANTS = (-0.1, 0, 0.1, 0.2, 0.3, 0.4)
_ROWS = slice(REACH - SIZE, REACH + SIZE)
_CORE = slice(SIZE * 7 // 10, SIZE * 13 // 10)


class Measures(NamedTuple):
    """Each has a row for each word of the page, in the order of the lines. The tables hold logarithms.

    `weights` are measures of the strokes' width, and `sharpness` is that of the ink's profile at each of the `SLANTS`.
    """

    texts: list[str]
    scripts: list[str]
    lengths: Table
    weights: Table
    sharpness: Table


def measures_of(lines: Sequence[ReadLine]) -> Measures:
    texts = [word.text for line in lines for word in line.words]
    sums = np.vstack([_sums(line) for line in lines if line.words]) + 0.01
    ink, outline, core, sides, blurred, stems, stem_sides, columns = sums[:, : -len(SLANTS)].T
    weights = np.column_stack([ink / outline, core / sides, blurred / ink, stems / stem_sides, core / columns])
    sharpness = np.log(sums[:, -len(SLANTS) :])
    lengths = np.array([sum(map(str.isalnum, text)) for text in texts], float)
    return Measures(
        texts, list(map(script_of, texts)), lengths, np.log(weights), sharpness - sharpness.mean(1, keepdims=True)
    )


def _sums(line: ReadLine) -> Table:
    """Shades of grey are kept, for they tell a stroke's width to a part of a pixel."""
    ink = 1 - line.strip.pixels[_ROWS] / np.float32(255)
    down, across = np.array(np.gradient(ink))
    stems = ndimage.minimum_filter1d(ndimage.uniform_filter1d(ink, 2, 0), SIZE // 4, 0)
    maps = [
        ink,
        np.hypot(down, across),
        ink[_CORE],
        np.abs(across[_CORE]),
        ndimage.gaussian_filter(ink, SIZE / 10) * ink,
        stems,
        np.abs(np.gradient(stems, axis=1)),
        np.ones((1, ink.shape[1])),
        *(_profile(across, slant)[None] ** 2 for slant in SLANTS),
    ]
    totals = np.pad(np.cumsum([each.sum(0) for each in maps], 1), ((0, 0), (1, 0)))
    lefts, rights = np.array([(word.left, word.right) for word in line.words]).T
    return np.asarray((totals[:, np.minimum(rights + 1, ink.shape[1])] - totals[:, np.maximum(lefts - 1, 0)]).T)


def _profile(edges: NDArray[np.float32], slant: float) -> Table:
    height, width = edges.shape
    whole, part = np.divmod(slant * (np.arange(height) - height / 2) + height, 1)
    shifts = np.arange(int(whole.min()), int(whole.max()) + 2)[:, None]
    # The rows that move alike are summed first.
    sums = ((shifts == whole) * (1 - part) + (shifts == whole + 1) * part) @ edges
    profile = np.zeros(width + 2 * height)
    for shift, own in zip(shifts.ravel(), sums, strict=True):
        profile[shift : shift + width] += own
    # Sharing a pixel between two columns blurs it, so all are blurred alike.
    return np.asarray(ndimage.gaussian_filter1d(profile, 1)[height:-height])
