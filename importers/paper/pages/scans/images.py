"""Page images: PNG, JPEG, TIFF with one page or many, and whatever else Pillow opens."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import PIL.Image
from PIL.ImageOps import exif_transpose

from importers.context import Context
from importers.paper.pages.page import Leaf, PageError
from importers.paper.pages.scans.stroke_weight import Pixels
from importers.paper.pages.scans.tesseract import Tesseract, check_size

# What Pillow's decoders raise for a damaged file.
_DAMAGE = (OSError, SyntaxError, ValueError, EOFError, TypeError)
FORMATS = ("PNG", "JPEG", "TIFF", "JPEG2000", "BMP", "GIF", "WEBP", "PPM")
# The size is checked here, with a message that names the page.
PIL.Image.MAX_IMAGE_PIXELS = None


def read(path: Path, context: Context) -> Iterator[Leaf]:
    tesseract = Tesseract(path, context)
    try:
        image = PIL.Image.open(path, formats=FORMATS)
        count = getattr(image, "n_frames", 1) if image.format == "TIFF" else 1
    except _DAMAGE:
        raise PageError("the image is cut short or damaged. Scan or copy it again.") from None
    with image:
        for number in range(1, count + 1):
            yield partial(tesseract.page, number, partial(pixels_of, image, number))


def pixels_of(image: PIL.Image.Image, number: int) -> Pixels:
    """Give the page upright and in grey, on white where it is transparent."""
    try:
        image.seek(number - 1)
        check_size(*image.size)
        image = exif_transpose(image)
        if image.mode.startswith("I"):
            return np.asarray(np.asarray(image) >> 8, np.uint8)
        if image.has_transparency_data:
            image = PIL.Image.alpha_composite(PIL.Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
        return np.asarray(image.convert("L"))
    except _DAMAGE:
        raise PageError("the image is cut short or damaged. Scan or copy it again.") from None
