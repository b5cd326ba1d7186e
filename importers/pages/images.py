"""Page images: PNG, JPEG, TIFF with one page or many, and whatever else Pillow opens."""

from collections.abc import Iterator
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from importers.context import Context
from importers.pages.page import Leaf, PageError
from importers.pages.stroke_weight import Pixels
from importers.pages.tesseract import Tesseract, check_size
from language.errors import InputError

if TYPE_CHECKING:
    from PIL.Image import Image

# What Pillow's decoders raise for a damaged file.
_DAMAGE = (OSError, SyntaxError, ValueError, EOFError, TypeError)
_FORMATS = ("PNG", "JPEG", "TIFF", "JPEG2000", "BMP", "GIF", "WEBP", "PPM")


def read(path: Path, context: Context) -> Iterator[Leaf]:
    if not find_spec("PIL"):
        raise InputError(f'{path.name}: reading images needs an extra. Install it with: pip install "lemmary[ocr]"')
    import PIL.Image

    # The size is checked here, with a message that names the page.
    PIL.Image.MAX_IMAGE_PIXELS = None
    tesseract = Tesseract(path, context)
    try:
        image = PIL.Image.open(path, formats=_FORMATS)
        count = getattr(image, "n_frames", 1) if image.format == "TIFF" else 1
    except _DAMAGE:
        raise PageError("the image is cut short or damaged. Scan or copy it again.") from None
    with image:
        for number in range(1, count + 1):
            yield partial(tesseract.page, number, partial(_pixels, image, number))


def _pixels(image: "Image", number: int) -> Pixels:
    """Give the page upright and in grey, on white where it is transparent."""
    import PIL.Image
    from PIL.ImageOps import exif_transpose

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
