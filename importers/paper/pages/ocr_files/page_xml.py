"""PAGE XML, as Transkribus, eScriptorium and OCR-D write it."""

from collections.abc import Iterator
from pathlib import Path

import regex

from importers.files.xml_files import Element, elements_of
from importers.options import ReadingOptions
from importers.paper.pages.ocr_files.markup import numbers, pages_in
from importers.paper.pages.page import BoundingBox, IsWanted, Page, PrintedWord, SourcePage, bounding_box, spread

_STYLES = {"bold": "bold", "italic": "italic", "smallCaps": "smallcaps", "superscript": "superscript"}
# Transkribus keeps type in an attribute: custom="textStyle {offset:0; length:5; bold:true;}"
_CUSTOM_STYLE = regex.compile(r"textStyle \{offset:(\d+); ?length:(\d+);([^}]*)\}")


def read(path: Path, options: ReadingOptions, is_wanted: IsWanted) -> Iterator[SourcePage]:
    return pages_in(elements_of(path, options.encoding, options.languages, "Page"), _page, is_wanted)


def _page(page: Element) -> Page:
    width, height = numbers(page, "imageWidth", "imageHeight")
    lines = []
    for region in page.iter("{*}TextRegion"):
        own = [_words(line) for line in region.iterchildren("{*}TextLine")]
        lines += own if any(own) or region.find("{*}TextRegion") is not None else _region_lines(region)
    return Page(width, height, lines)


def _region_lines(region: Element) -> list[list[PrintedWord]]:
    """A region may have its text and no lines."""
    rows = _text(region)[0].splitlines()
    left, top, right, bottom = _box(region) if rows else (0, 0, 0, 0)
    step = (bottom - top) / max(len(rows), 1)
    return [spread(row, (left, top + place * step, right, top + (place + 1) * step)) for place, row in enumerate(rows)]


def _words(line: Element) -> list[PrintedWord]:
    """The line's own text goes before its words', since that is the one that people correct."""
    text, confidence = _text(line)
    placed = [word for element in line.iterchildren("{*}Word") for word in _word(element, line)]
    if not text.strip() or text.split() == [word.text for word in placed]:
        return placed

    words = spread(text, _box(line), _styles(line), confidence)
    starts = [found.start() for found in regex.finditer(r"\S+", text)]
    for offset, length, settings in _CUSTOM_STYLE.findall(line.get("custom", "")):
        styles = {style for name, style in _STYLES.items() if f"{name}:true" in settings}
        for place, start in enumerate(starts[: len(words)]):
            if 0 <= start - int(offset) < int(length):
                words[place] = words[place]._replace(styles=words[place].styles | styles)
    return words


def _word(word: Element, line: Element) -> list[PrintedWord]:
    text, confidence = _text(word)
    return spread(text, _box(word), _styles(word) | _styles(line), confidence) if text else []


def _text(element: Element) -> tuple[str, float | None]:
    """Of several readings, the one with the lowest index is the main one."""
    reading = min(element.iterchildren("{*}TextEquiv"), key=lambda each: int(each.get("index", 0)), default=None)
    if reading is None:
        return "", None
    return reading.findtext("{*}Unicode") or "", float(reading.get("conf", "")) if reading.get("conf") else None


def _styles(element: Element) -> frozenset[str]:
    settings = [setting for style in element.iterchildren("{*}TextStyle") for setting in style.items()]
    return frozenset(_STYLES[name] for name, value in settings if name in _STYLES and value in ("true", "1"))


def _box(element: Element) -> BoundingBox:
    points = [
        point.split(",") for outline in element.iterchildren("{*}Coords") for point in outline.get("points", "").split()
    ]
    points += [[point.get("x", ""), point.get("y", "")] for point in element.iterfind("{*}Coords/{*}Point")]
    return bounding_box([(float(x), float(y), float(x), float(y)) for x, y in points])
