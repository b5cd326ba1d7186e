"""The Global WordNet Association's LMF. Each sense takes its synset's definitions, and carries the synset."""

from collections.abc import Iterator
from copy import deepcopy
from functools import partial
from pathlib import Path

from importers.files.xml_files import Element
from importers.options import ReadingOptions
from importers.report import Report
from importers.structured.building import (
    Records,
    carry,
    carry_attributes,
    carry_rest,
    id_of,
    suggest,
    unless_same,
    xml_file,
)
from importers.structured.keeping import XmlKeeper
from language.text.words import normal
from lexicon.formats.carried import IMPLIED, name_of, parsed, text_of, value_of, xml_of
from lexicon.formats.wordnet import CLASSES, DC, PREFIX
from lexicon.records import (
    SYNONYM,
    Citation,
    Entry,
    Feature,
    Form,
    Header,
    PartOfSpeech,
    RelatedForm,
    Sense,
    SyntacticBehaviour,
    Text,
    WordForm,
)
from lexicon.spool import Spool

MOST_SYNONYMS = 50


def read(path: Path, options: ReadingOptions, header: Header, report: Report) -> Records:
    return Records(_entries(path, options, header, report), links_by_id=True)


def _entries(path: Path, options: ReadingOptions, header: Header, report: Report) -> Iterator[Entry]:
    file = xml_file(path, options, report)
    keeper = XmlKeeper(path, header, report, hold_text=("writtenForm", "note"), implied=("partOfSpeech", "relType"))
    synsets: dict[str, str] = {}
    members: dict[str, list[tuple[str, str]]] = {}

    def entries() -> Iterator[Entry]:
        for element in file.elements("LexicalEntry", "Synset"):
            lexicon = next(element.iterancestors(), element)
            _describe(header, lexicon)
            language = unless_same(lexicon.get("language"), header.language)
            if name_of(element) == "Synset" and (id := normal(element.get("id", ""))) not in synsets:
                synsets[id] = xml_of(element)
            elif name_of(element) == "Synset":
                carry(header, PREFIX, element)
            elif entry := keeper.entry(element, partial(_entry, language=language, header=header)):
                for sense in entry.senses:
                    members.setdefault(value_of(sense, f"{PREFIX}@synset"), []).append((entry.id, entry.headword))
                yield entry

    for entry in Spool(Entry, entries()):
        for sense in entry.senses:
            if (synset := parsed(synsets.get(name := value_of(sense, f"{PREFIX}@synset"), ""))) is not None:
                _add_synset(sense, synset, header)
            entry.related += [
                RelatedForm([Form(word)], SYNONYM, [id], sense=sense.id, inferred=IMPLIED)
                for id, word in members[name][:MOST_SYNONYMS]
                if name and id != entry.id
            ]
        yield entry

    header.features += [Feature(f"{PREFIX}Synset", xml) for name, xml in synsets.items() if name not in members]
    for place, lexicon in enumerate(file.root.iterchildren("*")):
        if place:
            carry(header, PREFIX, lexicon)
        else:
            carry_rest(PREFIX, header, lexicon, "label", "language", "license")
    keeper.rest(file.root)


def _describe(header: Header, lexicon: Element) -> None:
    names = {"title": "label", "language": "language", "definition_language": "language", "licence": "license"}
    for field, name in names.items():
        suggest(header, field, lexicon.get(name))


def _text(element: Element, usual: str) -> Text:
    carry_attributes(
        text := Text(text_of(element), unless_same(element.get("language"), usual)), PREFIX, element, ("language",)
    )
    return text


def _citation(element: Element, header: Header) -> Citation:
    text = _text(element, header.language)
    return Citation(text.text, text.language, features=text.features)


def _entry(element: Element, language: str, header: Header) -> Entry:
    entry = Entry(id=normal(element.get("id", "")))
    carry_rest(PREFIX, entry, element, "id", "note", "Lemma", "Form", "Sense", "SyntacticBehaviour")
    entry.notes = [Text(normal(note)) for note in [element.get("note")] if note]
    for child in element.iterchildren("{*}Lemma", "{*}Form"):
        form = Form(normal(child.get("writtenForm", "")), language)
        if name_of(child) == "Form":
            carry_rest(PREFIX, form, child, "writtenForm")
            entry.word_forms.append(WordForm([form]))
            continue
        carry_rest(PREFIX, form, child, "writtenForm", "partOfSpeech", "Pronunciation")
        entry.lemma.append(form)
        entry.parts_of_speech = [
            PartOfSpeech(tag, CLASSES.get(tag, "")) for tag in [child.get("partOfSpeech", "u")] if tag != "u"
        ]
        entry.pronunciations = [_text(each, "") for each in child.iterchildren("{*}Pronunciation")]
    for child in element.iterchildren("{*}Sense"):
        entry.senses.append(sense := Sense(normal(child.get("id", ""))))
        carry_rest(PREFIX, sense, child, "id", "SenseRelation", "Example")
        sense.citations = [_citation(each, header) for each in child.iterchildren("{*}Example")]
        for relation in child.iterchildren("{*}SenseRelation"):
            kind = normal(relation.get(f"{{{DC}}}type") or relation.get("relType", ""))
            link = RelatedForm(
                [], "see" if kind == "also" else kind, [normal(relation.get("target", ""))], sense=id_of(sense, entry)
            )
            carry_rest(PREFIX, link, relation, "relType", "target", f"{{{DC}}}type")
            entry.related.append(link)
    for child in element.iterchildren("{*}SyntacticBehaviour"):
        entry.behaviours.append(
            behaviour := SyntacticBehaviour(
                normal(child.get("subcategorizationFrame", "")), normal(child.get("senses", "")).split()
            )
        )
        carry_rest(PREFIX, behaviour, child, "subcategorizationFrame", "senses")
    return entry


def _add_synset(sense: Sense, synset: Element, header: Header) -> None:
    rest = deepcopy(synset)
    sense.definitions = [_text(each, header.definition_language) for each in synset.iterchildren("{*}Definition")]
    for example in synset.iterchildren("{*}Example"):
        sense.citations.append(_citation(example, header))
        sense.citations[-1].features.append(Feature(f"{PREFIX}in", "Synset"))
    for child in list(rest):
        if name_of(child) in ("Definition", "Example", ""):
            rest.remove(child)
    carry(sense, PREFIX, rest)
