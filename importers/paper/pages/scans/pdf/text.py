"""The text layer of a PDF page, as words with their type."""

import ctypes
import math
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import pypdfium2 as pdfium
from pypdfium2 import raw

from importers.paper.pages.lines import Styles
from importers.paper.pages.page import BoundingBox, Page, PrintedWord, bounding_box
from importers.paper.pages.scans.pdf.faces import Font, font_of, heavier_fonts, overprints
from importers.paper.pages.scans.pdf.hidden import drop_hidden_repeats, is_hidden
from importers.paper.pages.scans.pdf.letters import Letter, in_logical_order, on_one_line
from importers.paper.pages.scans.pdf.objects import Drawn, address_of, of_kind, rules_in, switch
from importers.paper.pages.scans.pdf.scans import has_scan, stamp_beside_ocr
from importers.paper.pages.scans.pdf.sizes import with_sized_styles

# PDFium guesses spaces between letters that stand apart. Where a page has spaces of its own, and before a stop or a
# comma, a guess is believed only if the gap is this share of the letters' height.
NARROWEST_SPACE = 0.4
# Upright letters that are sheared by more than this stand for italics.
SLANT = 0.12
# In quarters of a rotation. Text that is further from upright or sideways is a watermark across the page.
ASKEW = 0.2
# Where more of the letters than this are stroked or printed twice, that is only how the page is made.
MOST_THICKENED = 0.9
_LINE_END_HYPHEN = 2
_STROKED = (raw.FPDF_TEXTRENDERMODE_FILL_STROKE, raw.FPDF_TEXTRENDERMODE_FILL_STROKE_CLIP)


class _Setting(NamedTuple):
    """What the letters of one text object share. `angle` is clockwise, in quarters of a rotation."""

    font: Font
    size: float
    angle: float
    slant: float
    is_thickened: bool
    is_adrift: bool


class _Frame(NamedTuple):
    """The visible part of the page, as a PDF has it. It is read after so many quarter `turns` anticlockwise."""

    crop: BoundingBox
    turns: int

    def placed(self, left: float, bottom: float, right: float, top: float) -> BoundingBox:
        box = (left - self.crop[0], self.crop[3] - top, right - self.crop[0], self.crop[3] - bottom)
        width, height = self.crop[2] - self.crop[0], self.crop[3] - self.crop[1]
        for _ in range(self.turns):
            box, width, height = (box[1], width - box[2], box[3], width - box[0]), height, width
        return box


def text_layer(page: pdfium.PdfPage, drawn: list[Drawn]) -> Page:
    """What lies outside the CropBox is not on the page."""
    stamp = stamp_beside_ocr(page, drawn)
    drop_hidden_repeats(page, drawn)
    switch(stamp, False)
    scans = of_kind(drawn, raw.FPDF_PAGEOBJ_IMAGE) if has_scan(page, drawn) else []
    settings = _settings(of_kind(drawn, raw.FPDF_PAGEOBJ_TEXT), page.get_bbox(), scans)
    if not settings:
        return Page(0, 0, [])
    weights: Counter[int] = Counter()
    for text, setting in settings.values():
        weights[round(setting.angle) % 4] += round(max(text.box[2] - text.box[0], text.box[3] - text.box[1]))
    frame = _Frame(page.get_bbox(), max(weights, key=weights.__getitem__))
    _, _, width, height = frame.placed(*frame.crop)

    # PDFium finds lines and spaces on the page as it is shown.
    page.set_rotation(-90 * frame.turns % 360)
    text_page = page.get_textpage()
    letters = _styled(list(_letters(text_page, frame, {key: setting for key, (_, setting) in settings.items()})))
    text_page.close()

    # A library's stamp runs up the margin.
    first, _, last, _ = bounding_box(
        [letter.box for letter in letters if letter.turns == frame.turns] or [(0, 0, 0, 0)]
    )
    letters = [letter for letter in letters if first <= letter.box[2] and letter.box[0] <= last]

    # The sizes of an OCR layer are only those that fit its boxes.
    letters = letters if scans else with_sized_styles(letters)

    lines: list[list[PrintedWord]] = []
    for word in _words(in_logical_order(letters)):
        if lines and on_one_line(lines[-1][-1].box, word.box):
            lines[-1].append(word)
        else:
            lines.append([word])
    return Page(width, height, lines, tuple(frame.placed(*rule) for rule in rules_in(drawn)))


def _settings(texts: list[Drawn], crop: BoundingBox, scans: list[Drawn]) -> dict[int, tuple[Drawn, _Setting]]:
    """Give the texts that are on the page, by their addresses. The copies of those printed twice are switched off."""
    # An OCR layer that does not lie on its words may run off the page. What is cropped from a scan lies on that.
    scanned = bounding_box([scan.box for scan in scans] or [crop])
    adrift = {id(text) for text in texts if scans and is_hidden(text) and bounding_box([scanned, text.box]) != scanned}
    texts = [text for text in texts if _overlap(text.box, crop) or id(text) in adrift]
    seen = [text for text in texts if not is_hidden(text)]
    twice = overprints(seen)
    switch([copy for _, copy in twice], False)
    are_seen, are_twice = (
        {id(text) for text in each} for each in (seen, [first for first, copy in twice if first.box != copy.box])
    )

    fonts: dict[int, Font] = {}
    settings, size = {}, ctypes.c_float()
    for text in texts:
        handle = raw.FPDFTextObj_GetFont(text.object)
        key = address_of(handle)
        font = fonts[key] = fonts.get(key) or font_of(handle)
        raw.FPDFTextObj_GetFontSize(text.object, size)
        a, b, c, d, _, _ = (size.value * each for each in text.object.get_matrix().multiply(text.matrix).get())
        area = abs(a * d - b * c) or 1e-9
        setting = _Setting(
            font,
            round(area / (math.hypot(a, b) or 1), 1) if id(text) in are_seen else 0,
            -math.atan2(b, a) / (math.pi / 2),
            round((a * c + b * d) / area, 2),
            id(text) in are_twice or raw.FPDFTextObj_GetTextRenderMode(text.object) in _STROKED,
            id(text) in adrift,
        )
        settings[address_of(text.object.raw)] = text, setting
    level = {key: pair for key, pair in settings.items() if abs(pair[1].angle - round(pair[1].angle)) < ASKEW}
    return level or settings


