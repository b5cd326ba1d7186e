"""hOCR, which is also what Tesseract is asked for."""

from collections.abc import Iterable, Iterator
from pathlib import Path

import regex
from lxml import etree

from importers.files.xml_files import Element
from importers.options import ReadingOptions
from importers.paper.pages.ocr_files.markup import pages_in
from importers.paper.pages.page import BoundingBox, IsWanted, Page, PrintedWord, SourcePage, spread
from language.errors import InputError
from language.files.decoding import bounded_lines_of

_LINES = frozenset({"ocr_line", "ocrx_line", "ocr_header", "ocr_footer", "ocr_caption", "ocr_textfloat"})
_TAG_STYLES = {"b": "bold", "strong": "bold", "i": "italic", "em": "italic", "sup": "superscript"}
_BOX = regex.compile(r"\bbbox +(-?[\d.]+) +(-?[\d.]+) +(-?[\d.]+) +(-?[\d.]+)")
_CONFIDENCE = regex.compile(r"\bx_wconf +([\d.]+)")


def read(path: Path, options: ReadingOptions, is_wanted: IsWanted) -> Iterator[SourcePage]:
    def lines() -> Iterator[str]:
        is_whole = False
        for line in bounded_lines_of(path, options.encoding, options.languages):
            is_whole = is_whole or bool(regex.search("(?i)</(?:body|html)", line))
            yield line
        if not is_whole:
            raise InputError(f"{path.name}: the file is cut short: it never reaches </body>. Save it again.")

    return pages_in(page_elements(lines()), page_of, is_wanted)


def page_elements(lines: Iterable[str]) -> Iterator[Element]:
    parser = etree.HTMLPullParser(["end"], tag="div", encoding="utf-8")
    for line in lines:
        parser.feed(line.encode())
        for _, element in parser.read_events():
            if "ocr_page" in _classes(element):
                yield element
                element.clear()


def page_of(page: Element) -> Page:
    _, _, width, height = _box(page) if _BOX.search(page.get("title", "")) else (0, 0, 0, 0)
    lines = [element for element in page.iter(etree.Element) if not _LINES.isdisjoint(_classes(element))]
    innermost = [
        line for line in lines if all(_LINES.isdisjoint(_classes(child)) for child in line.iterchildren(etree.Element))
    ]
    return Page(width, height, [_words(line) for line in innermost])


def _words(line: Element) -> list[PrintedWord]:
    elements = [
        element for element in line.iter(etree.Element) if not {"ocrx_word", "ocr_word"}.isdisjoint(_classes(element))
    ]
    placed = [element for element in elements if _BOX.search(element.get("title", ""))]
    words = []
    for element in placed or [line]:
        tags = [each.tag for each in (*element.iter(etree.Element), *element.iterancestors())] if placed else []
        found = _CONFIDENCE.search(element.get("title", ""))
        styles = frozenset(style for tag, style in _TAG_STYLES.items() if tag in tags)
        words += spread(
            "".join(element.itertext()).strip(), _box(element), styles, float(found[1]) / 100 if found else None
        )
    return words


def _classes(element: Element) -> list[str]:
    return element.get("class", "").split()


def _box(element: Element) -> BoundingBox:
    found = _BOX.search(element.get("title", ""))
    left, top, right, bottom = map(float, found.groups() if found else ())
    return left, top, right, bottom
