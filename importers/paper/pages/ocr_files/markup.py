"""What the readers of OCR engines' XML share."""

from collections.abc import Callable
from functools import partial

from importers.files.xml_files import Element
from importers.paper.pages.page import Leaf, Page, PageError


def leaf_of(read: Callable[[Element], Page], element: Element) -> Leaf:
    return partial(_checked, read, element)


def _checked(read: Callable[[Element], Page], element: Element) -> Page:
    try:
        return read(element)
    except ValueError:
        raise PageError(f"a position is missing or is not a number, after line {element.sourceline}.") from None


def numbers(element: Element, *names: str) -> list[float]:
    return [float(element.get(name, "")) for name in names]
