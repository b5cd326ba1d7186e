"""Opening an image file with Pillow."""

from pathlib import Path

import PIL.Image

_FORMATS = ("PNG", "JPEG", "TIFF", "JPEG2000", "BMP", "GIF", "WEBP", "PPM")
# What Pillow's decoders raise for a damaged file.
DAMAGE = (OSError, SyntaxError, ValueError, EOFError, TypeError)
DAMAGED = "the image is cut short or damaged. Scan or copy it again."
# Whoever opens an image checks its size, with a message that names the page.
PIL.Image.MAX_IMAGE_PIXELS = None


def open_image(path: Path) -> PIL.Image.Image:
    return PIL.Image.open(path, formats=_FORMATS)
