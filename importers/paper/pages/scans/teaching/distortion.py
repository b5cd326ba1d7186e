"""A line as it might have been printed and scanned on another day, so that a few lines teach like many."""

import numpy as np
import PIL.Image
from numpy.random import Generator
from scipy import ndimage

from importers.paper.pages.scans.letters.reader import SEEN_ABOVE, SEEN_HEIGHT
from importers.paper.pages.scans.pixels import Pixels

# The first two are shares. Slant and weight change little, or italic and bold could not be told.
STRETCH = 0.1
SCALE = 0.05
SLANT = 0.04
WEIGHT = 0.12
# In pixels: how far the line is moved, and how far each part of it is, in waves of the length of a letter.
SHIFT = 1.5
WOBBLE = 0.7
WAVE = 12
NOISE = 0.12


def distorted(strip: Pixels, random: Generator) -> Pixels:
    """Give what a network is to see of it."""
    stretch, scale = np.exp(random.normal(0, (STRETCH, SCALE)))
    shape = (round(SEEN_HEIGHT), max(int(strip.shape[1] * stretch), 8))
    down, across = np.indices(shape, np.float32)
    down -= shape[0] / 2

    def waves(length: int) -> np.ndarray:
        coarse = random.standard_normal((shape[0] // length + 2, shape[1] // length + 2), np.float32)
        return np.asarray(PIL.Image.fromarray(coarse).resize(shape[::-1], PIL.Image.Resampling.BILINEAR))

    rows = down * scale + len(strip) / 2 - SEEN_ABOVE + random.normal(0, SHIFT) + WOBBLE * waves(WAVE)
    columns = across / stretch + down * random.normal(0, SLANT) + WOBBLE * waves(WAVE)
    shades = ndimage.map_coordinates(strip / np.float32(255), (rows, columns), order=1, cval=1)

    # Ink spreads or wears away: the blurred line is cut at another shade, with grain.
    if random.random() < 0.7:
        shades = ndimage.gaussian_filter(shades, random.uniform(0.4, 1))
        level = 0.5 + random.uniform(-WEIGHT, WEIGHT) + random.uniform(0, NOISE) * waves(3)
        shades = (shades - level) * random.uniform(1.3, 3) + 0.5
    return np.asarray(np.clip(shades, 0, 1) * 255, np.uint8)
