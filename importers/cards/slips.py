"""Cards from TEI, one for each `entry`. What has no field on a card is kept among its features."""

from collections.abc import Iterator
from pathlib import Path

from importers.files.xml_files import XML_ID, Element, elements_of
from importers.options import ReadingOptions
from language.text.words import normal
from lexicon.cards.importing import NewCard
from lexicon.formats.carried import name_of, text_of
from lexicon.images import Image
from lexicon.models.cards import SIDES, TEXT_FIELDS

_OTHER_LEMMAS = ("nebenlemma", "zusatzlemma", "variant")
_TRANSLATIONS = ("translation", "translationEquivalent", "trans")


def read(path: Path, options: ReadingOptions) -> Iterator[tuple[str, NewCard]]:
    graphics: dict[str, list[str]] = {}
    for element in elements_of(path, options.encoding, options.languages, "facsimile", "entry", "entryFree"):
        if name_of(element) == "facsimile":
            graphics |= {f"#{each.get(XML_ID)}": _urls(each) for each in element.iter("{*}*") if each.get(XML_ID)}
            continue
        values: dict[str, list[str]] = {}
        for name, text in _parts(element):
            if text and text not in values.setdefault(name, []):
                values[name].append(text)
        for first, rest in (
            ("lemma", "additional_lemma"),
            ("context", "further contexts"),
            ("location", "other_sources"),
            ("form", "further forms"),
        ):
            if values.get(first, [])[1:]:
                values[first], values[rest] = values[first][:1], values[first][1:] + values.get(rest, [])
        joined = {name: "; ".join(texts) for name, texts in values.items()}

        card = NewCard(element.get(XML_ID, ""), texts={name: joined.pop(name, "") for name in TEXT_FIELDS})
        card.features = {name: text for name, text in element.items() if name not in (XML_ID, "facs")} | joined
        names = [name for each in element.get("facs", "").split() for name in graphics.get(each, [each])]
        card.images = dict(zip(SIDES, map(Image, names + _urls(element)), strict=False))
        yield f"{path.name}, line {element.sourceline}", card


def _urls(element: Element) -> list[str]:
    return [graphic.get("url", "") for graphic in element.iter("{*}graphic")]


def _parts(holder: Element, within: str = "") -> Iterator[tuple[str, str]]:
    """`within` is the field of the words in a form or a citation."""
    yield within or "note", " ".join(" ".join(holder.xpath("text()")).split())
    for element in holder.iterchildren("{*}*"):
        name, kind = name_of(element), element.get("type", "")
        if name in ("form", "re", "entry"):
            is_form = kind in ("lautung", "inflected", "attested", "wordform")
            is_other = name != "form" or kind in _OTHER_LEMMAS
            yield from _parts(element, "form" if is_form else "additional_lemma" if is_other else within or "lemma")
        elif name == "cit" and kind in _TRANSLATIONS:
            yield from _parts(element, "translation_context" if within else "translation")
        elif name in ("cit", "sense"):
            yield from _parts(element, "context" if name == "cit" else "")
        elif name in ("quote", "q"):
            yield within or "context", text_of(element)
            marks = element.iter("{*}oRef", "{*}pRef", "{*}hi", "{*}w") if within == "context" else ()
            yield from (("form", text_of(mark)) for mark in marks)
        else:
            yield _field_of(name, kind, within), normal(" ".join(" ".join(element.itertext()).split()))


def _field_of(name: str, kind: str, within: str) -> str:
    if name == "def":
        return "translation_context" if within == "context" else "translation"
    if name == "bibl" or (name == "ref" and kind in ("quelle", "bibl", "source")):
        return "location"
    fields = {"orth": within or "lemma", "pron": "form", "gramGrp": "morphology", "pos": "morphology", "note": "note"}
    return fields.get(name) or kind or name
