"""ALTO, versions 1 to 4."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from importers.files.xml_files import Element, elements_of
from importers.options import ReadingOptions
from importers.paper.pages.ocr_files.markup import numbers, pages_in
from importers.paper.pages.page import BoundingBox, IsWanted, Page, PrintedWord, SourcePage, spread

_STYLES = {"bold": "bold", "italics": "italic", "smallcaps": "smallcaps", "superscript": "superscript"}


def read(path: Path, options: ReadingOptions, is_wanted: IsWanted) -> Iterator[SourcePage]:
    sheet: dict[str, str] = {}

    def page_elements() -> Iterator[Element]:
        for element in elements_of(path, options.encoding, options.languages, "TextStyle", "Page"):
            if str(element.tag).endswith("TextStyle"):
                sheet[element.get("ID", "")] = element.get("FONTSTYLE", "")
            else:
                yield element

    return pages_in(page_elements(), partial(_page, sheet), is_wanted)


def _page(sheet: dict[str, str], page: Element) -> Page:
    lines = [_words(line, sheet) for line in page.iter("{*}TextLine")]
    return Page(float(page.get("WIDTH") or 0), float(page.get("HEIGHT") or 0), lines)


def _words(line: Element, sheet: dict[str, str]) -> list[PrintedWord]:
    strings = list(line.iterchildren("{*}String"))
    if not all(string.get("HPOS") for string in strings):
        return spread(" ".join(string.get("CONTENT", "") for string in strings), _box(line))

    words = []
    for string in strings:
        confidence = float(string.get("WC", "")) if string.get("WC") else None
        words += spread(string.get("CONTENT", ""), _box(string), _styles(string, sheet), confidence)
    if words and line.find("{*}HYP") is not None and not words[-1].text.endswith(("-", "¬")):
        words[-1] = words[-1]._replace(text=f"{words[-1].text}-")
    return words


def _box(element: Element) -> BoundingBox:
    left, top, width, height = numbers(element, "HPOS", "VPOS", "WIDTH", "HEIGHT")
    return left, top, left + width, top + height


def _styles(string: Element, sheet: dict[str, str]) -> frozenset[str]:
    """The nearest element that names a text style decides."""
    holders = (
        [name for name in holder.get("STYLEREFS", "").split() if name in sheet]
        for holder in (string, *string.iterancestors())
    )
    names = " ".join([string.get("STYLE", ""), *(sheet[name] for name in next(filter(None, holders), []))])
    return frozenset(_STYLES[name] for name in names.split() if name in _STYLES)
