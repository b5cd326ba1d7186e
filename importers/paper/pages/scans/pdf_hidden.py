"""Text of a PDF that no reader sees: headwords repeated for searching or for an index."""

import ctypes

import pypdfium2 as pdfium
from pypdfium2 import raw

from importers.paper.pages.page import BoundingBox
from language.text.words import fold

# Where this share of the letters is unseen, they are the OCR of a scan, and what is seen is only a stamp.
OCR_LAYER = 0.7
LIGHTEST_INK = 250
_GROUNDS = [raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_SHADING]
_UNPAINTED = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)


def drop_hidden_repeats(page: pdfium.PdfPage) -> None:
    """Switch off the unseen text that lies over other text or repeats it. The rest may be all there is of a word."""
    objects = list(page.get_objects([raw.FPDF_PAGEOBJ_TEXT]))
    hidden = [each for each in objects if _is_hidden(each)]
    if len(hidden) in (0, len(objects)):
        return

    # PDFium leaves out a word that is printed twice in one place, so the two kinds are read apart.
    _switch(objects, False)
    _switch(hidden, True)
    unseen = page.get_textpage()
    texts = [_letters(unseen.get_text_bounded(*each.get_bounds())) for each in hidden]
    unseen_letters = len(_letters(unseen.get_text_bounded()))
    unseen.close()

    _switch(objects, True)
    _switch(hidden, False)
    seen = page.get_textpage()
    lines = [_letters(line) for line in seen.get_text_bounded().splitlines()]
    is_ocr = unseen_letters > OCR_LAYER * (unseen_letters + sum(map(len, lines)))
    grounds = [each.get_bounds() for each in page.get_objects(_GROUNDS) if not _is_white(each)]
    kept = [
        each
        for each, letters in zip(hidden, texts, strict=True)
        if is_ocr or not (_lies_over(each, letters, seen) or _repeats(each, letters, seen, lines, grounds))
    ]
    seen.close()
    _switch(kept, True)


def _lies_over(hidden: pdfium.PdfObject, letters: str, seen: pdfium.PdfTextPage) -> bool:
    left, bottom, right, top = hidden.get_bounds()
    inset = (top - bottom) / 3
    under = seen.get_text_bounded(left + inset, bottom + inset, right - inset, top - inset)
    return len(_letters(under)) > len(letters) / 2


def _repeats(
    hidden: pdfium.PdfObject, letters: str, seen: pdfium.PdfTextPage, lines: list[str], grounds: list[BoundingBox]
) -> bool:
    """White letters on a dark ground are seen, though an example beside them has the same word."""
    left, bottom, right, top = hidden.get_bounds()
    across, up = (left + right) / 2, (bottom + top) / 2
    if not _is_unpainted(hidden) and any(box[0] < across < box[2] and box[1] < up < box[3] for box in grounds):
        return False
    beside = _letters(seen.get_text_bounded(bottom=bottom, top=top))
    return bool(letters) and (letters in beside or any(line.startswith(letters) for line in lines))


def _is_hidden(text: pdfium.PdfObject) -> bool:
    is_filled = raw.FPDFTextObj_GetTextRenderMode(text) == raw.FPDF_TEXTRENDERMODE_FILL
    return _is_white(text) if is_filled else _is_unpainted(text)


def _is_unpainted(text: pdfium.PdfObject) -> bool:
    return raw.FPDFTextObj_GetTextRenderMode(text) in _UNPAINTED


def _is_white(painted: pdfium.PdfObject) -> bool:
    red, green, blue, alpha = channels = [ctypes.c_uint() for _ in range(4)]
    if not raw.FPDFPageObj_GetFillColor(painted, *channels):
        return False
    return alpha.value == 0 or min(red.value, green.value, blue.value) >= LIGHTEST_INK


def _switch(objects: list[pdfium.PdfObject], is_on: bool) -> None:
    for each in objects:
        raw.FPDFPageObj_SetIsActive(each, is_on)


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, fold(text)))
