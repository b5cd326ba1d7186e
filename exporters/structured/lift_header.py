"""The header of a LIFT file. It declares each value that the entries use, and Lemmary's custom field."""

from collections import Counter
from dataclasses import dataclass, field
from urllib.parse import quote

from lxml import etree

from exporters.files import Output
from exporters.xml_text import DECLARATION, element, quoted
from lexicon.formats.carried import Element, parsed, value_of
from lexicon.formats.lift import INFLECTED, PREFIX
from lexicon.records import Header

# FieldWorks makes a custom field by this description.
_FIELD_OF_FORMS = {
    "en": "Inflected forms, each after its label.",
    "qaa-x-spec": "Class=LexEntry; Type=String; WsSelector=kwsVern",
}
_CLASSES = {
    "NOUN": "Noun", "VERB": "Verb", "ADJ": "Adjective", "ADV": "Adverb", "PRON": "Pronoun", "ADP": "Adposition",
    "NUM": "Numeral", "INTJ": "Interjection", "DET": "Determiner", "PART": "Particle", "PROPN": "Proper noun",
}  # fmt: skip


@dataclass
class Declared:
    """What the entries have used. `classes` has the Universal Dependencies class of each part of speech."""

    values: dict[str, dict[str, None]] = field(default_factory=dict)
    classes: dict[str, str] = field(default_factory=dict)
    has_inflected_forms: bool = False

    def add(self, range: str, value: str) -> None:
        """FieldWorks' own relations, such as `_component-lexeme`, are in no range."""
        if value and not value.startswith("_"):
            self.values.setdefault(range, {})[value] = None


def header_of(book: Header, declared: Declared, output: Output, losses: Counter[str]) -> str:
    """Ranges that came in a file of their own go to one again. Otherwise they stand in the header."""
    if (header := parsed(value_of(book, f"{PREFIX}header"))) is None:
        title = _form(book.title, "und")
        header = etree.fromstring(element("header", element("description", title) if book.title else ""))
    own = _child(header, "ranges")
    ranges = parsed(value_of(book, f"{PREFIX}lift-ranges"))
    if ranges is not None and output.beside:
        _declare(ranges, declared, book.definition_language, own)
        named = {each.get("id") for each in own}
        own.extend(
            etree.Element("range", id=id) for each in ranges.iter("range") if (id := each.get("id", "")) not in named
        )
        for each in own.iterfind("range"):
            if not len(each):
                each.set("href", quote(f"{output.stem}.lift-ranges"))
        xml = etree.tostring(ranges, encoding="UTF-8", xml_declaration=False)
        output.beside(".lift-ranges").write(DECLARATION.encode() + xml)
    else:
        if ranges is not None:
            extras = ranges.xpath("range/range-element/*[self::trait or self::field]")
            losses["traits and fields of ranges, unless -o names a file"] += len(extras)
            etree.strip_elements(ranges, "trait", "field")
            own[:] = [*(each for each in own if len(each)), *ranges]
        for each in own.iterfind("range"):
            each.attrib.pop("href", None)
        _declare(own, declared, book.definition_language, own)

    if declared.has_inflected_forms and header.find(f"fields/field[@tag='{INFLECTED}']") is None:
        forms = (_form(text, language) for language, text in _FIELD_OF_FORMS.items())
        _child(header, "fields").append(etree.fromstring(element("field", forms, tag=INFLECTED)))
    return etree.tostring(header, encoding="unicode")


def _child(header: Element, name: str) -> Element:
    return found if (found := header.find(name)) is not None else etree.SubElement(header, name)


def _form(text: str, language: str) -> str:
    return element("form", element("text", quoted(text)), lang=language)


def _declare(ranges: Element, declared: Declared, language: str, in_header: Element) -> None:
    """Add each value that neither the `ranges` nor those `in_header` have."""
    stated = [*in_header.iterfind("range"), *ranges.iterfind("range")]
    known = {(each.get("id"), value.get("id")) for each in stated for value in each.iterfind("range-element")}
    by_id = {each.get("id"): each for each in ranges.iterfind("range")}
    for name, values in declared.values.items():
        for value in (value for value in values if (name, value) not in known):
            if name not in by_id:
                by_id[name] = etree.SubElement(ranges, "range", id=name)
            english = _CLASSES.get(declared.classes.get(value, "")) if name == "grammatical-info" else None
            inner = [element(tag, _form(value, language)) for tag in ("label", "abbrev")]
            inner.append(element("description", _form(english, "en")) if english else "")
            by_id[name].append(etree.fromstring(element("range-element", inner, id=value)))
