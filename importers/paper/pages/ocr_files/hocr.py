"""hOCR, which is also what Tesseract is asked for."""

from collections.abc import Iterable, Iterator, Set
from pathlib import Path

import regex
from lxml import etree

from importers.files.xml_files import Element
from importers.options import ReadingOptions
from importers.paper.pages.lines import Run, Styles
from importers.paper.pages.ocr_files.markup import pages_in, spread_letters
from importers.paper.pages.page import BoundingBox, IsWanted, Page, PrintedWord, SourcePage, bounding_box
from language.errors import InputError
from language.files.decoding import bounded_lines_of

_LINES = frozenset({"ocr_line", "ocrx_line", "ocr_header", "ocr_footer", "ocr_caption", "ocr_textfloat"})
_WORDS = frozenset({"ocrx_word", "ocr_word"})
_PARTS = frozenset({"ocrx_cinfo", "ocr_cinfo", "ocr_glyph", "ocr_symbol", "alternatives", "alt"})
_NAMED_STYLES = {"bold": "bold", "italic": "italic", "small-caps": "smallcaps"}
_SHIFTED = regex.compile(r"vertical-align\s*:\s*(super|sub)")
_TAG_STYLES = {"b": "bold", "strong": "bold", "i": "italic", "em": "italic", "sup": "superscript", "sub": "subscript"}
_BOX = regex.compile(r"\bbbox +(-?[\d.]+) +(-?[\d.]+) +(-?[\d.]+) +(-?[\d.]+)")
_LETTER_BOXES = regex.compile(r"\bx_bboxes +([-\d. ]+)")
_FONT = regex.compile(r"\bx_font +([^;]+)")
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
    lines = [line for line in _of_class(page, _LINES) if len(_of_class(line, _LINES)) == 1]
    rules = tuple(_box(rule) for rule in _of_class(page, {"ocr_separator"}) if _has_box(rule))
    return Page(width, height, [_words(line) for line in lines], rules)


def _of_class(parent: Element, classes: Set[str]) -> list[Element]:
    """What is in a `del` is a reading that was rejected."""
    found = [element for element in parent.iter(etree.Element) if not classes.isdisjoint(_classes(element))]
    return [element for element in found if next(element.iterancestors("del"), None) is None]


def _words(line: Element) -> list[PrintedWord]:
    placed = [element for element in _of_class(line, _WORDS) if _has_box(element)]
    words = []
    for element in placed or [line]:
        outer = frozenset(style for ancestor in element.iterancestors() for style in _styles(ancestor))
        runs = list(_runs(element, outer, is_word=bool(placed)))
        if not any(text.strip() for text, _ in runs):
            runs = [(text, outer | _styles(element)) for text in _first_choices(element)]
        text, styles = "".join(text for text, _ in runs), [own for text, own in runs for _ in text]
        start, end = len(text) - len(text.lstrip()), len(text.rstrip())
        found = _CONFIDENCE.search(element.get("title", ""))
        words += spread_letters(
            text[start:end], styles[start:end], _box(element), float(found[1]) / 100 if found else None
        )
    return words


def _runs(element: Element, outer: Styles, is_word: bool) -> Iterator[Run]:
    """White space between the elements of single letters only lays out the file."""
    styles = outer | _styles(element)
    is_spelt = any(not _PARTS.isdisjoint(_classes(part)) for part in element.iterdescendants(etree.Element))

    def own(text: str | None) -> Run:
        is_layout = is_spelt and (is_word or "\n" in (text or ""))
        return (text or "").strip() if is_layout else text or "", styles

    yield own(element.text)
    for child in element:
        if isinstance(child.tag, str) and child.tag != "del" and not _is_choices(child):
            yield from _runs(child, styles, is_word)
        yield own(child.tail)


def _is_choices(element: Element) -> bool:
    """Tesseract can list, after the text, all that each letter or each step of its network might have been."""
    return "ocr_symbol" in _classes(element) or (
        any(map(_is_choice, element.iterchildren(etree.Element))) and "ocrx_cinfo" in _classes(element)
    )


def _is_choice(element: Element) -> bool:
    return not {"ocrx_cinfo", "ocr_glyph"}.isdisjoint(_classes(element)) and "bbox" not in element.get("title", "")


def _first_choices(word: Element) -> list[str]:
    lists = (child for child in word.iterchildren(etree.Element) if _is_choices(child))
    return [next(choices.iterchildren(etree.Element), choices).text or "" for choices in lists]


def _styles(element: Element) -> Styles:
    """Type is given by a tag, by CSS, or by the name of the font."""
    font = _FONT.search(element.get("title", ""))
    said = f"{element.get('style', '')} {font[1] if font else ''}".lower()
    styles = {style for word, style in _NAMED_STYLES.items() if word in said}
    styles |= {f"{shift}script" for shift in _SHIFTED.findall(said)}
    return frozenset(styles | {style for tag, style in _TAG_STYLES.items() if tag == element.tag})


def _has_box(element: Element) -> bool:
    return bool(_BOX.search(element.get("title", "")) or _letter_boxes(element))


def _letter_boxes(element: Element) -> list[BoundingBox]:
    lists = (_LETTER_BOXES.search(part.get("title", "")) for part in element.iter(etree.Element))
    edges = iter([float(edge) for found in lists if found for edge in found[1].split()])
    return list(zip(edges, edges, edges, edges, strict=False))


def _classes(element: Element) -> list[str]:
    return element.get("class", "").split()


def _box(element: Element) -> BoundingBox:
    found = _BOX.search(element.get("title", ""))
    left, top, right, bottom = map(float, found.groups()) if found else bounding_box(_letter_boxes(element))
    return left, top, right, bottom
