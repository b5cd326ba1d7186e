"""Page images: PNG, JPEG, TIFF with one page or many, and whatever else Pillow opens."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import PIL.Image
from PIL.ImageOps import exif_transpose

from importers.options import ReadingOptions
from importers.paper.pages.page import IsWanted, PageError, PageImage, SourcePage
from importers.paper.pages.scans.pixels import Pixels, check_size, in_grey
from lexicon.images.opening import DAMAGE, DAMAGED, open_image, page_frames


def read(path: Path, options: ReadingOptions, is_wanted: IsWanted) -> Iterator[SourcePage]:
    try:
        with open_image(path) as image:
            pages = len(page_frames(image))
    except DAMAGE:
        raise PageError(DAMAGED) from None
    for number in range(1, pages + 1):
        yield PageImage(path, number) if is_wanted(number) else None


def pixels_of(page: PageImage) -> Pixels:
    try:
        with open_image(page.path) as image:
            image.seek(page_frames(image)[page.number - 1])
            check_size(*image.size)
            return _on_white(exif_transpose(image))
    except DAMAGE:
        raise PageError(DAMAGED) from None


def _on_white(image: PIL.Image.Image) -> Pixels:
    if image.mode.startswith("I"):
        return np.asarray(np.asarray(image) >> 8, np.uint8)
    if image.has_transparency_data:
        image = PIL.Image.alpha_composite(PIL.Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return in_grey(image)
