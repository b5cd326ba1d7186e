"""Stress marks and macrons, which the networks for Russian and English have never seen.

Such a network reads о́ as б and е́ as ё. So it is shown the letters bare, and the marks are put back on its reading.
"""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from importers.paper.pages.scans.pixels import Pixels
from importers.paper.pages.scans.preparing.ink import INK, Blots, blots_of, widened
from importers.paper.pages.scans.preparing.sheet import SIZE

ACUTE, MACRON = "\u0301", "\u0304"
VOWELS = frozenset("aeiouyаеиоуыэюя")
# How closely the pixels of an acute keep to a rising line, as a correlation.
RISING = 0.45


class Accent(NamedTuple):
    """`blot` is its number among the image's. `place` is the column of the middle of its letter."""

    mark: str
    blot: int
    place: float


def is_blind(letters: Collection[str]) -> bool:
    return (
        not VOWELS.isdisjoint(letters)
        and "á" not in letters
        and all(letter < "\u0530" or not letter.isalpha() for letter in letters)
    )


def accents_in(image: Pixels) -> tuple[list[Accent], Pixels]:
    """Also give the image without them."""
    blots = blots_of(image < INK)
    left, top, right, bottom = blots.boxes.T
    middle = len(image) / 2
    is_letter = (top < middle) & (bottom > middle + SIZE / 4)
    found = []
    for blot in np.flatnonzero((bottom < middle - SIZE / 3) & (top > 0) & (blots.areas > SIZE / 2)).tolist():
        across = left[blot] + blots.widths[blot] / 3
        under = np.flatnonzero(is_letter & (left < across) & (right > across + 1) & (top >= bottom[blot] - 1))
        if under.size and (mark := _mark(blots, blot)):
            is_one_letter = blots.widths[under[0]] < 1.6 * SIZE
            found.append(Accent(mark, blot + 1, (left[under[0]] + right[under[0]]) / 2 if is_one_letter else across))
    marks = widened(widened(np.isin(blots.numbers, [accent.blot for accent in found]), 1, 0), 1, 1)
    return found, np.where(marks, np.uint8(255), image)


def _mark(blots: Blots, blot: int) -> str:
    left, top, right, bottom = blots.boxes[blot]
    width, height = right - left, bottom - top
    if 0.4 * SIZE < width < 1.2 * SIZE and height < width / 2.4 and blots.areas[blot] > 0.65 * width * height:
        return MACRON
    if not (min(width, height) >= SIZE / 5 and max(width, height) < 0.7 * SIZE):
        return ""
    rows, columns = np.nonzero(blots.numbers[top:bottom, left:right] == blot + 1)
    return ACUTE if np.corrcoef(rows, columns)[0, 1] < -RISING else ""
