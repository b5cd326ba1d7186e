"""Reading XML safely. The text is fed decoded, so a wrong declaration does no harm."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from lxml import etree

from language.decoding import pieces_of
from language.errors import InputError
from language.words import normal

Element = etree._Element
XML_ID = "{http://www.w3.org/XML/1998/namespace}id"


def name_of(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def text_of(element: Element | None, between: str = "") -> str:
    """Give all the text within an element, with single spaces."""
    return "" if element is None else normal(" ".join(between.join(element.itertext()).split()))


@contextmanager
def _naming_the_line(path: Path) -> Iterator[None]:
    try:
        yield
    except etree.XMLSyntaxError as error:
        cause = error.msg.rpartition(", line")[0] or error.msg
        raise InputError(f"{path.name}, line {error.lineno}: the XML is cut short or malformed: {cause}.") from None


def elements_of(path: Path, encoding: str, languages: Sequence[str], *tags: str) -> Iterator[Element]:
    """Stream the outermost elements with these local names."""
    names = [f"{{*}}{tag}" for tag in tags]
    parser = etree.XMLPullParser(["end"], tag=names, encoding="utf-8", resolve_entities="internal")
    with _naming_the_line(path):
        for piece in pieces_of(path, encoding, languages):
            parser.feed(piece.encode())
            for _, element in parser.read_events():
                if next(element.iterancestors(*names), None) is None:
                    yield element
                    element.clear()
        parser.close()


def root_of(path: Path, encoding: str) -> Element:
    """An id that is used twice is no fault here."""
    parser = etree.XMLParser(encoding="utf-8", resolve_entities="internal", collect_ids=False)
    with _naming_the_line(path):
        for piece in pieces_of(path, encoding):
            parser.feed(piece.encode())
        return parser.close()
