"""One LexicalEntry element as the values of a record."""

from collections.abc import Callable
from copy import copy
from typing import Any  # The values are untyped until msgspec has checked them.

from lxml import etree

from language.text.words import normal
from lexicon.formats.carried import name_of, xml_of
from lexicon.formats.lmf import CARRIED, Feat, from_feats, language_codes
from lexicon.formats.lmf_references import MARKERS, ImpliedValues
from lexicon.records import (
    Citation,
    Component,
    Entry,
    Form,
    Header,
    Record,
    RelatedForm,
    Sense,
    SyntacticBehaviour,
    Text,
    WordForm,
)

Element = etree._Element
Values = dict[str, Any]

_READ_ATTRIBUTES = frozenset({"id", "src", "targets", "entry", "senses", "dtdVersion"})


def feats_of(element: Element) -> list[Feat]:
    """Give an element's feats. A `src` attribute is read as the feat that the strict shape has in its place."""
    feats = [
        (name, normal(value)) for name, value in element.items() if name not in _READ_ATTRIBUTES and "}" not in name
    ]
    if origin := element.get("src"):
        feats.append(("src", origin))
    for feat in element.iterchildren("{*}feat"):
        name = normal(feat.get("att", ""))
        feats.append((name, normal(feat.get("val", ""))))
        if (origin := feat.get("src")) is not None:
            feats.append((f"{name}.src", origin))
    return feats


class ElementReader:
    """`is_ours` says that Lemmary wrote the file, so that its XML ids are anchors and not the source's own ids."""

    def __init__(self, header: Header, is_ours: bool) -> None:
        self._code = header.code
        self._old, self._modern = language_codes(header)
        self._is_ours, self._implied = is_ours, ImpliedValues(header)
        self._sense_ids: dict[str, str] = {}

    @staticmethod
    def carried(element: Element) -> Values:
        return {"name": CARRIED + name_of(element), "value": xml_of(element)}

    def entry(self, element: Element) -> tuple[Values, str]:
        """Give the entry's values, and the id of its parent if it is a subentry."""
        feats = feats_of(element)
        parent = next((value for name, value in feats if name == "subentryOf"), "")
        markers = [name for name, value in feats if name in MARKERS and value == "true"]
        values = from_feats(Entry, [feat for feat in feats if feat[0] != "subentryOf" and feat[0] not in markers])
        values["anchor"] = normal(element.get("id", ""))
        if not self._is_ours:
            values.setdefault("id", values["anchor"])

        self._sense_ids = {sense.get("id", ""): self._sense_id(sense) for sense in element.iter("{*}Sense")}
        self._children(
            element,
            values,
            Lemma=("lemma", self._lemma),
            WordForm=("word_forms", lambda child: [self._with_forms(child, WordForm)]),
            RelatedForm=("related", self._related),
            ListOfComponents=("components", self._components),
            SyntacticBehaviour=("behaviours", self._behaviour),
            Sense=("senses", self._sense),
            LexicalEntry=("subentries", lambda child: [copy(self).entry(child)[0]]),
        )
        for marker in markers:
            self._implied.put_back(values, marker)
        return values, parent

    def _children(
        self, element: Element, values: Values, **readers: tuple[str, Callable[[Element], list[Values]]]
    ) -> None:
        for child in element:
            name = name_of(child)
            if name in readers:
                field, read = readers[name]
                values.setdefault(field, []).extend(read(child))
            elif name not in ("", "feat"):
                values.setdefault("features", []).append(self.carried(child))

    def _representation(self, feats: list[Feat], kind: type[Record], language: str) -> Values:
        """Leave out the language and the `sourceID` where they only repeat what the header says."""
        own: list[Feat] = []
        for name, value in feats:
            if name.partition(".")[0] == "sourceID" and kind is not Text:
                if name != "sourceID":
                    own.append((name.replace("sourceID", "source", 1), value))
                elif value != self._code:
                    own.append(("source", value.removeprefix(f"{self._code}:")))
            elif name == "languageStated":
                own.append(("language", value))
            elif (name, value) not in (("language", language), ("sourceID", self._code)):
                own.append((name, value))
        return {"text": ""} | from_feats(kind, own)

    def _representations(self, element: Element, tag: str, kind: type[Record], language: str) -> list[Values]:
        """Read an element that only wraps its representations. Some files put the text's feats on the wrapper."""
        own = feats_of(element)
        groups = [feats_of(child) for child in element.iterchildren(f"{{*}}{tag}")]
        if any(name == "writtenForm" for name, _ in own) or not groups:
            groups.insert(0, own)
        else:
            groups[0] += own
        texts = [self._representation(feats, kind, language) for feats in groups]
        for text, child in zip(texts[::-1], list(element.iterchildren(f"{{*}}{tag}"))[::-1], strict=False):
            self._children(child, text)
        self._children(element, texts[0], **{tag: ("features", lambda _: [])})
        return texts

    def _lemma(self, element: Element) -> list[Values]:
        return self._representations(element, "FormRepresentation", Form, self._old)

    def _with_forms(self, element: Element, kind: type[Record]) -> Values:
        feats = feats_of(element)
        values = from_feats(kind, [feat for feat in feats if feat[0] != "writtenForm"])
        values["forms"] = [{"text": value} for name, value in feats if name == "writtenForm"]
        self._children(
            element,
            values,
            FormRepresentation=("forms", lambda child: [self._representation(feats_of(child), Form, self._old)]),
        )
        return values

    def _related(self, element: Element) -> list[Values]:
        values = self._with_forms(element, RelatedForm)
        values.setdefault("targets", normal(element.get("targets", "")).split())
        return [values]

    def _components(self, element: Element) -> list[Values]:
        return [
            from_feats(Component, feats_of(child)) | {"target": child.get("entry", "")}
            for child in element.iterchildren("{*}Component")
        ]

    def _behaviour(self, element: Element) -> list[Values]:
        feats = feats_of(element)
        for child in element.iterchildren("{*}TextRepresentation"):
            feats += [
                feat for feat in feats_of(child) if feat not in (("language", self._old), ("sourceID", self._code))
            ]
        values = from_feats(SyntacticBehaviour, feats)
        values.setdefault("senses", [self._sense_ids.get(name, name) for name in element.get("senses", "").split()])
        return [values]

    def _sense_id(self, element: Element) -> str:
        own = element.find("{*}feat[@att='ownID']")
        return own.get("val", "") if own is not None else "" if self._is_ours else normal(element.get("id", ""))

    def _sense(self, element: Element) -> list[Values]:
        values = from_feats(Sense, feats_of(element)) | {"id": self._sense_id(element)}
        self._children(
            element,
            values,
            Sense=("senses", self._sense),
            Definition=("definitions", self._texts),
            Equivalent=("equivalents", self._texts),
            Context=("citations", self._citation),
        )
        return [values]

    def _texts(self, element: Element) -> list[Values]:
        return self._representations(element, "TextRepresentation", Text, self._modern)

    def _citation(self, element: Element) -> list[Values]:
        """In another maker's context, the texts in other languages than the first are its translations."""
        first, *others = self._representations(element, "TextRepresentation", Citation, self._old)
        for other in () if self._is_ours else list(others):
            if other.get("language") != first.get("language") and other.keys() <= set(Text.__struct_fields__):
                first.setdefault("translations", []).append(other)
                others.remove(other)
        return [first, *others]
