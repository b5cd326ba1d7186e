"""A network may pass over a space, as in `ofa`. Where the page has a wide gap, its least sign of one is believed."""

import numpy as np

from importers.paper.pages.scans.letters.network import Floats
from importers.paper.pages.scans.letters.reader import Reader
from importers.paper.pages.scans.preparing.ink import inked_stretches
from importers.paper.pages.scans.preparing.sheet import SIZE
from importers.paper.pages.scans.preparing.strips import Strip

# A gap is wide if it has so many pixels, and so many times those of the line's usual gap.
WIDE, UNUSUAL = 0.4 * SIZE, 3
ODDS = 1000


def with_spaces(chances: Floats, strip: Strip, reader: Reader) -> Floats:
    """A reader that has been taught knows the book's spaces."""
    if reader.is_taught:
        return chances
    stretches, space = inked_stretches(strip.pixels), reader.letters.index(" ")
    gaps = np.column_stack([stretches[:-1, 1], stretches[1:, 0]])
    places = (np.arange(len(chances)) + 0.5) * reader.step
    widths, chances = gaps[:, 1] - gaps[:, 0], chances.copy()
    for left, right in gaps[widths >= max(WIDE, UNUSUAL * np.median(widths))].tolist() if len(gaps) else ():
        steps = np.flatnonzero((places > left - WIDE) & (places < right + WIDE))
        # It takes the place of the blank, and never that of a letter.
        if steps.size and chances[steps, space].max() < 0.5:
            best = steps[(chances[steps, space] * chances[steps, 0]).argmax()]
            moved = min(ODDS * chances[best, space], chances[best, 0])
            chances[best, [0, space]] += [-moved, moved]
    return chances
