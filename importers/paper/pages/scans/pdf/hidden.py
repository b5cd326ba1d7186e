"""Text of a PDF that no reader sees: headwords repeated for searching or for an index."""

import pypdfium2 as pdfium
from pypdfium2 import raw

from importers.paper.pages.page import BoundingBox
from importers.paper.pages.scans.pdf.objects import Drawn, is_white, of_kind, switch
from language.text.words import fold

# Where this share of the letters is unseen, they are the OCR of a scan, and what is seen is only a stamp.
OCR_LAYER = 0.7
_GROUNDS = [raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_SHADING]
_UNPAINTED = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)


def drop_hidden_repeats(page: pdfium.PdfPage, drawn: list[Drawn]) -> None:
    """Switch off the unseen text that lies over other text or repeats it. The rest may be all there is of a word."""
    objects = of_kind(drawn, raw.FPDF_PAGEOBJ_TEXT)
    hidden = [each for each in objects if is_hidden(each)]
    if len(hidden) in (0, len(objects)):
        return

    # PDFium leaves out a word that is printed twice in one place, so the two kinds are read apart.
    switch(objects, False)
    switch(hidden, True)
    unseen = page.get_textpage()
    texts = [_letters(unseen.get_text_bounded(*each.box)) for each in hidden]
    unseen_letters = len(_letters(unseen.get_text_bounded()))
    unseen.close()

    switch(objects, True)
    switch(hidden, False)
    seen = page.get_textpage()
    lines = [_letters(line) for line in seen.get_text_bounded().splitlines()]
    is_ocr = unseen_letters > OCR_LAYER * (unseen_letters + sum(map(len, lines)))
    grounds = [each.box for each in of_kind(drawn, *_GROUNDS) if not is_white(each.object)]
    kept = [
        each
        for each, letters in zip(hidden, texts, strict=True)
        if is_ocr or not (_lies_over(each, letters, seen) or _repeats(each, letters, seen, lines, grounds))
    ]
    seen.close()
    switch(kept, True)


def _lies_over(hidden: Drawn, letters: str, seen: pdfium.PdfTextPage) -> bool:
    left, bottom, right, top = hidden.box
    inset = (top - bottom) / 3
    under = seen.get_text_bounded(left + inset, bottom + inset, right - inset, top - inset)
    return len(_letters(under)) > len(letters) / 2


def _repeats(
    hidden: Drawn, letters: str, seen: pdfium.PdfTextPage, lines: list[str], grounds: list[BoundingBox]
) -> bool:
    """White letters on a dark ground are seen, though an example beside them has the same word."""
    left, bottom, right, top = hidden.box
    across, up = (left + right) / 2, (bottom + top) / 2
    if not _is_unpainted(hidden) and any(box[0] < across < box[2] and box[1] < up < box[3] for box in grounds):
        return False
    beside = _letters(seen.get_text_bounded(bottom=bottom, top=top))
    return bool(letters) and (letters in beside or any(line.startswith(letters) for line in lines))


def is_hidden(text: Drawn) -> bool:
    is_filled = raw.FPDFTextObj_GetTextRenderMode(text.object) == raw.FPDF_TEXTRENDERMODE_FILL
    return is_white(text.object) if is_filled else _is_unpainted(text)


def _is_unpainted(text: Drawn) -> bool:
    return raw.FPDFTextObj_GetTextRenderMode(text.object) in _UNPAINTED


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, fold(text)))
