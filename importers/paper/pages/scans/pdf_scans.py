"""Whether a PDF page is a scan whose text its text layer lacks: that layer may be its OCR, or only a library's stamp."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pypdfium2 as pdfium
from pypdfium2 import raw
from scipy import ndimage

from importers.paper.pages.page import BoundingBox
from importers.paper.pages.scans.pdf_objects import Drawn, of_kind, switch
from importers.paper.pages.scans.pixels import check_size

# Images over this share of the page are its scan, and smaller ones may be illustrations.
WHOLE_PAGE = 0.6
# Text over this share of the page is no stamp, so the image need not be decoded to see that.
FULL_OF_TEXT = 0.2
# With so many paths, the page may have its letters as outlines.
MANY_PATHS = 100
# The page is looked at with so many pixels on its longer side, at which a letter has a height between the next two.
SIDE = 1400
LETTER_HEIGHTS = (4, 50)
# Fewer marks of a letter's size are dirt.
FEWEST_MARKS = 20
# Ink is darker than this share of the paper's brightness.
INK = 0.7


class Scan(NamedTuple):
    """A page that only OCR can read. Its text layer `is_stamp` if that has nothing of the book's own."""

    is_stamp: bool


def unread_scan(page: pdfium.PdfPage, drawn: list[Drawn]) -> Scan | None:
    images, texts = of_kind(drawn, raw.FPDF_PAGEOBJ_IMAGE), of_kind(drawn, raw.FPDF_PAGEOBJ_TEXT)
    if not images and len(of_kind(drawn, raw.FPDF_PAGEOBJ_PATH)) < MANY_PATHS:
        return None
    crop = page.get_bbox()
    if _share(texts, crop) >= FULL_OF_TEXT:
        return None

    for image in images:
        check_size(*image.object.get_px_size())
    marks = _marks(page, texts)
    covered = _mask(texts, crop, marks.shape)
    count, unread = int(marks.sum()), int((marks & ~covered).sum())
    if unread < FEWEST_MARKS or 2 * unread < count:
        return None
    is_whole = _share(images, crop) >= WHOLE_PAGE
    text_page = page.get_textpage()
    has_more = unread > text_page.count_chars()
    text_page.close()
    return Scan(is_whole and has_more) if is_whole or has_more else None


def _share(drawn: list[Drawn], crop: BoundingBox) -> float:
    return float(_mask(drawn, crop, (SIDE // 4, SIDE // 4), margin=0).mean())


def _mask(drawn: list[Drawn], crop: BoundingBox, shape: tuple[int, ...], margin: int = 3) -> np.ndarray:
    """An OCR layer does not lie exactly on its words, so there is a `margin` of some pixels."""
    mask = np.zeros(shape, bool)
    across, down = shape[1] / (crop[2] - crop[0]), shape[0] / (crop[3] - crop[1])
    for _, (left, bottom, right, top), _ in drawn:
        rows = (max(round(edge), 0) for edge in ((crop[3] - top) * down - margin, (crop[3] - bottom) * down + margin))
        columns = ((left - crop[0]) * across - margin, (right - crop[0]) * across + margin)
        mask[slice(*rows), slice(*(max(round(edge), 0) for edge in columns))] = True
    return mask


def _marks(page: pdfium.PdfPage, texts: list[Drawn]) -> np.ndarray:
    """Give the page without its text layer and not rotated, with a point in the middle of each mark that is like a letter."""
    switch(texts, False)
    rotation = -page.get_rotation() % 360
    bitmap = page.render(scale=SIDE / max(page.get_size()), rotation=rotation, grayscale=True, draw_annots=False)
    switch(texts, True)
    pixels = bitmap.to_numpy()
    pixels = pixels.reshape(pixels.shape[:2])

    marks = np.zeros(pixels.shape, bool)
    labels, _ = ndimage.label(pixels < INK * np.percentile(pixels[::4, ::4], 60), np.ones((3, 3)))
    for rows, columns in ndimage.find_objects(labels):
        shorter, longer = sorted((rows.stop - rows.start, columns.stop - columns.start))
        if LETTER_HEIGHTS[0] <= shorter <= LETTER_HEIGHTS[1] and longer < 10 * shorter:
            marks[(rows.start + rows.stop) // 2, (columns.start + columns.stop) // 2] = True
    return marks


def resolutions(page: pdfium.PdfPage, drawn: list[Drawn]) -> Iterator[float]:
    """Give the pixels to a point of the images that make up a good part of the page, whole or in strips or tiles."""
    areas: Counter[float] = Counter()
    for image, (left, bottom, right, top), _ in of_kind(drawn, raw.FPDF_PAGEOBJ_IMAGE):
        width, height = image.get_px_size()
        check_size(width, height)
        if area := (right - left) * (top - bottom):
            areas[round((width * height / area) ** 0.5, 3)] += round(area)
    for resolution in areas:
        alike = sum(area for other, area in areas.items() if abs(other - resolution) <= resolution / 20)
        if alike > page.get_width() * page.get_height() / 4:
            yield resolution
