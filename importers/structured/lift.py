"""LIFT, as FieldWorks and WeSay write it, with the file of ranges beside it."""

from collections.abc import Iterator
from pathlib import Path

from importers.files.xml_files import Element, root_of
from importers.options import ReadingOptions
from importers.report import Report
from importers.structured.building import (
    Records,
    add_part_of_speech,
    carry,
    carry_attributes,
    id_of,
    leave_out,
    suggest,
    unless_same,
    xml_file,
)
from language.text.words import normal
from lexicon.formats.carried import Featured, carried, name_of, parsed, text_of, xml_of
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

PREFIX = "lift:"


def read(path: Path, options: ReadingOptions, header: Header, report: Report) -> Records:
    return Records(_entries(path, options, header, report), links_by_id=True)


def _entries(path: Path, options: ReadingOptions, header: Header, report: Report) -> Iterator[Entry]:
    classes: dict[str, str] = {}
    if (beside := path.with_suffix(".lift-ranges")).is_file():
        carry(header, PREFIX, ranges := root_of(beside, "", report))
        classes = _classes_in(ranges)
    for element in xml_file(path, options, report).elements("header", "entry"):
        if name_of(element) == "header":
            classes |= _classes_in(element)
            suggest(header, "title", text_of(element.find("description/form/text")))
        if name_of(element) == "header" or element.get("dateDeleted"):
            carry(header, PREFIX, element)
            continue
        for field, holders in (
            ("language", "lexical-unit/form"),
            ("definition_language", "sense/gloss"),
            ("definition_language", "sense/definition/form"),
        ):
            suggest(header, field, next((each.get("lang") for each in element.iterfind(holders)), ""))
        if (entry := _Reader(header, classes).read(element)).headword:
            yield entry
        else:
            leave_out(f"{path.name}, line {element.sourceline}", report)


def deleted_ids(header: Header) -> set[str]:
    """Give the ids and GUIDs of the entries that the file marks as deleted, which its header carries."""
    elements = (parsed(xml) for name, xml in carried(header, PREFIX) if name == "entry")
    names = {(normal(each.get("id", "")), each.get("guid", "").lower()) for each in elements if each is not None}
    return {name for pair in names for name in pair if name}


def _classes_in(ranges: Element) -> dict[str, str]:
    """Give the English name of each part of speech."""
    elements = ranges.iterfind(".//range[@id='grammatical-info']/range-element")
    return {normal(each.get("id", "")): text_of(each.find("label/form[@lang='en']")) for each in elements}


def _texts(holder: Element, usual: str) -> list[Text]:
    """What the holder has besides its forms goes with the first text."""
    texts = []
    for form in [holder] if name_of(holder) == "gloss" else holder.iterchildren("form"):
        if words := text_of(form.find("text")):
            texts.append(Text(words, unless_same(form.get("lang"), usual)))
            if any(len(child) or name_of(child) != "text" for child in form):
                texts[-1].features.append(Feature(f"{PREFIX}markup", xml_of(form)))
    if texts and name_of(holder) != "gloss":
        _carry_rest(texts[0], holder, "form")
    return texts


def _carry_rest(record: Featured, holder: Element, *read: str) -> None:
    carry_attributes(record, PREFIX, holder, read)
    for child in holder.iterchildren("*"):
        if name_of(child) not in read:
            carry(record, PREFIX, child)


def _as_forms(texts: list[Text]) -> list[Form]:
    return [Form(text.text, text.language, features=text.features) for text in texts]


class _Reader:
    def __init__(self, header: Header, classes: dict[str, str]) -> None:
        self._header, self._classes, self._entry = header, classes, Entry()
        self._old, self._modern = header.language, header.definition_language

    def read(self, element: Element) -> Entry:
        entry = self._entry
        entry.id, entry.homonym = normal(element.get("id") or element.get("guid", "")), normal(element.get("order", ""))
        carry_attributes(entry, PREFIX, element, ("id", "order"))
        for child in sorted(element.iterchildren("*"), key=lambda each: name_of(each) != "lexical-unit"):
            name = name_of(child)
            texts = (
                _texts(child, self._old)
                if name in ("lexical-unit", "citation", "variant", "pronunciation", "etymology")
                else []
            )
            paradigm = child.find("trait[@name='paradigm']") if name == "variant" else None
            if name == "sense":
                self._sense(child, entry)
            elif not texts:
                self._shared(child, None)
            elif paradigm is not None:
                texts[0].features.remove(Feature(f"{PREFIX}trait", xml_of(paradigm)))
                entry.word_forms.append(WordForm(_as_forms(texts), normal(paradigm.get("value", ""))))
            elif name in ("pronunciation", "etymology"):
                (entry.etymologies if name == "etymology" else entry.pronunciations).extend(texts)
            else:
                for text in texts if name == "citation" else texts[1:] if name == "lexical-unit" else ():
                    text.features.append(Feature(f"{PREFIX}in", name))
                entry.lemma += _as_forms(texts)
        return entry

    def _shared(self, element: Element, sense: Sense | None) -> None:
        """Read what both an entry and a sense may have."""
        name, owner = name_of(element), sense or self._entry
        trait, value = (normal(element.get(key, "")) for key in ("name", "value"))
        if name == "note" and (texts := _texts(element, self._modern)):
            owner.notes += texts
        elif name == "relation" and element.get("ref"):
            link = RelatedForm(
                [], normal(element.get("type", "")), [normal(element.get("ref", ""))], sense=id_of(sense, self._entry)
            )
            _carry_rest(link, element, "type", "ref")
            self._entry.related.append(link)
        elif name != "trait" or len(element):
            carry(owner, PREFIX, element)
        elif trait == "part-of-speech" and not sense:
            add_part_of_speech(self._entry, value, self._header)
        elif trait == "homonym" and not sense:
            self._entry.homonym = value
        elif trait == "sense-number" and sense:
            sense.number = value
        elif trait in ("usage-type", "domain-type", "style-type"):
            owner.qualifiers.append(Qualifier(value, trait.removesuffix("-type")))
        else:
            owner.features.append(Feature(trait, value))

    def _sense(self, element: Element, parent: Entry | Sense) -> None:
        parent.senses.append(sense := Sense(normal(element.get("id", ""))))
        carry_attributes(sense, PREFIX, element, ("id",))
        for child in element.iterchildren("*"):
            name = name_of(child)
            if name == "subsense":
                self._sense(child, sense)
            elif name == "grammatical-info":
                sense.grammar = normal(child.get("value", ""))
                add_part_of_speech(self._entry, sense.grammar, self._header, self._classes.get(sense.grammar, ""))
                sense.features += [Feature(f"{PREFIX}grammar", xml_of(trait)) for trait in child.iterchildren("trait")]
            elif name in ("gloss", "definition"):
                (sense.equivalents if name == "gloss" else sense.definitions).extend(_texts(child, self._modern))
            elif name == "example" and (texts := _texts(child, self._old)):
                sense.citations.append(self._citation(child, texts))
            else:
                self._shared(child, sense)

    def _citation(self, element: Element, texts: list[Text]) -> Citation:
        read = (f"{PREFIX}@source", f"{PREFIX}translation")
        citation = Citation(
            texts[0].text, texts[0].language, features=[each for each in texts[0].features if each.name not in read]
        )
        citation.sources = [Attestation(normal(source)) for source in [element.get("source")] if source]
        citation.translations = [
            text for each in element.iterchildren("translation") for text in _texts(each, self._modern)
        ]
        for form in [each for each in element.iterchildren("form") if text_of(each.find("text"))][1:]:
            carry(citation, PREFIX, form)
        return citation
