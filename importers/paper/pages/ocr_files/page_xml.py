"""PAGE XML, as Transkribus, eScriptorium and OCR-D write it."""

from collections.abc import Iterator
from pathlib import Path

import regex
from rapidfuzz.distance import Levenshtein

from importers.files.xml_files import Element, elements_of
from importers.options import ReadingOptions
from importers.paper.pages.lines import PLAIN, Styles
from importers.paper.pages.ocr_files.markup import numbers, pages_in, spread_letters
from importers.paper.pages.page import BoundingBox, Cell, IsWanted, Page, PrintedWord, SourcePage, bounding_box, spread

_STYLES = {
    "bold": "bold",
    "italic": "italic",
    "smallCaps": "smallcaps",
    "superscript": "superscript",
    "subscript": "subscript",
}
# Transkribus keeps type in an attribute: custom="textStyle {offset:0; length:5; bold:true;}"
_CUSTOM_STYLE = regex.compile(r"\btextStyle\s*\{([^}]*)\}")
_SETTING = regex.compile(r"(\w+)\s*:\s*([^;\s]*)")
_ON = ("true", "1")


def read(path: Path, options: ReadingOptions, is_wanted: IsWanted) -> Iterator[SourcePage]:
    return pages_in(elements_of(path, options.encoding, options.languages, "Page"), _page, is_wanted)


def _page(page: Element) -> Page:
    width, height = numbers(page, "imageWidth", "imageHeight")
    cells = _cells(page)
    lines = []
    for region in page.iter("{*}TextRegion", "{*}TableCell"):
        own = [_words(line) for line in region.iterchildren("{*}TextLine")]
        own = own if any(own) or region.find("{*}TextRegion") is not None else _region_lines(region)
        cell = next((cells[holder] for holder in (region, *region.iterancestors()) if holder in cells), None)
        lines += [[word._replace(cell=cell) for word in line] for line in own] if cell else own
    rules = [_box(rule) for rule in page.iter("{*}SeparatorRegion") if rule.find("{*}Coords") is not None]
    return Page(width, height, lines, tuple(rules))


def _cells(page: Element) -> dict[Element, Cell]:
    """Transkribus has an element for a cell, and PAGE 2019 a role for a region. Rows count on through the page."""
    cells: dict[Element, Cell] = {}
    for table in page.iter("{*}TableRegion"):
        places = {cell: (*numbers(cell, "row", "col"), False) for cell in table.iterchildren("{*}TableCell")}
        for region in table.iterchildren("{*}TextRegion"):
            for role in region.iterfind("{*}Roles/{*}TableCellRole"):
                places[region] = (*numbers(role, "rowIndex", "columnIndex"), role.get("header") in _ON)

        rows, columns = (sorted({place[side] for place in places.values()}) for side in (0, 1))
        first = max((cell.row + 1 for cell in cells.values()), default=0)
        # The cells that head their rows make no row of headings.
        plain_rows = {row for row, _, is_header in places.values() if not is_header}
        for element, (row, column, _) in places.items():
            cells[element] = Cell(first + rows.index(row), columns.index(column), len(columns), row not in plain_rows)
    return cells


def _region_lines(region: Element) -> list[list[PrintedWord]]:
    """A region may have its text and no lines."""
    rows = _text(region)[0].splitlines()
    left, top, right, bottom = _box(region) if rows else (0, 0, 0, 0)
    step = (bottom - top) / max(len(rows), 1)
    boxes = ((left, top + place * step, right, top + (place + 1) * step) for place in range(len(rows)))
    return [spread(row, box, _styles(region)) for row, box in zip(rows, boxes, strict=True)]


def _words(line: Element) -> list[PrintedWord]:
    """The line's own text goes before its words', since that is the one that people correct."""
    words = [(word, text) for word in line.iterchildren("{*}Word") if (text := " ".join(_text(word)[0].split()))]
    of_words = " ".join(text for _, text in words)
    own, confidence = _text(line)
    text = own if own.strip() else of_words

    styles = [_styles(line)] * len(text)
    by_words = [each for word, own in words for each in (*_with_custom(word, [_styles(word)] * len(own)), PLAIN)]
    for change in Levenshtein.opcodes(of_words, text) if words else ():
        for step, place in enumerate(range(change.dest_start, change.dest_end)):
            styles[place] = by_words[
                change.src_start + step if change.tag != "insert" else max(change.src_start - 1, 0)
            ]
    styles = _with_custom(line, styles)
    if text.split() != of_words.split():
        return spread_letters(text, styles, _box(line), confidence)

    placed, end = [], 0
    for word, own in words:
        start = text.index(own.split()[0], end)
        for part in own.split():
            end = text.index(part, end) + len(part)
        placed += spread_letters(text[start:end], styles[start:end], _box(word), _text(word)[1])
    return placed


def _text(element: Element) -> tuple[str, float | None]:
    """Of several readings, the one with the lowest index is the main one."""
    reading = min(element.iterchildren("{*}TextEquiv"), key=lambda each: int(each.get("index", 0)), default=None)
    if reading is None:
        return "", None
    return reading.findtext("{*}Unicode") or "", float(reading.get("conf", "")) if reading.get("conf") else None


def _customs(element: Element) -> list[dict[str, str]]:
    return [dict(_SETTING.findall(settings)) for settings in _CUSTOM_STYLE.findall(element.get("custom", ""))]


def _styles(element: Element) -> Styles:
    """A word has the type of its line and its region, in all that it does not state itself."""
    parent = element.getparent()
    styles = PLAIN if parent is None else _styles(parent)
    whole = [settings for settings in _customs(element) if "offset" not in settings]
    for settings in (*(dict(style.items()) for style in element.iterchildren("{*}TextStyle")), *whole):
        styles = _changed(styles, settings)
    return styles


def _with_custom(element: Element, styles: list[Styles]) -> list[Styles]:
    """`styles` are those of each letter."""
    for settings in _customs(element):
        if "offset" in settings:
            start = int(settings["offset"])
            letters = slice(start, start + int(settings.get("length", len(styles))))
            styles[letters] = [_changed(each, settings) for each in styles[letters]]
    return styles


def _changed(styles: Styles, settings: dict[str, str]) -> Styles:
    stated = {style: settings[name] in _ON for name, style in _STYLES.items() if name in settings}
    return frozenset(style for style in {*styles, *stated} if stated.get(style, True))


def _box(element: Element) -> BoundingBox:
    points = [
        point.split(",") for outline in element.iterchildren("{*}Coords") for point in outline.get("points", "").split()
    ]
    points += [[point.get("x", ""), point.get("y", "")] for point in element.iterfind("{*}Coords/{*}Point")]
    return bounding_box([(float(x), float(y), float(x), float(y)) for x, y in points])
