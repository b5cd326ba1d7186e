"""A page image in memory, and the limit on its size."""

import numpy as np
import PIL.Image
from numpy.typing import NDArray
from PIL.ImageChops import darker

from importers.paper.pages.page import PageError

# An A3 sheet at 800 dots an inch. Tesseract itself takes no side over 32,767.
MOST_PIXELS = 125_000_000
LONGEST_SIDE = 32_000


def check_size(width: float, height: float) -> None:
    if width * height > MOST_PIXELS or max(width, height) > LONGEST_SIDE:
        raise PageError(
            f"the image has {width:,.0f} × {height:,.0f} pixels, and the limit is {MOST_PIXELS:,}. "
            "Scale it down to 300-600 dpi."
        )


# Shades of grey, from 0 for black.
Pixels = NDArray[np.uint8]


def in_grey(image: PIL.Image.Image) -> Pixels:
    """Orange or yellow print is nearly as light as paper, but not in all three colours."""
    if image.mode in ("1", "L"):
        return np.asarray(image.convert("L"))
    red, green, blue = image.convert("RGB").split()
    return np.asarray(PIL.Image.blend(image.convert("L"), darker(darker(red, green), blue), 0.5))
