"""Whether a PDF page needs OCR. The text layer of a scan may have its text, or only a library's stamp."""

from collections import Counter
from collections.abc import Iterator

import numpy as np
import pypdfium2 as pdfium
from pypdfium2 import raw
from scipy import ndimage

from importers.paper.pages.page import BoundingBox, bounding_box
from importers.paper.pages.scans.pdf.hidden import is_hidden
from importers.paper.pages.scans.pdf.objects import Drawn, of_kind, switch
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


def needs_ocr(page: pdfium.PdfPage, drawn: list[Drawn]) -> bool:
    texts = of_kind(drawn, raw.FPDF_PAGEOBJ_TEXT)
    unread = _unread_marks(page, drawn, texts)
    if not unread:
        return False
    # HathiTrust's OCR has all the words, but not in their places.
    hidden = [text for text in texts if is_hidden(text)]
    if 2 * _letters_in(page, hidden, texts) > unread:
        return False
    return has_scan(page, drawn) or unread > _letters_in(page, texts, texts)


def stamp_on(page: pdfium.PdfPage, drawn: list[Drawn]) -> list[Drawn]:
    """Give the text that is seen on a scan which has more text of its own."""
    texts = of_kind(drawn, raw.FPDF_PAGEOBJ_TEXT)
    seen = [text for text in texts if not is_hidden(text)]
    is_stamp = seen and has_scan(page, drawn) and _unread_marks(page, drawn, seen) > _letters_in(page, seen, texts)
    return seen if is_stamp else []


def stamp_beside_ocr(page: pdfium.PdfPage, drawn: list[Drawn]) -> list[Drawn]:
    """Give the text that is seen above or below a scan's unseen OCR."""
    texts = of_kind(drawn, raw.FPDF_PAGEOBJ_TEXT)
    hidden, seen = [text for text in texts if is_hidden(text)], [text for text in texts if not is_hidden(text)]
    if not (hidden and seen and has_scan(page, drawn)):
        return []
    if _letters_in(page, hidden, texts) < _letters_in(page, seen, texts):
        return []
    _, bottom, _, top = bounding_box([text.box for text in hidden])
    return [text for text in seen if text.box[3] < bottom or text.box[1] > top]


def _unread_marks(page: pdfium.PdfPage, drawn: list[Drawn], texts: list[Drawn]) -> int:
    """Count the letters of the page's images that these texts do not lie on. Give 0 if they lie on most."""
    images, crop = of_kind(drawn, raw.FPDF_PAGEOBJ_IMAGE), page.get_bbox()
    if not (images or len(of_kind(drawn, raw.FPDF_PAGEOBJ_PATH)) >= MANY_PATHS) or _share(texts, crop) >= FULL_OF_TEXT:
        return 0
    for image in images:
        check_size(*image.object.get_px_size())
    marks = _marks(page, texts)
    unread = int((marks & ~_mask(texts, crop, marks.shape)).sum())
    return unread if unread >= max(FEWEST_MARKS, marks.sum() / 2) else 0


def _letters_in(page: pdfium.PdfPage, some: list[Drawn], texts: list[Drawn]) -> int:
    """Count the letters of some of the page's texts."""
    switch(texts, False)
    switch(some, True)
    text_page = page.get_textpage()
    count = sum(not letter.isspace() for letter in text_page.get_text_bounded())
    text_page.close()
    switch(texts, True)
    return count


def has_scan(page: pdfium.PdfPage, drawn: list[Drawn]) -> bool:
    return _share(of_kind(drawn, raw.FPDF_PAGEOBJ_IMAGE), page.get_bbox()) >= WHOLE_PAGE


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
    """Give a point for each mark of a letter's size, on the page with no text layer and no rotation."""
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
