"""Notes, variant readings and whatever else stands beside the text. Each keeps its markup, to be written back."""

import unicodedata
from collections.abc import Iterator
from copy import deepcopy

import regex
from lxml import etree

from corpus.formats.tei import base_of, readings_in
from corpus.records import BREAKS, Note, WitnessReading
from importers.files.xml_files import XML_ID, Element
from importers.texts.tei.levels import base_in_text, chosen_in, has_letters, is_aside
from language.text.words import normal
from lexicon.formats.carried import name_of

_ROWS = frozenset({
    "p", "l", "ab", "head", "item", "row", "div", "figDesc", "titlePart", "byline", "docImprint", "docAuthor", "note",
    "witness", "castItem",
})  # fmt: skip
_PARTED = frozenset({"cell", "label", "speaker", "rdg", "lem", "wit", "f", "space", *BREAKS})
_NO_LETTERS = regex.compile(r"[^\p{L}\p{N}\p{Co}]+")
_ROW_END = "\0"


def _written(element: Element, without: tuple[str, ...]) -> str:
    name = name_of(element)
    if name == "gap" and not has_letters(element):
        return "[…]"
    if name == "choice" and (chosen := chosen_in(element, "norm")) is not None:
        return _written(chosen, without)
    text = element.text or ""
    for child in element:
        text += (_written(child, without) if name_of(child) not in ("", *without) else "") + (child.tail or "")
    edge = _ROW_END if name in _ROWS else " " if name in _PARTED and element.get("break") != "no" else ""
    return edge + text + edge


def text_of(element: Element, *without: str) -> str:
    """Give it as it is read, with a row for each of its paragraphs."""
    rows = (" ".join(row.split()) for row in _written(element, without).split(_ROW_END))
    return normal("\n".join(filter(None, rows)))


def markup_of(element: Element) -> str:
    """Give it without the namespace of TEI, which the file may lack or misspell."""
    copy, namespace = deepcopy(element), str(element.tag).removesuffix(name_of(element))
    for each in copy.iter(f"{namespace}*") if namespace else ():
        each.tag = name_of(each)
    etree.cleanup_namespaces(copy)
    return etree.tostring(copy, encoding="unicode", with_tail=False)


def note_of(element: Element, start: int = 0, end: int = 0, text: str | None = None) -> Note:
    """`text` is what the base reading of an `app` has given to the line, which has that reading's own markup."""
    if name_of(element) != "app":
        return Note(start, end, name_of(element), text_of(element), xml=markup_of(element))

    app = deepcopy(element)
    base = base_of(app)
    if text is not None and base is not None:
        base[:], base.text = [], text
    remarks = (
        each for each in app.iter("{*}note", "{*}witDetail") if next(each.iterancestors("{*}note"), None) is None
    )
    note = Note(start, end, "app", "\n".join(filter(None, map(text_of, remarks))), xml=markup_of(app))
    for each in readings_in(app):
        reading = WitnessReading(text_of(each, "note", "wit", "witDetail"), _witnesses_of(each))
        if each is base and (text is not None or name_of(each) == "lem"):
            note.base = reading
        else:
            note.readings.append(reading)
    return note


def _witnesses_of(reading: Element) -> str:
    """They are named by an attribute of the reading or of its group, or by a `wit` within or after it."""
    holders = (reading, *reading.iterancestors("{*}rdgGrp"))
    pointers = next(
        (named for each in holders if (named := each.get("wit") or each.get("source") or each.get("resp"))), ""
    )
    after = next(reading.itersiblings("{*}*"), reading)
    printed = [*reading.iterchildren("{*}wit"), *([after] if name_of(after) == "wit" else [])]
    return normal(" ".join(each.rpartition("#")[2] for each in pointers.split())) or " ".join(map(text_of, printed))


def asides_in(element: Element) -> Iterator[Element]:
    """Give the outermost ones, or the element itself if it is one."""
    if is_aside(element):
        yield element
    else:
        for child in element.iterchildren("{*}*"):
            yield from asides_in(child)


def _bare(text: str) -> str:
    return _NO_LETTERS.sub("", unicodedata.normalize("NFD", text))


def _pieces_in(element: Element) -> Iterator[tuple[Element, str]]:
    """Give each piece of its text with the element that holds it. What is a note or a word's analysis is kept so."""
    yield element, element.text or ""
    for child in element:
        is_analysis = name_of(child) == "ana" and child.get("type") and name_of(element) in ("w", "pc", "punct")
        if name_of(child) and not is_aside(child) and not is_analysis:
            yield from _pieces_in(child)
        yield element, child.tail or ""


def missing_from(kept: list[str], element: Element, seen: set[tuple[Element, str]]) -> Iterator[tuple[str, str]]:
    """Give the name and the text of what the element has, and none of the levels that are `kept`."""
    levels = " ".join(map(_bare, kept))
    for piece in _pieces_in(element):
        if _bare(piece[1]) not in levels and piece not in seen:
            seen.add(piece)
            holder = next((each for each in (piece[0], *piece[0].iterancestors()) if name_of(each) != "w"), element)
            yield name_of(element if holder in element.iterancestors() else holder), normal(" ".join(piece[1].split()))


def move_to_their_places(root: Element, bodies: list[Element]) -> None:
    """A note or an apparatus entry that stands apart goes to the place that it names, or that names it."""
    places = {
        name: each for body in bodies for each in body.iter("{*}*") if (name := each.get(XML_ID) or each.get("id"))
    }
    callers = {each.get("target", "").lstrip("#"): each for body in bodies for each in body.iter("{*}ref", "{*}ptr")}
    for element in list(root.iter("{*}app", "{*}note")):
        names = element.get("target", "").split()[-1:] if name_of(element) == "note" else _ends_of(element, bodies)
        place = places.get(names[0].lstrip("#")) if names else callers.get(element.get(XML_ID) or " ")
        if place is None or any(each is element for each in (place, *place.iterancestors())):
            continue
        if not any(map(is_aside, (*place.iterancestors(), *element.iterancestors("{*}note", "{*}app")))):
            for name in ("target", "to"):
                element.attrib.pop(name, None)
            _move(element, place)


def _ends_of(app: Element, bodies: list[Element]) -> list[str]:
    """Within the text, an entry with no `to` ends where it stands."""
    if base_in_text(app) is not None or app.get("from") is None:
        return [" "]
    holders = list(app.iterancestors())
    is_in_text = any(each in bodies for each in holders) and "listApp" not in map(name_of, holders)
    return [app.get("to") or (" " if is_in_text else app.get("from", ""))]


def _move(element: Element, place: Element) -> None:
    parent, before = element.getparent(), element.getprevious()
    if before is not None:
        before.tail = (before.tail or "") + (element.tail or "")
    elif parent is not None:
        parent.text = (parent.text or "") + (element.tail or "")
    element.tail = None
    if name_of(place) in (*_ROWS, "lg", "body") and not is_aside(place):
        place.append(element)
    else:
        element.tail, place.tail = place.tail, None
        place.addnext(element)
