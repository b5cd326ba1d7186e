"""What TEI's header says of a work, and which reading of an apparatus entry is the text."""

from lxml import etree

from language.text.words import normal
from lexicon.formats.carried import name_of

Element = etree._Element
# Of the keywords in which Lemmary writes the metadata that the rest of a header lacks.
OWN_SCHEME = "urn:lemmary:metadata"
_METADATA = {
    "author": ["fileDesc/titleStmt/author"],
    "editor": ["fileDesc/titleStmt/editor"],
    "publisher": ["fileDesc/publicationStmt/publisher"],
    "licence": ["fileDesc/publicationStmt/availability"],
    "source": ["fileDesc/sourceDesc"],
    "date": ["creation/date", "origDate"],
    "place": ["origPlace", "creation/placeName"],
    "domain": ["textDesc/domain"],
}


def plain(element: Element) -> str:
    return normal(" ".join("".join(element.itertext()).split()))


def _described(header: Element, place: str) -> list[str]:
    elements = header.findall(".//{*}" + place.replace("/", "/{*}"))
    texts = (each.get("when") or each.get("notBefore") or plain(each) or each.get("type", "") for each in elements)
    return list(filter(None, texts))


def title_in(header: Element) -> str:
    return "".join(_described(header, "fileDesc/titleStmt/title")[:1])


def metadata_in(header: Element) -> dict[str, str]:
    found = {
        name: [text for place in places for text in _described(header, place)] for name, places in _METADATA.items()
    }
    metadata = {name: "; ".join(texts[:1] if name == "date" else texts) for name, texts in found.items() if texts}
    terms = [(each.get("n") or each.get("type"), plain(each)) for each in header.iterfind(".//{*}keywords/{*}term")]
    return metadata | {normal(name): text for name, text in terms if name and text}


def readings_in(app: Element) -> list[Element]:
    """Give its `lem` and `rdg`, those in groups too."""
    groups = (readings_in(child) if name_of(child) == "rdgGrp" else [child] for child in app)
    return [each for group in groups for each in group if name_of(each) in ("lem", "rdg")]


def base_of(app: Element) -> Element | None:
    """Give the `lem`, or else the first of several readings. One `rdg` alone is what a witness adds."""
    readings = readings_in(app)
    return next((each for each in readings if name_of(each) == "lem"), readings[0] if readings[1:] else None)
