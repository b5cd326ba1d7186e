"""Any other XML, read through the mapping in a profile. What the mapping does not reach becomes features."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any  # XPath gives elements, strings or numbers.

from lxml import etree

from importers.files.xml_files import XML_LANG, Element
from importers.options import ReadingOptions
from importers.profiles.profile import Mapping
from importers.report import Report
from importers.structured.building import Records, add_part_of_speech, id_of, unless_same, xml_file
from importers.structured.keeping import XmlKeeper
from language.errors import InputError
from language.text.words import normal
from lexicon.formats.carried import name_of, text_of
from lexicon.records import (
    Attestation,
    Citation,
    Entry,
    Feature,
    Form,
    Header,
    Qualifier,
    RelatedForm,
    Sense,
    Text,
    WordForm,
)


def read(path: Path, options: ReadingOptions, header: Header, report: Report) -> Records:
    return Records(_entries(path, options, header, report), links_by_id=True)


def _entries(path: Path, options: ReadingOptions, header: Header, report: Report) -> Iterator[Entry]:
    mapping = options.profile.xml
    if not (mapping.entry.replace("-", "_").replace(".", "_").isidentifier() and mapping.headword):
        raise InputError(
            f'{path.name}: under [xml], the profile needs an element\'s name as "entry", and a "headword".'
        )
    file, keeper = xml_file(path, options, report), XmlKeeper(path, header, report)
    for element in file.elements(mapping.entry):
        for each in element.iter("*"):
            each.tag = name_of(each)
        if entry := keeper.entry(element, _Reader(mapping, header).entry):
            yield entry
    keeper.rest(file.root)


class _Reader:
    def __init__(self, mapping: Mapping, header: Header) -> None:
        self._mapping, self._header = mapping, header
        # Elements, and pairs of an element and an attribute's name.
        self._read: set[object] = set()

    def _found(self, holder: Element, path: str) -> list[Any]:
        try:
            found = (
                holder.xpath(path, namespaces={name: uri for name, uri in holder.nsmap.items() if name}) if path else []
            )
        except etree.XPathError as error:
            raise InputError(f'The profile\'s [xml] has "{path}", which is not valid XPath here: {error}.') from None
        return found if isinstance(found, list) else [f"{found:g}" if isinstance(found, float) else str(found)]

    def _parts(self, holder: Element, path: str) -> list[Element]:
        return [
            each
            for each in self._found(holder, path)
            if isinstance(each, Element) and (each is holder or holder in each.iterancestors())
        ]

    def _texts(self, holder: Element, path: str, usual: str = "") -> list[Text]:
        texts = []
        for each in self._found(holder, path):
            if isinstance(each, Element):
                self._read.add(each)
                texts.append(Text(text_of(each), unless_same(each.get(XML_LANG) or each.get("lang"), usual)))
            else:
                parent = each.getparent() if hasattr(each, "getparent") else None
                self._read.add(
                    (parent, each.attrname)
                    if getattr(each, "is_attribute", False)
                    else parent
                    if parent is not None and not len(parent)
                    else None
                )
                texts.append(Text(normal(" ".join(each.split()))))
        return [text for text in texts if text.text]

    def _words(self, holder: Element, path: str) -> list[str]:
        return [text.text for text in self._texts(holder, path)]

    def entry(self, element: Element) -> Entry:
        mapping = self._mapping
        entry = Entry(
            id=" ".join(self._words(element, mapping.id)), homonym=" ".join(self._words(element, mapping.homonym))
        )
        entry.lemma = [
            Form(text.text, text.language) for text in self._texts(element, mapping.headword, self._header.language)
        ]
        for tag in self._words(element, mapping.pos):
            add_part_of_speech(entry, tag, self._header)
        entry.qualifiers = list(map(Qualifier, self._words(element, mapping.usage)))
        entry.word_forms = [WordForm([Form(text)]) for text in self._words(element, mapping.forms)]
        entry.pronunciations, entry.etymologies, entry.notes = (
            self._texts(element, path) for path in (mapping.pronunciation, mapping.etymology, mapping.note)
        )
        entry.related = [RelatedForm([Form(text)], "see") for text in self._words(element, mapping.see)]
        for each in self._parts(element, mapping.subentry):
            if each is not element and (subentry := self.entry(each)).headword:
                entry.subentries.append(subentry)
        for each in self._parts(element, mapping.sense):
            self._sense(each, entry, entry, each is not element)
        entry.senses = [sense for sense in entry.senses if sense != Sense()]
        entry.features = list(self._rest(element, ""))
        return entry

    def _sense(self, element: Element, parent: Entry | Sense, entry: Entry, is_own: bool) -> None:
        mapping, modern = self._mapping.senses, self._header.definition_language
        id, number, grammar = (
            " ".join(self._words(element, path)) for path in (mapping.id, mapping.number, mapping.pos)
        )
        sense = Sense(id, number, grammar)
        parent.senses.append(sense)
        add_part_of_speech(entry, sense.grammar, self._header)
        sense.qualifiers = list(map(Qualifier, self._words(element, mapping.usage)))
        sense.definitions, sense.equivalents, sense.notes = (
            self._texts(element, path, modern) for path in (mapping.definition, mapping.translation, mapping.note)
        )
        for example in self._parts(element, mapping.example):
            citation = Citation(" ".join(self._words(example, mapping.example_text)))
            citation.translations = self._texts(example, mapping.example_translation, modern)
            citation.sources = list(map(Attestation, self._words(example, mapping.example_source)))
            sense.citations.append(citation)
        entry.related += [
            RelatedForm([Form(text)], "see", sense=id_of(sense, entry)) for text in self._words(element, mapping.see)
        ]
        for each in self._parts(element, mapping.sense):
            if each is not element:
                self._sense(each, sense, entry, True)
        sense.features = list(self._rest(element, "")) if is_own else []

    def _rest(self, element: Element, path: str) -> Iterator[Feature]:
        """Each text and attribute that has not been read is named by its path."""
        if element in self._read:
            return
        for name, value in element.items():
            if (element, name) not in self._read and "XML/1998" not in name:
                yield Feature(f"{path}@{name.rpartition('}')[2]}", normal(value))
        if own := normal(" ".join(" ".join([element.text or "", *(child.tail or "" for child in element)]).split())):
            yield Feature(path.rstrip("/") or "text", own)
        for child in element.iterchildren("*"):
            yield from self._rest(child, f"{path}{name_of(child)}/")
        self._read.add(element)
