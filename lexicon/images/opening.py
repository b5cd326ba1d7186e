"""Opening an image file with Pillow."""

from itertools import count
from pathlib import Path

import PIL.Image
from PIL.TiffImagePlugin import IMAGELENGTH, IMAGEWIDTH, PHOTOMETRIC_INTERPRETATION, TiffImageFile

_FORMATS = ("PNG", "JPEG", "TIFF", "JPEG2000", "BMP", "GIF", "WEBP", "PPM")
# What Pillow's decoders raise for a damaged file.
DAMAGE = (OSError, SyntaxError, ValueError, EOFError, TypeError)
DAMAGED = "the image is cut short or damaged. Scan or copy it again."
# Whoever opens an image checks its size, with a message that names the page.
PIL.Image.MAX_IMAGE_PIXELS = None
# In pixels. An image with no longer side, among far larger ones, is a thumbnail though no tag says so.
THUMBNAIL = 320
# Tags and their values, from TIFF 6.0.
_NEW_SUBFILE_TYPE, _REDUCED_OR_MASK = 254, 0b101
_SUBFILE_TYPE, _REDUCED = 255, 2
_MASK = 4


def open_image(path: Path) -> PIL.Image.Image:
    return PIL.Image.open(path, formats=_FORMATS)


def page_frames(image: PIL.Image.Image) -> list[int]:
    """A TIFF may also hold thumbnails, copies at lower resolutions and masks, before its pages or after each."""
    if not isinstance(image, TiffImageFile):
        return [0]
    sizes = {}
    for frame in count():
        try:
            image.seek(frame)
        except EOFError:
            break
        except SyntaxError:
            # Pillow cannot decode a mask, but has read its tags. A page that it cannot decode fails by itself.
            if image.tell() != frame:
                raise
        tags = image.tag_v2
        is_copy = tags.get(_NEW_SUBFILE_TYPE, 0) & _REDUCED_OR_MASK or tags.get(_SUBFILE_TYPE) == _REDUCED
        if not is_copy and tags.get(PHOTOMETRIC_INTERPRETATION) != _MASK:
            sizes[frame] = max(tags.get(IMAGEWIDTH, 0), tags.get(IMAGELENGTH, 0))
    largest = max(sizes.values(), default=0)
    return [frame for frame, size in sizes.items() if size > THUMBNAIL or size > largest / 4] or [0]
