"""ALTO, versions 1 to 4."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from pathlib import Path

import regex

from importers.files.xml_files import Element, elements_of
from importers.options import ReadingOptions
from importers.paper.pages.ocr_files.markup import numbers, pages_in, spread_letters
from importers.paper.pages.page import BoundingBox, IsWanted, Page, PrintedWord, SourcePage, spread
from language.text.words import HYPHENS

_STYLES = {
    "bold": "bold",
    "italics": "italic",
    "smallcaps": "smallcaps",
    "superscript": "superscript",
    "subscript": "subscript",
}
_PLACE = ("HPOS", "VPOS", "WIDTH", "HEIGHT")
_HYPHENS = f"{HYPHENS}=\xad"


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
    _mend_cut_words(list(page.iter("{*}String")))
    lines = [_words(line, sheet) for line in page.iter("{*}TextLine")]
    rules = tuple(_box(rule) for rule in page.iter("{*}GraphicalElement") if all(map(rule.get, _PLACE)))
    return Page(float(page.get("WIDTH") or 0), float(page.get("HEIGHT") or 0), lines, rules)


def _mend_cut_words(strings: list[Element]) -> None:
    """The two parts of a word stay as printed, unless `SUBS_CONTENT` says that joining them gives another word."""
    for first, second in pairwise(strings):
        whole = first.get("SUBS_CONTENT") or second.get("SUBS_CONTENT")
        if whole and (first.get("SUBS_TYPE"), second.get("SUBS_TYPE")) == ("HypPart1", "HypPart2"):
            joined = _content(first).rstrip(_HYPHENS) + _content(second)
            if _within_marks(joined) != _within_marks(whole):
                second.set("CONTENT", joined.replace(_within_marks(joined), _within_marks(whole), 1))
                first.set("CONTENT", " ")


def _within_marks(word: str) -> str:
    return regex.sub(r"^\p{P}+|\p{P}+$", "", word)


def _content(string: Element) -> str:
    return string.get("CONTENT") or "".join(glyph.get("CONTENT", "") for glyph in string.iterchildren("{*}Glyph"))


def _words(line: Element, sheet: dict[str, str]) -> list[PrintedWord]:
    strings = list(line.iterchildren("{*}String"))
    if all(string.get("HPOS") for string in strings):
        words: list[PrintedWord] = []
        for string in strings:
            confidence = float(string.get("WC", "")) if string.get("WC") else None
            own = spread(_content(string), _box(string), _styles(string, sheet), confidence)
            if own and words and _is_attached(string, words[-1], own[0]):
                own[0] = own[0]._replace(attached=True)
            words += own
    else:
        styles = [_styles(string, sheet) for string in strings for _ in f"{_content(string)} "]
        words = spread_letters(" ".join(map(_content, strings)), styles, _box(line))

    if not words or not _content(strings[-1]).strip():
        return words
    is_cut = line.find("{*}HYP") is not None or strings[-1].get("SUBS_TYPE") == "HypPart1"
    if is_cut and words[-1].text[-1] not in HYPHENS:
        words[-1] = words[-1]._replace(text=f"{words[-1].text.rstrip(_HYPHENS)}-")
    return words


def _is_attached(string: Element, before: PrintedWord, word: PrintedWord) -> bool:
    """What is raised or lowered is a string of its own, with no `SP` before it and hardly any room."""
    is_shifted = bool({"superscript", "subscript"} & (before.styles ^ word.styles))
    follows_directly = str(next(string.itersiblings("{*}*", preceding=True), string).tag).endswith("String")
    return is_shifted and follows_directly and word.box[0] - before.box[2] < (before.box[3] - before.box[1]) / 5


def _box(element: Element) -> BoundingBox:
    left, top, width, height = numbers(element, *_PLACE)
    return left, top, left + width, top + height


def _styles(string: Element, sheet: dict[str, str]) -> frozenset[str]:
    """The nearest element that names a text style decides."""
    holders = (
        [name for name in holder.get("STYLEREFS", "").split() if name in sheet]
        for holder in (string, *string.iterancestors())
    )
    names = " ".join([string.get("STYLE", ""), *(sheet[name] for name in next(filter(None, holders), []))])
    return frozenset(_STYLES[name] for name in names.split() if name in _STYLES)