def _overlap(box: BoundingBox, other: BoundingBox) -> bool:
    return box[0] <= other[2] and other[0] <= box[2] and box[1] <= other[3] and other[1] <= box[3]


def _letters(
    text_page: pdfium.PdfTextPage, frame: _Frame, settings: dict[int, _Setting]
) -> Iterator[tuple[Letter, _Setting]]:
    handle, edges, x, y = text_page.raw, raw.FS_RECTF(), ctypes.c_double(), ctypes.c_double()
    _, _, width, height = frame.placed(*frame.crop)
    after, space_at = "space", None
    for index in range(text_page.count_chars()):
        code = raw.FPDFText_GetUnicode(handle, index)
        text = "-" if code == _LINE_END_HYPHEN else chr(code) if 0 < code < 0x110000 else "\ufffd"
        if text.isspace() and raw.FPDFText_IsGenerated(handle, index):
            after = after or "guess"
            continue
        raw.FPDFText_GetLooseCharBox(handle, index, edges)
        box = frame.placed(edges.left, edges.bottom, edges.right, edges.top)
        across, down = (box[0] + box[2]) / 2, (box[1] + box[3]) / 2
        if text.isspace():
            after, space_at = "space", across
            continue
        setting = settings.get(address_of(raw.FPDFText_GetTextObject(handle, index)))
        if not setting or not (setting.is_adrift or (0 <= across <= width and 0 <= down <= height)):
            after = "space"
            continue
        if setting.slant > SLANT:
            # The box of a sheared letter takes in the space after it.
            box = (box[0], box[1], max(box[2] - setting.slant * setting.size, across), box[3])
        raw.FPDFText_GetCharOrigin(handle, index, x, y)
        baseline, turns = frame.placed(x.value, y.value, x.value, y.value)[1], round(setting.angle) % 4
        yield Letter(text, box, setting.font.styles, turns, after, space_at, setting.size, baseline), setting
        after, space_at = "", None


def _styled(letters: list[tuple[Letter, _Setting]]) -> list[Letter]:
    """Add the type that shows only beside the rest of the page."""
    settings = Counter(setting for _, setting in letters)
    heavier = heavier_fonts(Counter(setting.font for setting in settings.elements()))
    stands_out = sum(count for each, count in settings.items() if each.is_thickened) <= MOST_THICKENED * len(letters)

    def styles_of(setting: _Setting) -> Styles:
        has = {
            "bold": setting.font in heavier or (setting.is_thickened and stands_out),
            "italic": setting.slant > SLANT,
        }
        return setting.font.styles | {style for style, is_so in has.items() if is_so}

    styles = {setting: styles_of(setting) for setting in settings}
    return [
        letter if styles[setting] == letter.styles else letter._replace(styles=styles[setting])
        for letter, setting in letters
    ]


def _words(letters: list[Letter]) -> Iterator[PrintedWord]:
    kinds = Counter(letter.after for letter in letters)
    has_spaces = kinds["space"] > kinds["guess"]
    start, attached = 0, False
    for end in range(1, len(letters) + 1):
        is_spaced = end == len(letters) or _is_spaced(letters[end - 1], letters[end], has_spaces)
        if is_spaced or letters[end].styles != letters[start].styles:
            # A letter beyond the basic plane may come as two halves.
            text = "".join([letter.text for letter in letters[start:end]]).encode("utf-16", "surrogatepass")
            box = bounding_box([letter.box for letter in letters[start:end]])
            yield PrintedWord(text.decode("utf-16", "replace"), box, letters[start].styles, attached=attached)
            start, attached = end, not is_spaced


def _is_spaced(before: Letter, letter: Letter, has_spaces: bool) -> bool:
    gap = max(letter.box[0] - before.box[2], before.box[0] - letter.box[2])
    height = max(before.box[3] - before.box[1], letter.box[3] - letter.box[1])
    if letter.after == "joined":
        return False
    if not letter.after:
        return gap > NARROWEST_SPACE * height and (gap > height or letter.box[0] > before.box[2])
    is_shifted = bool({"superscript", "subscript"} & (letter.styles ^ before.styles))
    is_raised = is_shifted and gap < NARROWEST_SPACE * height / 3
    is_doubtful = letter.after == "guess" and (has_spaces or is_raised or letter.text in ".,")
    return not is_doubtful or gap > NARROWEST_SPACE * height or not on_one_line(before.box, letter.box)
