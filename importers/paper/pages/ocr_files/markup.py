"""What the readers of OCR engines' XML share."""

from collections.abc import Callable, Iterable, Iterator

from importers.files.xml_files import Element
from importers.paper.pages.page import IsWanted, Page, PageError, SourcePage


def pages_in(
    elements: Iterable[Element], page_of: Callable[[Element], Page], is_wanted: IsWanted
) -> Iterator[SourcePage]:
    for number, element in enumerate(elements, 1):
        try:
            yield page_of(element) if is_wanted(number) else None
        except ValueError:
            yield PageError(f"a position is missing or is not a number, after line {element.sourceline}.")


def numbers(element: Element, *names: str) -> list[float]:
    return [float(element.get(name, "")) for name in names]
