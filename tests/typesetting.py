"""Model-written lines with `<b>`, `<i>` and `<sc>`, set as a page image."""

import re
import shutil
from functools import cache
from importlib.resources import files

import pytest
from PIL import Image, ImageDraw, ImageFont

needs_tesseract = pytest.mark.skipif(not shutil.which("tesseract"), reason="Tesseract is not installed")
MARGIN, LEADING, INDENT = 80, 56, 40
LINES = [
    "<b>abide</b> <i>verb</i> to wait for the coming of one",
    "who is late; to stay behind.",
    "<b>barrow</b> <i>noun</i> a small cart with one wheel,",
    "used in the garden and the field.",
    "<b>bramble</b> <i>noun</i> a wild bush with thorns",
    "and with black fruit in the autumn.",
    "<b>candle</b> <i>noun</i> a stick of wax that gives",
    "light in the house at night.",
    "<b>drought</b> <i>noun</i> a long time with no rain,",
    "when the rivers and the wells are dry.",
    "<b>furrow</b> <i>noun</i> the line that a plough",
    "has cut in the earth of a field.",
    "<b>gather</b> <i>verb</i> to bring things together",
    "from many places into one heap.",
    "<b>harbour</b> <i>verb</i> to give shelter to a ship,",
    "or to a man who has no home.",
]


@cache
def font(tag="", size=36):
    name = "NotoSerif-Italic[wdth,wght].ttf" if tag == "i" else "NotoSerif[wdth,wght].ttf"
    face = ImageFont.truetype(str(files("fontpkg_noto_serif") / "files" / name), size * 0.78 if tag == "sc" else size)
    face.set_variation_by_axes([750 if tag == "b" else 400, 100])
    return face


def page_of(lines):
    """A line that does not begin in bold is indented."""
    page = Image.new("L", (1100, 2 * MARGIN + LEADING * len(lines)), 255)
    for row, line in enumerate(lines, 1):
        left = MARGIN if line.startswith("<b>") else MARGIN + INDENT
        for tag, marked, plain in re.findall(r"<(\w+)>(.*?)</\1>|([^<]+)", line):
            ImageDraw.Draw(page).text((left, MARGIN + row * LEADING - 20), marked or plain, 0, font(tag), "ls")
            left += font(tag).getlength(marked or plain)
    return page


def with_new_letters(lines):
    """Spell the headwords with two letters that English lacks."""
    return [re.sub(r"(?<=<b>)\w+", lambda word: word[0].replace("r", "ŋ").replace("a", "ɔ"), line) for line in lines]
