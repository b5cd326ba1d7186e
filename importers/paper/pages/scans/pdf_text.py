"""The text layer of a PDF page, as words with their type."""

import ctypes
import math
import re
from collections import Counter
from collections.abc import Iterator
from functools import cache

import pypdfium2 as pdfium
from pypdfium2 import raw

from importers.paper.pages.page import BoundingBox, Page, PrintedWord, bounding_box
from importers.paper.pages.scans.pdf_hidden import drop_hidden_repeats
from importers.paper.pages.scans.pdf_letters import Letter, in_logical_order, on_one_line

# PDFium guesses spaces between letters that stand apart. Where a page has spaces of its own, and before a stop or a
# comma, a guess is believed only if the gap is this share of the letters' height.
NARROWEST_SPACE = 0.4
BOLD_WEIGHT = 600
_LINE_END_HYPHEN = 2
_ITALIC_FLAG, _FORCED_BOLD_FLAG = 1 << 6, 1 << 18
_BOLD_NAME = re.compile(rb"bold|black|heavy|demi|-bd|cmbx|sfbx", re.IGNORECASE)
_ITALIC_NAME = re.compile(rb"ital|oblique|-it\b|boldit|cmti|sfti", re.IGNORECASE)


def text_layer(page: pdfium.PdfPage) -> Page:
    left, bottom, right, top = page.get_bbox()
    size = (right - left, top - bottom)
    drop_hidden_repeats(page)
    text_page = page.get_textpage()
    letters = list(_letters(text_page, left, top))
    text_page.close()
    if not letters:
        return Page(*size, [])

    turns = Counter(letter.turns for letter in letters).most_common(1)[0][0]
    for _ in range(turns):
        letters = [letter._replace(box=_turned(letter.box, size[0])) for letter in letters]
        size = size[::-1]
    # A library's stamp runs up the margin.
    first, _, last, _ = bounding_box([letter.box for letter in letters if letter.turns == turns])
    letters = [letter for letter in letters if first <= letter.box[2] and letter.box[0] <= last]

    lines: list[list[PrintedWord]] = []
    for word in _words(in_logical_order(letters)):
        if lines and on_one_line(lines[-1][-1].box, word.box):
            lines[-1].append(word)
        else:
            lines.append([word])
    return Page(*size, lines)


def _letters(text_page: pdfium.PdfTextPage, left: float, top: float) -> Iterator[Letter]:
    handle, edges, flags = text_page.raw, raw.FS_RECTF(), ctypes.c_int()
    name = ctypes.create_string_buffer(256)
    after, space_at = "space", None
    for index in range(text_page.count_chars()):
        code = raw.FPDFText_GetUnicode(handle, index)
        text = "-" if code == _LINE_END_HYPHEN else chr(code) if 0 < code < 0x110000 else "\ufffd"
        if text.isspace():
            after = after or "guess" if raw.FPDFText_IsGenerated(handle, index) else "space"
            if not raw.FPDFText_IsGenerated(handle, index) and raw.FPDFText_GetLooseCharBox(handle, index, edges):
                space_at = (edges.left + edges.right) / 2 - left
            continue
        raw.FPDFText_GetLooseCharBox(handle, index, edges)
        name.value = b""
        raw.FPDFText_GetFontInfo(handle, index, name, len(name), flags)
        turns = round(raw.FPDFText_GetCharAngle(handle, index) / (math.pi / 2)) % 4
        box = (edges.left - left, top - edges.top, edges.right - left, top - edges.bottom)
        # A font with no name tells its weight only by the width of its stems.
        is_heavy = not name.value and raw.FPDFText_GetFontWeight(handle, index) >= BOLD_WEIGHT
        yield Letter(text, box, _styles(b"bold" if is_heavy else name.value, flags.value), turns, after, space_at)
        after, space_at = "", None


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
    is_doubtful = letter.after == "guess" and (has_spaces or letter.text in ".,")
    return not is_doubtful or gap > NARROWEST_SPACE * height or not on_one_line(before.box, letter.box)


def _turned(box: BoundingBox, width: float) -> BoundingBox:
    """Turn the page anticlockwise."""
    return box[1], width - box[2], box[3], width - box[0]


@cache
def _styles(font: bytes, flags: int) -> frozenset[str]:
    name = font.rpartition(b"+")[2]
    has = {
        "bold": _BOLD_NAME.search(name) or flags & _FORCED_BOLD_FLAG,
        "italic": _ITALIC_NAME.search(name) or flags & _ITALIC_FLAG,
    }
    return frozenset(style for style, is_so in has.items() if is_so)
