"""What stands beside the text in TEI: the header, front and back matter, notes and the apparatus."""

from lxml import etree

from corpus.formats.tei import OWN_SCHEME, Element, base_of, metadata_in, title_in
from corpus.records import Note, Work
from exporters.xml_text import element, quoted

_ID = "{http://www.w3.org/XML/1998/namespace}id"
# Any other element becomes a note of its type, since a line may not hold it.
_IN_A_LINE = ("note", "app", "witDetail", "label", "fw", "figure", "ref", "ptr", "fs")
_OF_ANY_ELEMENT = {_ID, "{http://www.w3.org/XML/1998/namespace}lang", "n", "rend", "resp", "source"}
# Stands for the text of a base reading, while its entry is cut in two there.
_BASE = "\ufdd0"


class Carried:
    """Writes the source's elements back. `taken` has the file's ids, each of which may come only once."""

    def __init__(self, taken: set[str]) -> None:
        self._taken = taken

    def _parsed(self, xml: str) -> Element:
        top = etree.fromstring(xml, etree.XMLParser(resolve_entities=False, collect_ids=False, recover=True))
        for each in top.iter("{*}*"):
            if (name := each.get(_ID)) is not None and (name in self._taken or not _is_name(name)):
                del each.attrib[_ID]
            self._taken.add(name or "")
        return top

    def header(self, work: Work) -> str:
        """The source's own is kept. Metadata that it does not give are added as keywords."""
        if not (given := next((each.xml for each in work.notes if each.name == "teiHeader"), "")):
            return new_header(work.title, work.metadata)
        header = self._parsed(given)
        title = header.find("{*}fileDesc/{*}titleStmt/{*}title")
        if title is not None and title_in(header) != work.title:
            title.addprevious(own := title.makeelement(title.tag))
            own.text = work.title
        for keywords in header.findall(f"{{*}}profileDesc/{{*}}textClass/{{*}}keywords[@scheme='{OWN_SCHEME}']"):
            profile = next(keywords.iterancestors("{*}profileDesc"))
            header.remove(profile) if len(profile) == 1 else None
        stated = metadata_in(header)
        if terms := _profile({name: text for name, text in work.metadata.items() if stated.get(name) != text}):
            revisions = header.find("{*}revisionDesc")
            header.insert(len(header) if revisions is None else header.index(revisions), etree.fromstring(terms))
        return _written(header)

    def matter(self, work: Work, name: str) -> str:
        return "".join(_written(self._parsed(each.xml)) for each in work.notes if each.name == name and each.xml)

    def note(self, note: Note, start: str = "") -> str:
        """`start` is the id of the anchor at which the words of an apparatus entry begin."""
        if not note.xml:
            return element("note", quoted(note.text), type=note.name)
        own = self._parsed(note.xml)
        if note.name in ("front", "back"):
            parts = [_written(own), "<body><p/></body>"]
            text = element("floatingText", parts if note.name == "front" else reversed(parts))
            return element("note", text, type=note.name)
        if note.name not in _IN_A_LINE:
            own.tag = "note"
            if witnesses := own.get("wit"):
                own.set("source", witnesses)
            for name in set(own.keys()) - _OF_ANY_ELEMENT:
                del own.attrib[name]
            own.set("type", note.name)
        if start:
            own.set("from", f"#{start}")
            own.attrib.pop("to", None)
        return _written(own)

    def around(self, note: Note) -> tuple[str, str]:
        """Give what opens and what closes an apparatus entry whose base reading is the text between them."""
        app = self._parsed(note.xml.replace(_BASE, ""))
        for name in ("from", "to"):
            app.attrib.pop(name, None)
        if (base := base_of(app)) is not None:
            base[:], base.text = [], _BASE
        opening, _, closing = _written(app).partition(_BASE)
        return opening, closing


def _is_name(name: str) -> bool:
    return name.replace("-", "_").replace(".", "_").isidentifier() and name[0] not in "-."


def _written(top: Element) -> str:
    return etree.tostring(top, encoding="unicode")


def _profile(metadata: dict[str, str]) -> str:
    terms = [element("term", quoted(text), n=name) for name, text in metadata.items()]
    return element("profileDesc", element("textClass", element("keywords", terms, scheme=OWN_SCHEME))) if terms else ""


def new_header(title: str, metadata: dict[str, str]) -> str:
    def said(tag: str, name: str) -> str:
        return element(tag, quoted(metadata[name])) if name in metadata else ""

    licence = element("availability", said("p", "licence")) if "licence" in metadata else ""
    described = [
        element("titleStmt", [element("title", quoted(title)), said("author", "author"), said("editor", "editor")]),
        element("publicationStmt", [said("publisher", "publisher") or element("publisher"), licence]),
        element("sourceDesc", said("p", "source") or element("p")),
    ]
    own = ("author", "editor", "publisher", "licence", "source")
    others = {name: text for name, text in metadata.items() if name not in own}
    return element("teiHeader", [element("fileDesc", described), _profile(others)])
