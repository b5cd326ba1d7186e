"""PDF: its text layer where a page has one, and else its image."""

from collections.abc import Iterator
from pathlib import Path

import pypdfium2 as pdfium

from importers.options import ReadingOptions
from importers.paper.pages.page import IsWanted, Page, PageError, PageImage, SourcePage
from importers.paper.pages.scans.pdf.objects import drawn_on, of_kind, switch
from importers.paper.pages.scans.pdf.scans import needs_ocr, resolutions, stamp_on
from importers.paper.pages.scans.pdf.text import text_layer
from importers.paper.pages.scans.pixels import Pixels, check_size, in_grey

# A scan is rendered as finely as it was made, within these dots an inch.
RESOLUTIONS = (300, 600)
POINTS_PER_INCH = 72
# PDFium keeps all that it has read until the document is closed.
PAGES_PER_OPENING = 25
_DAMAGED = "the page is damaged, and cannot be read."


def read(path: Path, options: ReadingOptions, is_wanted: IsWanted) -> Iterator[SourcePage]:
    with _opened(path) as document:
        count = len(document)
    for first in range(0, count, PAGES_PER_OPENING):
        with _opened(path) as document:
            for number in range(first + 1, min(first + PAGES_PER_OPENING, count) + 1):
                image = PageImage(path, number, is_pdf=True)
                yield _text_or_image(document, image, options.force_ocr) if is_wanted(number) else None


def pixels_of(image: PageImage) -> Pixels:
    try:
        with _opened(image.path) as document:
            return _rendered(document[image.number - 1])
    except pdfium.PdfiumError:
        raise PageError(_DAMAGED) from None


def _opened(path: Path) -> pdfium.PdfDocument:
    try:
        return pdfium.PdfDocument(path)
    except pdfium.PdfiumError as error:
        if error.err_code in (pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY):
            raise PageError("the PDF is encrypted. Save a copy with no password.") from None
        raise PageError("the PDF is cut short or damaged. Copy it again.") from None


def _text_or_image(document: pdfium.PdfDocument, image: PageImage, force_ocr: bool) -> SourcePage:
    try:
        page = document[image.number - 1]
        drawn = drawn_on(page)
        if not drawn:
            return Page(0, 0, [])
        if force_ocr or not of_kind(drawn, pdfium.raw.FPDF_PAGEOBJ_TEXT) or needs_ocr(page, drawn):
            return image
        text = text_layer(page, drawn)
        return text if text.lines else image
    except pdfium.PdfiumError:
        return PageError(_DAMAGED)
    except PageError as error:
        return error


def _rendered(page: pdfium.PdfPage) -> Pixels:
    """A library's stamp is left out, since OCR would take it for the book's text."""
    drawn = drawn_on(page)
    finest = max(resolutions(page, drawn), default=0.0)
    switch(stamp_on(page, drawn), False)

    # Some scanners make a page of one point for each pixel. Such a page is large enough as it is.
    coarsest = min(RESOLUTIONS[0] / POINTS_PER_INCH, 4000 / max(page.get_size()))
    scale = min(max(finest, coarsest), RESOLUTIONS[1] / POINTS_PER_INCH)
    check_size(page.get_width() * scale, page.get_height() * scale)
    return in_grey(page.render(scale=scale).to_pil())
