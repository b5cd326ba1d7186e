"""What is drawn on a PDF page, each thing in its place on the page, however deep in forms it lies."""

import ctypes
from collections.abc import Iterator
from typing import NamedTuple

import pypdfium2 as pdfium
from pypdfium2 import raw

from importers.paper.pages.page import BoundingBox

# PDFium itself stops at about this depth.
DEEPEST_FORM = 60
# In points.
THICKEST_RULE, SHORTEST_RULE = 3, 8
LIGHTEST_INK = 250


class Drawn(NamedTuple):
    """`box` is left, bottom, right and top, as a PDF has it. `matrix` leads from the object's form to the page."""

    object: pdfium.PdfObject
    box: BoundingBox
    matrix: pdfium.PdfMatrix


def drawn_on(page: pdfium.PdfPage) -> list[Drawn]:
    drawn = []
    matrices = [pdfium.PdfMatrix()]
    for each in page.get_objects(max_depth=DEEPEST_FORM):
        del matrices[each.level + 1 :]
        if each.type == raw.FPDF_PAGEOBJ_FORM:
            matrices.append(each.get_matrix().multiply(matrices[-1]))
        else:
            bounds = each.get_bounds()
            drawn.append(Drawn(each, matrices[-1].on_rect(*bounds) if each.level else bounds, matrices[-1]))
    return drawn


def of_kind(drawn: list[Drawn], *kinds: int) -> list[Drawn]:
    return [each for each in drawn if each.object.type in kinds]


def switch(drawn: list[Drawn], is_on: bool) -> None:
    """What is switched off is neither read nor rendered."""
    for each in drawn:
        raw.FPDFPageObj_SetIsActive(each.object, is_on)


def address_of(pointer: ctypes.c_void_p) -> int:
    return ctypes.cast(pointer, ctypes.c_void_p).value or 0


def is_white(painted: pdfium.PdfObject) -> bool:
    red, green, blue, alpha = channels = [ctypes.c_uint() for _ in range(4)]
    if not raw.FPDFPageObj_GetFillColor(painted, *channels):
        return False
    return alpha.value == 0 or min(red.value, green.value, blue.value) >= LIGHTEST_INK


def rules_in(drawn: list[Drawn]) -> Iterator[BoundingBox]:
    """A rule is a straight stroke, or a thin filled box."""
    fills, strokes = ctypes.c_int(), ctypes.c_int()
    for path in of_kind(drawn, raw.FPDF_PAGEOBJ_PATH):
        raw.FPDFPath_GetDrawMode(path.object, fills, strokes)
        boxes = _strokes(path) if strokes.value else [path.box] if fills.value and not is_white(path.object) else []
        for box in boxes:
            thickness, length = sorted((box[2] - box[0], box[3] - box[1]))
            if thickness <= THICKEST_RULE and length >= SHORTEST_RULE:
                yield box


def _strokes(path: Drawn) -> Iterator[BoundingBox]:
    matrix = path.object.get_matrix().multiply(path.matrix)
    x, y = ctypes.c_float(), ctypes.c_float()
    last = (0.0, 0.0)
    for index in range(raw.FPDFPath_CountSegments(path.object)):
        segment = raw.FPDFPath_GetPathSegment(path.object, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        point = matrix.on_point(x.value, y.value)
        if raw.FPDFPathSegment_GetType(segment) == raw.FPDF_SEGMENT_LINETO:
            (left, right), (bottom, top) = map(sorted, zip(last, point, strict=True))
            yield left, bottom, right, top
        last = point
