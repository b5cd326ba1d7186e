"""What the readers of OCR engines' XML share."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby

from importers.files.xml_files import Element
from importers.paper.pages.lines import Styles
from importers.paper.pages.page import BoundingBox, IsWanted, Page, PageError, PrintedWord, SourcePage, spread

# No page has a position so far out, in any unit.
FURTHEST = 1e9


def pages_in(
    elements: Iterable[Element], page_of: Callable[[Element], Page], is_wanted: IsWanted
) -> Iterator[SourcePage]:
    for number, element in enumerate(elements, 1):
        try:
            yield _checked(page_of(element)) if is_wanted(number) else None
        except ValueError:
            yield PageError(f"a position is missing or is not a number, after line {element.sourceline}.")


def _checked(page: Page) -> Page:
    """Python takes `nan`, `inf` and `1e308` for numbers."""
    words = [word for line in page.lines for word in line]
    boxes = [(page.width, page.height), *page.rules, *((*word.box, word.confidence or 0) for word in words)]
    if not all(abs(number) < FURTHEST for box in boxes for number in box):
        raise ValueError
    return page


def numbers(element: Element, *names: str) -> list[float]:
    return [float(element.get(name, "")) for name in names]


def spread_letters(
    text: str, styles: Sequence[Styles], box: BoundingBox, confidence: float | None = None
) -> list[PrintedWord]:
    """Share a box among the words of a text whose letters each have a type. A word is cut where its type changes."""
    words, offset = [], 0
    for word in spread(text, box, confidence=confidence):
        start = text.index(word.text, offset)
        offset = start + len(word.text)
        left, top, right, bottom = word.box
        step = (right - left) / len(word.text)
        last = 0
        for own, letters in groupby(styles[start:offset]):
            first, last = last, last + len(list(letters))
            part = (left + first * step, top, right - (len(word.text) - last) * step, bottom)
            words.append(PrintedWord(word.text[first:last], part, own, confidence, attached=first > 0))
    return words
