"""The XML of ABBYY FineReader."""

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from statistics import mean

from importers.files.xml_files import Element, elements_of
from importers.options import ReadingOptions
from importers.paper.pages.ocr_files.markup import numbers, pages_in, spread_letters
from importers.paper.pages.page import BoundingBox, IsWanted, Page, PrintedWord, SourcePage, bounding_box

_STYLES = ("bold", "italic", "smallcaps", "superscript", "subscript")


def read(path: Path, options: ReadingOptions, is_wanted: IsWanted) -> Iterator[SourcePage]:
    return pages_in(elements_of(path, options.encoding, options.languages, "page"), _page, is_wanted)


def _page(page: Element) -> Page:
    width, height = numbers(page, "width", "height")
    return Page(width, height, [list(_words(line)) for line in page.iter("{*}line")])


def _words(line: Element) -> Iterator[PrintedWord]:
    runs = list(line.iterchildren("{*}formatting"))
    if line.find("{*}formatting/{*}charParams") is None:
        # Only the line is placed.
        styles = [_styles(run) for run in runs for _ in run.text or ""]
        yield from spread_letters("".join(run.text or "" for run in runs), styles, _box(line))
        return

    attached = False
    for run in runs:
        for is_word, group in groupby(run.iterchildren("{*}charParams"), lambda letter: bool(_text(letter))):
            if is_word:
                letters = list(group)
                box = bounding_box([_box(letter) for letter in letters])
                yield PrintedWord("".join(map(_text, letters)), box, _styles(run), _confidence(letters), attached)
            attached = is_word


def _text(letter: Element) -> str:
    """The letter may stand before or after its list of variants."""
    return "".join([letter.text or "", *(child.tail or "" for child in letter)]).strip()


def _confidence(letters: list[Element]) -> float | None:
    values = [float(letter.get("charConfidence", -1)) for letter in letters]
    return mean(known) / 100 if (known := [value for value in values if 0 <= value <= 100]) else None


def _styles(run: Element) -> frozenset[str]:
    return frozenset(style for style in _STYLES if run.get(style) in ("true", "1"))


def _box(element: Element) -> BoundingBox:
    left, top, right, bottom = numbers(element, "l", "t", "r", "b")
    return left, top, right, bottom
