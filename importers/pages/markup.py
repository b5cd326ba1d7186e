"""What the readers of OCR engines' XML share."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from lxml import etree

from importers.context import Context
from importers.pages.page import Leaf, Page, PageError
from language.decoding import pieces_of
from language.errors import InputError

Element = etree._Element


def elements_of(path: Path, context: Context, *tags: str) -> Iterator[Element]:
    """Stream the elements with these local names. The text is fed decoded, so a wrong declaration does no harm."""
    parser = etree.XMLPullParser(
        ["end"], tag=[f"{{*}}{tag}" for tag in tags], encoding="utf-8", resolve_entities="internal"
    )
    try:
        for piece in pieces_of(path, context.encoding, context.languages):
            parser.feed(piece.encode())
            for _, element in parser.read_events():
                yield element
                element.clear()
        parser.close()
    except etree.XMLSyntaxError as error:
        cause = error.msg.rpartition(", line")[0] or error.msg
        raise InputError(f"{path.name}, line {error.lineno}: the XML is cut short or malformed: {cause}.") from None


def leaf_of(read: Callable[[Element], Page], element: Element) -> Leaf:
    return partial(_checked, read, element)


def _checked(read: Callable[[Element], Page], element: Element) -> Page:
    try:
        return read(element)
    except ValueError:
        raise PageError(f"a position is missing or is not a number, after line {element.sourceline}.") from None


def numbers(element: Element, *names: str) -> list[float]:
    return [float(element.get(name, "")) for name in names]
