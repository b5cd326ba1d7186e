"""Images of typed cards and pages, for the demo and for tests."""

import textwrap
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path

import PIL.Image
from PIL import ImageDraw, ImageFont

PAPER, INK = "#f1e8d0", "#2b2620"
MARGIN, LINE = 70, 74


def draw_text(path: Path, size: tuple[int, int], paragraphs: Sequence[str]) -> None:
    font = ImageFont.truetype(str(files("fontpkg_noto_serif") / "files" / "NotoSerif[wdth,wght].ttf"), 44)
    image = PIL.Image.new("RGB", size, PAPER)
    lines = [line for text in paragraphs for line in textwrap.wrap(text, (size[0] - 2 * MARGIN) // 25) or [""]]
    for number, line in enumerate(lines):
        ImageDraw.Draw(image).text((MARGIN, MARGIN + number * LINE), line, INK, font)
    image.save(path)
