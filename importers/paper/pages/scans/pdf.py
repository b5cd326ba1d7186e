"""PDF: its text layer where a page has one, and else its image through Tesseract."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import pypdfium2 as pdfium

from importers.context import Context
from importers.paper.pages.page import Leaf, Page, PageError
from importers.paper.pages.scans.pdf_text import text_layer
from importers.paper.pages.scans.stroke_weight import Pixels
from importers.paper.pages.scans.tesseract import Tesseract, check_size

# A scan with fewer words in its text layer has only a library's stamp there.
FEWEST_WORDS = 30
# A scan is rendered as finely as it was made, within these dots an inch.
RESOLUTIONS = (300, 600)
POINTS_PER_INCH = 72
# PDFium keeps all that it has read until the document is closed.
PAGES_PER_OPENING = 25


def read(path: Path, context: Context) -> Iterator[Leaf]:
    tesseract = Tesseract(path, context)
    with _opened(path) as document:
        count = len(document)
    for first in range(0, count, PAGES_PER_OPENING):
        with _opened(path) as document:
            for index in range(first, min(first + PAGES_PER_OPENING, count)):
                yield partial(_page, document, index, tesseract, context.force_ocr)


def _opened(path: Path) -> pdfium.PdfDocument:
    try:
        return pdfium.PdfDocument(path)
    except pdfium.PdfiumError as error:
        if error.err_code in (pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY):
            raise PageError("the PDF is encrypted. Save a copy with no password.") from None
        raise PageError("the PDF is cut short or damaged. Copy it again.") from None


def _page(document: pdfium.PdfDocument, index: int, tesseract: Tesseract, force_ocr: bool) -> Page | Callable[[], Page]:
    try:
        page = document[index]
        text = Page(0, 0, []) if force_ocr else text_layer(page)
        words = sum(map(len, text.lines))
        if words >= FEWEST_WORDS:
            return text

        objects = list(page.get_objects())
        area = page.get_width() * page.get_height()
        scans = [each for each in objects if each.type == pdfium.raw.FPDF_PAGEOBJ_IMAGE and _area(each) > area / 4]
        if not objects or (words and not scans):
            return text
        return tesseract.page(index + 1, partial(_pixels, page, scans))
    except pdfium.PdfiumError:
        raise PageError("the page is damaged, and cannot be read.") from None


def _area(image: pdfium.PdfImage) -> float:
    left, bottom, right, top = image.get_bounds()
    return float((right - left) * (top - bottom))


def _pixels(page: pdfium.PdfPage, scans: list[pdfium.PdfImage]) -> Pixels:
    finest = 0.0
    for scan in scans:
        width, height = scan.get_px_size()
        check_size(width, height)
        finest = max(finest, (width * height / _area(scan)) ** 0.5)

    # Some scanners make a page of one point for each pixel. Such a page is large enough as it is.
    coarsest = min(RESOLUTIONS[0] / POINTS_PER_INCH, 4000 / max(page.get_size()))
    scale = min(max(finest, coarsest), RESOLUTIONS[1] / POINTS_PER_INCH)
    check_size(page.get_width() * scale, page.get_height() * scale)
    pixels: Pixels = page.render(scale=scale, grayscale=True).to_numpy().copy()
    return pixels.reshape(pixels.shape[:2])
