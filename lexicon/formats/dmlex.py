"""OASIS DMLex 1.0 has one model, in XML or in JSON. These functions turn either into the other."""

from typing import Any  # The model is nested JSON.

from lxml import etree

from language.text.words import normal
from lexicon.formats.carried import Element, name_of

PREFIX = "dmlex:"
NAMESPACE = "http://docs.oasis-open.org/lexidma/ns/dmlex-1.0"
Json = dict[str, Any]

# Elements that hold only a text, and those that stand for the value of one attribute.
_TEXTS = ("headword", "text", "indicator", "description", "note", "translation", "displayName")
_VALUES = {"partOfSpeech": "tag", "label": "tag", "sameAs": "uri", "translationLanguage": "langCode"}
_MARKERS = ("placeholderMarker", "headwordMarker", "collocateMarker")
# All the other elements. Any element has its children in this order.
_LISTED = [
    "entry",
    "partOfSpeech",
    "label",
    "pronunciation",
    "inflectedForm",
    "transcription",
    "sense",
    "definition",
    "example",
    "exampleTranslation",
    "headwordExplanation",
    "headwordTranslation",
    "etymology",
    "etymon",
    "etymonUnit",
    "translationLanguage",
    "definitionTypeTag",
    "inflectedFormTag",
    "labelTag",
    "labelTypeTag",
    "partOfSpeechTag",
    "sourceIdentityTag",
    "transcriptionSchemeTag",
    "relation",
    "member",
    "relationType",
    "memberType",
    "etymonLanguage",
    "etymonType",
    "sameAs",
]
_IRREGULAR = {"entry": "entries", "partOfSpeech": "partsOfSpeech", "etymology": "etymologies", "sameAs": "sameAs"}
_KEYS = {name: _IRREGULAR.get(name, f"{name}s") for name in (*_LISTED, *_MARKERS)}
_NUMBERS = ("obverseListingOrder", "min", "max")


def as_json(element: Element) -> Json:
    values: Json = {name: normal(value) for name, value in element.items() if "}" not in name}
    values |= {name: int(values[name]) for name in _NUMBERS if values.get(name, "").isdecimal()}
    values |= {name: values[name] in ("true", "1") for name in ["reconstructed"] if name in values}
    for child in element.iterchildren("*"):
        name = name_of(child)
        if name in _TEXTS:
            values[name] = values.get(name) or _marked_text(child, values)
        else:
            value = normal(child.get(_VALUES[name], "")) if name in _VALUES else as_json(child)
            if isinstance(items := values.setdefault(_KEYS.get(name, f"{name}s"), []), list):
                items.append(value)
    return values


def _marked_text(element: Element, owner: Json) -> str:
    """Markers stand within the text in XML, and beside it in JSON."""

    def spaced(text: str | None) -> str:
        return normal(" ".join(f".{text or ''}.".split())[1:-1])

    text = spaced(element.text).lstrip()
    for marker in element:
        if name_of(marker) in _MARKERS:
            words = spaced("".join(marker.itertext())).strip()
            place = {"startIndex": len(text), "endIndex": len(text) + len(words)}
            owner.setdefault(_KEYS[name_of(marker)], []).append(place | as_json(marker))
            text += words
        elif name_of(marker):
            text += spaced("".join(marker.itertext()))
        text += spaced(marker.tail)
    return text.rstrip()


def as_xml(name: str, values: Json) -> Element:
    element = etree.Element(name)
    for key, value in values.items():
        if isinstance(value, str | int) and key not in (*_TEXTS, "startIndex", "endIndex") and key.isidentifier():
            element.set(key, str(value).lower() if isinstance(value, bool) else str(value))
    for key in _TEXTS:
        if key in values and key != "translation":
            _write_marked(
                etree.SubElement(element, key), str(values[key]), values if key in ("headword", "text") else {}
            )
    for child in _LISTED:
        for value in values.get(_KEYS[child], ()):
            element.append(
                etree.Element(child, {_VALUES[child]: str(value)}) if child in _VALUES else as_xml(child, value)
            )
    if "translation" in values:
        etree.SubElement(element, "translation").text = str(values["translation"])
    return element


def _write_marked(element: Element, text: str, owner: Json) -> None:
    markers = sorted(
        ((each, name) for name in _MARKERS for each in owner.get(_KEYS[name], ())),
        key=lambda pair: pair[0]["startIndex"],
    )
    edges = [each["startIndex"] for each, _ in markers] + [len(text)]
    element.text = text[: edges[0]]
    for (values, name), following in zip(markers, edges[1:], strict=True):
        element.append(marker := as_xml(name, values))
        end = min(values["endIndex"], following)
        marker.text, marker.tail = text[values["startIndex"] : end], text[end:following]
