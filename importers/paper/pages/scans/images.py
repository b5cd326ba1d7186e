"""Page images: PNG, JPEG, TIFF with one page or many, and whatever else Pillow opens."""

from collections.abc import Iterator
from itertools import count
from pathlib import Path

import numpy as np
import PIL.Image
from PIL.ImageOps import exif_transpose
from PIL.TiffImagePlugin import IMAGELENGTH, IMAGEWIDTH, PHOTOMETRIC_INTERPRETATION, TiffImageFile

from importers.options import ReadingOptions
from importers.paper.pages.page import IsWanted, PageError, PageImage, SourcePage
from importers.paper.pages.scans.pixels import Pixels, check_size
from lexicon.images.opening import DAMAGE, DAMAGED, open_image

# In pixels. An image with no longer side, among far larger ones, is a thumbnail though no tag says so.
THUMBNAIL = 320
# Tags and their values, from TIFF 6.0.
_NEW_SUBFILE_TYPE, _REDUCED_OR_MASK = 254, 0b101
_SUBFILE_TYPE, _REDUCED = 255, 2
_MASK = 4


def read(path: Path, options: ReadingOptions, is_wanted: IsWanted) -> Iterator[SourcePage]:
    try:
        with open_image(path) as image:
            pages = len(_page_frames(image))
    except DAMAGE:
        raise PageError(DAMAGED) from None
    for number in range(1, pages + 1):
        yield PageImage(path, number) if is_wanted(number) else None


def pixels_of(page: PageImage) -> Pixels:
    try:
        with open_image(page.path) as image:
            image.seek(_page_frames(image)[page.number - 1])
            check_size(*image.size)
            return _in_grey(exif_transpose(image))
    except DAMAGE:
        raise PageError(DAMAGED) from None


def _page_frames(image: PIL.Image.Image) -> list[int]:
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


def _in_grey(image: PIL.Image.Image) -> Pixels:
    """What is transparent becomes white."""
    if image.mode.startswith("I"):
        return np.asarray(np.asarray(image) >> 8, np.uint8)
    if image.has_transparency_data:
        image = PIL.Image.alpha_composite(PIL.Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return np.asarray(image.convert("L"))
