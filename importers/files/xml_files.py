"""Reading XML safely. The text is fed decoded, so a wrong declaration does no harm."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from lxml import etree

from importers.files.xml_entities import DOCTYPE, LARGEST_DECLARATIONS, with_own_entities
from importers.report import Report
from language.errors import InputError
from language.files.decoding import chunks_of

Element = etree._Element
XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"

_UNDECLARED_PREFIX = "NS_ERR_UNDEFINED_NAMESPACE"
# Faults that leave no doubt about the content. Repeated ids are named by whoever reads them.
_HARMLESS = (_UNDECLARED_PREFIX, "DTD_ID_REDEFINED", "DTD_XMLID_VALUE", "DTD_XMLID_TYPE", "WAR_NS_URI")


class XmlFile:
    """`root` is there once the elements have been gone through. It has all that was not among them."""

    root: Element

    def __init__(
        self, path: Path, encoding: str = "", languages: Sequence[str] = (), report: Report | None = None
    ) -> None:
        self._path, self._chunks, self._report = path, chunks_of(path, encoding, languages), report or Report()
        self._has_undeclared_prefix = False

    def elements(self, *tags: str) -> Iterator[Element]:
        """Stream the outermost elements with these local names. Each is gone once the next is asked for."""
        names = [f"{{*}}{tag}" for tag in tags]
        parser = etree.XMLPullParser(
            ["end"] if tags else [],
            tag=names or None,
            encoding="utf-8",
            resolve_entities="internal",
            recover=True,
            collect_ids=False,
        )
        done = holder = None
        for text in self._texts():
            parser.feed(text.encode())
            self._check(parser)
            for _, element in parser.read_events():
                if (parent := element.getparent()) is holder or next(element.iterancestors(*names), None) is None:
                    holder = parent
                    _remove(done)
                    done = element
                    yield self._mended(element) if self._has_undeclared_prefix else element
        try:
            self.root = parser.close()
        except etree.XMLSyntaxError:
            raise InputError(f"{self._path.name}: the XML is cut short or malformed.") from None
        self._check(parser)
        _remove(done)
        self._mended(self.root)

    def _texts(self) -> Iterator[str]:
        start = next(self._chunks, "").lstrip()
        while (
            "<!DOCTYPE" in start
            and not DOCTYPE.match(start)
            and len(start) < LARGEST_DECLARATIONS
            and (more := next(self._chunks, ""))
        ):
            start += more + "".join(next(self._chunks, "") for _ in range(len(start) // len(more)))
        yield with_own_entities(start, self._path)
        yield from self._chunks

    def _check(self, parser: etree.XMLPullParser) -> None:
        for error in parser.feed_error_log:
            place, cause = (
                f"{self._path.name}, line {error.line}",
                error.message.strip().partition(", use XML_PARSE")[0].partition(", see xml")[0],
            )
            if error.type_name == _UNDECLARED_PREFIX and not self._has_undeclared_prefix:
                self._has_undeclared_prefix = True
                self._report.warn(f"{place}: {cause}. It is read all the same.")
            elif error.type_name not in _HARMLESS and (error.level > 1 or "ENTITY" in error.type_name):
                if "amplification" in cause or "depth" in cause:
                    raise InputError(
                        f"{place}: this is past a limit that guards against hostile XML: {cause.rstrip('.')}."
                    )
                advice = (
                    " Put the file that declares it beside this one." if "UNDECLARED_ENTITY" in error.type_name else ""
                )
                raise InputError(f"{place}: the XML is cut short or malformed: {cause.rstrip('.')}.{advice}")

    def _mended(self, top: Element) -> Element:
        """Give each undeclared prefix a namespace."""
        for element in top.iter("*") if self._has_undeclared_prefix else ():
            element.tag, attributes = _qualified(str(element.tag)), element.items()
            if any(_qualified(name) != name for name, _ in attributes):
                element.attrib.clear()
                element.attrib.update({_qualified(name): value for name, value in attributes})
        return top


def _qualified(name: str) -> str:
    prefix, _, local = name.rpartition("}")[2].rpartition(":")
    return f"{{urn:undeclared:{prefix}}}{local}" if prefix else name


def _remove(element: Element | None) -> None:
    """The text that follows the element stays, after an empty comment."""
    if element is not None and (parent := element.getparent()) is not None:
        if (tail := element.tail) and not tail.isspace():
            element.addprevious(mark := etree.Comment())
            mark.tail = f" {tail} "
        element.clear()
        parent.remove(element)


def elements_of(path: Path, encoding: str, languages: Sequence[str], *tags: str) -> Iterator[Element]:
    return XmlFile(path, encoding, languages).elements(*tags)


def root_of(path: Path, encoding: str, report: Report | None = None) -> Element:
    file = XmlFile(path, encoding, (), report)
    list(file.elements())
    return file.root
