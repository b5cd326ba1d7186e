"""The type of a PDF's text: what its fonts say of themselves, and what is made of them by the way they are drawn."""

import ctypes
import re
import struct
from collections import Counter
from typing import NamedTuple

from pypdfium2 import raw

from importers.paper.pages.lines import Styles
from importers.paper.pages.scans.pdf.objects import Drawn, address_of

# PDFium works out a weight from the width of the stems. Computer Modern's bold has 570, and no real font over 1,000.
BOLD_WEIGHTS = (550, 1000)
# Makers measure stems differently, so a bold font must also be so much heavier than the text's.
HEAVIER = 1.3
# A medium face with more than this share of its family's letters is that of the text itself.
BODY_SHARE = 2 / 3
# Text is printed over itself if its copy is within this share of its height.
OVERPRINT = 0.15

_ITALIC_FLAG, _SMALL_CAPITALS_FLAG, _FORCED_BOLD_FLAG = 1 << 6, 1 << 17, 1 << 18
# After the usual words come their short forms, the fonts of TeX, and those of Linux Libertine.
_BOLD_NAME = re.compile(
    r"(?i:bold|black(?!let|adder)|heavy|(?<!aca)demi|fett|-bd)|[a-z](?:Bd|Sb|Hv|Blk)(?![a-z])|[-,]BI?$|-W[6-9]$"
    r"|(?i:^(?:cm|ec|sf)(?:ss)?(?:bx|b\d|bi|rb|sx|xc))|^Lin\w+[OT][BZ]I?$|NimbusRom.*Medi"
)
_ITALIC_NAME = re.compile(
    r"Ital|(?i:italic|(?<![a-z])ital|obli|slant|kursiv|-it\b|boldit)|[a-z]It(?![a-z])|[-,]B?I$"
    r"|(?i:^(?:cm|ec|sf)(?:bx)?(?:ti|sl|bi|ssi))|^Lin\w+[OT][BZ]?I$"
)
# In the name of a Chinese font, SC is for its simplified characters.
_SMALL_CAPITALS_NAME = re.compile(
    r"(?i:smallcap|smcp|^(?:cmcsc|(?:ec|sf)[cx]c))|(?<!All)Caps|^(?!Noto|.*(?:Han|CJK|Fang|ti)).*[a-z-]SC(?![a-z])"
)
_MEDIUM_NAME = re.compile(r"Medi(?!ev|ae)|(?i:-medi)|Md(?![a-z])")
_NO_NAME = re.compile(r"|[A-Za-z_]{0,7}[-_]?\d[\w-]*")


class Font(NamedTuple):
    """`weight` is 0 if nothing is known of the font's stems."""

    name: str
    styles: Styles
    weight: int

    @property
    def family(self) -> str:
        return re.split(r"[-,]|Medi|Md|Regu|Light|Book", self.name)[0]


def font_of(handle: raw.FPDF_FONT) -> Font:
    """A subset's name may be a mere number, while the embedded font has its style in its own tables."""
    name = ctypes.create_string_buffer(256)
    raw.FPDFFont_GetBaseFontName(handle, name, len(name))
    own = name.value.decode("latin-1").rpartition("+")[2].removesuffix("-Identity-H")
    flags, stated = max(raw.FPDFFont_GetFlags(handle), 0), _stated_styles(handle)
    has = {
        "bold": _BOLD_NAME.search(own) or flags & _FORCED_BOLD_FLAG,
        "italic": _ITALIC_NAME.search(own) or flags & _ITALIC_FLAG,
        "smallcaps": _SMALL_CAPITALS_NAME.search(own) or flags & _SMALL_CAPITALS_FLAG,
    }
    styles = frozenset(style for style, is_so in has.items() if is_so)
    return Font(own, styles | stated, max(raw.FPDFFont_GetWeight(handle), 0))


def _stated_styles(handle: raw.FPDF_FONT) -> Styles:
    """Read `macStyle` in the `head` table of an embedded TrueType or OpenType font."""
    length = ctypes.c_size_t()
    if raw.FPDFFont_GetIsEmbedded(handle) != 1 or not raw.FPDFFont_GetFontData(handle, None, 0, length):
        return frozenset()
    data = (ctypes.c_uint8 * length.value)()
    raw.FPDFFont_GetFontData(handle, data, length.value, length)
    try:
        kind, count = struct.unpack_from(">4sH", data)
        tables = range(count if kind in (b"\0\1\0\0", b"true", b"OTTO") else 0)
        offsets = dict(struct.unpack_from(">4s4xI", data, 12 + 16 * table) for table in tables)
        (bits,) = struct.unpack_from(">H", data, offsets[b"head"] + 44)
    except (struct.error, KeyError):
        return frozenset()
    return frozenset(style for bit, style in ((1, "bold"), (2, "italic")) if bits & bit)


def heavier_fonts(letters: Counter[Font]) -> set[Font]:
    """Give the fonts that are bold only beside the page's others. `letters` are counted for each."""
    plain = Counter({font: count for font, count in letters.items() if "bold" not in font.styles})
    return {font for font in plain if _is_bold_medium(font, plain) or _has_thick_stems(font, plain)}


def _is_bold_medium(font: Font, letters: Counter[Font]) -> bool:
    family = [other for other in letters if other.family == font.family]
    medium = sum(letters[other] for other in family if _MEDIUM_NAME.search(other.name))
    return bool(_MEDIUM_NAME.search(font.name)) and medium < BODY_SHARE * sum(letters[other] for other in family)


def _has_thick_stems(font: Font, letters: Counter[Font]) -> bool:
    """Many makers guess the stems from a font's bounds. So they count only where the name says nothing."""
    alike = Counter({other: count for other, count in letters.items() if other.styles == font.styles})
    # A word list may have more letters in its headwords than in their meanings.
    usual = [other for other, count in alike.items() if count >= (1 - BODY_SHARE) * alike.total()]
    body = min(usual, key=lambda other: other.weight, default=font)
    is_unsaid = _NO_NAME.fullmatch(font.name) or _MEDIUM_NAME.search(font.name) or font.name == body.name
    return bool(is_unsaid) and max(HEAVIER * body.weight, BOLD_WEIGHTS[0]) <= font.weight <= BOLD_WEIGHTS[1]


def overprints(texts: list[Drawn]) -> list[tuple[Drawn, Drawn]]:
    """Give each text that is drawn again in nearly the same place, to make it bold, with its copy."""
    pairs = []
    earlier: dict[tuple[int, float, float], list[Drawn]] = {}
    for text in texts:
        left, bottom, right, top = text.box
        font = address_of(raw.FPDFTextObj_GetFont(text.object))
        alike = earlier.setdefault((font, round(right - left, 1), round(top - bottom, 1)), [])
        reach = OVERPRINT * min(top - bottom, 4 * (right - left))
        first = next((each for each in alike if max(abs(each.box[0] - left), abs(each.box[1] - bottom)) < reach), None)
        if first:
            pairs.append((first, text))
        else:
            alike.append(text)
    return pairs
