"""One TEI entry as a record."""

import re
from collections.abc import Callable

from importers.files.xml_files import XML_ID, XML_LANG, Element
from importers.report import Report
from importers.structured.building import add_part_of_speech, carry, carry_attributes, id_of, unless_same
from language.text.words import normal
from lexicon.formats.carried import Featured, name_of, text_of, xml_of
from lexicon.formats.tei import AS_PRINTED, ATTESTED, GRAMMAR, MARKUP, PREFIX, RELATIONS
from lexicon.records import (
    Attestation,
    Citation,
    Entry,
    Feature,
    Flag,
    Form,
    Header,
    Qualifier,
    RelatedForm,
    Sense,
    SyntacticBehaviour,
    Text,
    WordForm,
)

_HOMONYM = re.compile(r"\d{1,2}|[IVX]{1,4}")
_WORD = re.compile(r"[^\W\d_]{2}")
_PLAIN = (XML_LANG, XML_ID)
_MARKS = {
    "pc": "punctuation between fields",
    **dict.fromkeys(["lb", "cb", "pb", "fw", "milestone"], "page and line breaks"),
}
_NOT_MEANING = (
    "sense",
    "hom",
    "re",
    "entry",
    "cit",
    "form",
    "orth",
    "gramGrp",
    "etym",
    "xr",
    "pron",
    "usg",
    "note",
    "lbl",
    *GRAMMAR,
)
_GRAMS = frozenset(["gramGrp", "gram", *GRAMMAR])
_FIELDS = frozenset([*_NOT_MEANING, "def"])
_Read = Callable[[Element, Entry, Sense | None], None]


class EntryReader:
    def __init__(self, header: Header, report: Report) -> None:
        self._header, self._unread = header, report.unread
        self._old = self._modern = ""
        self._by_tag: dict[object, _Read] = {}
        self._readers: dict[str, _Read] = {
            **dict.fromkeys(["sense", "hom"], self._sense),
            **dict.fromkeys(["re", "entry", "entryFree"], self._subentry),
            **dict.fromkeys(["form", "orth"], self._form),
            **dict.fromkeys(["gramGrp", "gram", *GRAMMAR], self._grammar),
            **dict.fromkeys(["cit", "eg", "trans"], self._citation),
            **dict.fromkeys(["xr", "ref", "ptr"], self._reference),
            "def": self._definition,
            "tr": lambda element, entry, sense: self._own(entry, sense).equivalents.append(
                self._text(element, self._modern)
            ),
            "bibl": lambda element, entry, sense: self._own(entry, sense).sources.append(self._source(element)),
            "etym": lambda element, entry, _: entry.etymologies.append(self._text(element, "")),
            "pron": lambda element, entry, _: entry.pronunciations.append(self._text(element, "")),
            "usg": self._usage,
            "note": self._note,
            "lbl": self._label,
            "dictScrap": self._scrap,
        }

    def entry(self, element: Element) -> Entry:
        """One with no form is named by its first subentry, its attributes or its first word."""
        self._old, self._modern = self._header.language, self._header.definition_language
        entry = self._read(element)
        if not entry.lemma:
            holder = next(element.iterancestors("{*}superEntry"), element)
            words = [each.headword for each in entry.subentries] + [
                form.text for each in entry.word_forms for form in each.forms
            ]
            if word := next(
                filter(None, [*words, text_of(holder.find(".//{*}orth")), normal(element.get("key", ""))]), ""
            ):
                entry.lemma = [Form(word)]
            elif words := text_of(element).split():
                entry.lemma, entry.flags = [Form(words[0])], [Flag("no-headword", "no headword is marked in it.")]
        return entry

    def _read(self, element: Element) -> Entry:
        self._within(element, entry := Entry(), None)
        if attributes := dict(element.items()):
            entry.id = entry.id or normal(attributes.get(XML_ID) or attributes.get("id", ""))
            is_homonym = not entry.homonym and _HOMONYM.fullmatch(attributes.get("n", ""))
            entry.homonym = attributes["n"] if is_homonym else entry.homonym
            carry_attributes(entry, PREFIX, element, (*_PLAIN, "id", "n" if is_homonym else ""))
            if entry.lemma and (language := unless_same(attributes.get(XML_LANG), self._old)):
                entry.lemma[0].language = entry.lemma[0].language or language
        return entry

    def _within(self, holder: Element, entry: Entry, sense: Sense | None) -> None:
        """Where words stand between the elements, the whole text is the definition."""
        loose = holder.text or ""
        others = []
        for child in holder:
            if read := self._by_tag.get(child.tag):
                read(child, entry, sense)
            elif read := self._readers.get(name := name_of(child)):
                self._by_tag[child.tag] = read
                read(child, entry, sense)
            elif name in _MARKS:
                self._unread[_MARKS[name]] += 1
            elif name:
                others.append(child)
            if tail := child.tail:
                loose += tail
        if loose and not loose.isspace() and _WORD.search(loose):
            text = Text(
                text_of(holder, _NOT_MEANING if holder.find("{*}def") is None else (*_NOT_MEANING, "def")).lstrip(
                    ",.;: "
                )
            )
            has_meaning = sense.definitions if sense else entry.senses
            ((sense or entry).notes if has_meaning else self._own(entry, sense).definitions).append(text)
            self._unread["markup within running text"] += len(others)
            return
        for child in others:
            carry(sense or entry, PREFIX, child)

    def _own(self, entry: Entry, sense: Sense | None) -> Sense:
        """What an entry says outside its senses goes into one with no number."""
        if not sense and (not entry.senses or entry.senses[-1].id or entry.senses[-1].number):
            entry.senses.append(Sense())
        return sense or entry.senses[-1]

    def _definition(self, element: Element, entry: Entry, sense: Sense | None) -> None:
        (sense or self._own(entry, sense)).definitions.append(self._text(element, self._modern))

    def _text(self, element: Element, usual: str, language: str | None = None) -> Text:
        text = Text(text_of(element))
        if keys := element.keys():
            language = element.get(XML_LANG, language)
        if language:
            text.language = unless_same(language, usual)
        if len(element) or (keys and keys != [XML_LANG]):
            text.features = [Feature(MARKUP, xml_of(element))]
        return text

    def _sense(self, element: Element, entry: Entry, parent: Sense | None) -> None:
        sense = Sense()
        (parent or entry).senses.append(sense)
        for name, value in element.items():
            if name == "n":
                sense.number = normal(value)
            elif name in (XML_ID, "id"):
                sense.id = normal(value)
            else:
                sense.features.append(Feature(f"{PREFIX}@{name.replace(XML_LANG, 'xml:lang')}", normal(value)))
        self._within(element, entry, sense)

    def _subentry(self, element: Element, entry: Entry, sense: Sense | None) -> None:
        """One with no form of its own is a group of senses."""
        if not any(map(text_of, element.iterchildren("{*}form", "{*}orth"))):
            return self._sense(element, entry, sense)
        subentry = self.entry(element)
        subentry.under = id_of(sense, entry)
        return entry.subentries.append(subentry)

    def _scrap(self, element: Element, entry: Entry, sense: Sense | None) -> None:
        if any(name_of(child) in _FIELDS for child in element):
            self._within(element, entry, sense)
        else:
            carry(sense or entry, PREFIX, element)

    def _form(self, element: Element, entry: Entry, sense: Sense | None, language: str | None = None) -> None:
        if sense and entry.lemma:
            return carry(sense, PREFIX, element)
        kind, language = element.get("type", ""), element.get(XML_LANG, language)
        forms, parts, has_spelling = [], [], False
        is_orth = name_of(element) == "orth"
        for child in [element] if is_orth else element:
            if (name := name_of(child)) == "orth":
                text = self._text(child, self._old, language)
                forms.append(Form(text.text, text.language, features=text.features))
            elif name:
                parts.append((name, child))
            has_spelling |= name in ("orth", "form", "pron")
        forms = [form for form in forms if form.text]
        if not has_spelling and (words := text_of(element, _NOT_MEANING)):
            forms = [Form(words, unless_same(language, self._old))]

        word_form = WordForm(forms) if kind.startswith("infl") or kind == "paradigm" else None
        if word_form:
            entry.word_forms.append(word_form)
        elif kind == "ending" and entry.lemma:
            entry.lemma[-1].endings += [form.text for form in forms]
        else:
            for form in forms if kind not in ("", "lemma", "variant") else ():
                form.features.append(Feature(f"{PREFIX}@type", normal(kind)))
            entry.lemma += forms
        for name, child in parts:
            if name == "form" and not (forms and child.get("type") == "ending"):
                self._form(child, entry, None, language)
            elif name in self._readers or has_spelling:
                self._beside_form(child, entry, word_form, forms[-1] if forms else None)
        return None

    def _beside_form(self, element: Element, entry: Entry, word_form: WordForm | None, form: Form | None) -> None:
        name = name_of(element)
        if form and name == "form":
            form.endings.append(text_of(element))
        elif word_form and name == "note" and element.get("type") == "feature":
            word_form.features.append(Feature(normal(element.get("n", "")), text_of(element)))
        elif word_form and name == "lbl" and not word_form.grammar:
            word_form.grammar = text_of(element)
        elif word_form and (name in GRAMMAR or name.startswith("gram")):
            word_form.features += [Feature(kind, text_of(each)) for kind, each in self._grams(element, word_form)]
        elif name == "bibl" and form:
            form.sources.append(self._source(element))
        elif name in _MARKS:
            self._unread[_MARKS[name]] += 1
        elif name in self._readers and not word_form:
            self._readers[name](element, entry, None)
        else:
            carry(word_form or form or entry, PREFIX, element)

    def _grams(self, element: Element, owner: Featured) -> list[tuple[str, Element]]:
        """Give each piece of grammar with its type. A group with only text is one label."""
        name = name_of(element)
        if name == "gramGrp" and not _GRAMS.isdisjoint(map(name_of, element)):
            return [gram for child in element.iterchildren("*") for gram in self._grams(child, owner)]
        if name in _MARKS:
            self._unread[_MARKS[name]] += 1
        elif name in _GRAMS:
            kind = normal(element.get("type", "label")) if name == "gram" else name.replace("gramGrp", "label")
            return [(GRAMMAR.get(kind, kind), element)]
        else:
            carry(owner, PREFIX, element)
        return []

    def _grammar(self, element: Element, entry: Entry, sense: Sense | None) -> None:
        for kind, gram in self._grams(element, sense or entry):
            name = gram.get("norm") or gram.get("value") or gram.get("expand", "")
            if not (text := text_of(gram) or normal(name)):
                continue
            if kind == "pos":
                add_part_of_speech(entry, text, self._header, name)
            if sense and kind in ("pos", "label"):
                sense.grammar = f"{sense.grammar} {text}".strip()
            elif kind == "label":
                entry.grammar.append(text)
            elif kind == "government":
                entry.behaviours.append(SyntacticBehaviour(text, [id_of(sense, entry)] if sense else []))
            elif kind != "pos":
                (sense or entry).features.append(Feature(kind, text))

    def _citation(self, element: Element, entry: Entry, sense: Sense | None) -> None:
        kind = element.get("type", "")
        if kind.startswith("trans") or name_of(element) == "trans":
            self._own(entry, sense).equivalents += self._translations(element)
            return
        citation, has_quote = Citation(""), False
        for child in element:
            name = name_of(child)
            if name in ("quote", "q") and not has_quote:
                text, has_quote = self._text(child, self._old, element.get(XML_LANG)), True
                citation.text, citation.language = text.text, text.language
                citation.features += text.features
            elif name == "bibl":
                citation.sources.append(self._source(child))
            elif name == "trans" or (name == "cit" and child.get("type", "").startswith("trans")):
                citation.translations += self._translations(child)
            elif name in _MARKS:
                self._unread[_MARKS[name]] += 1
            elif name:
                carry(citation, PREFIX, child)
        if has_quote:
            self._own(entry, sense).citations.append(citation)
        elif citation.sources and not (citation.features or citation.translations):
            self._own(entry, sense).sources += citation.sources
        else:
            carry(sense or entry, PREFIX, element)

    def _translations(self, element: Element) -> list[Text]:
        if len(element) == 1 and name_of(quote := element[0]) == "quote":
            return [self._text(quote, self._modern, element.get(XML_LANG))]
        words = [*element.iterchildren("{*}quote", "{*}q", "{*}tr", "{*}def"), *element.iterfind("{*}form/{*}orth")]
        texts = [self._text(each, self._modern, element.get(XML_LANG)) for each in words]
        if not texts:
            return [Text(text_of(element), unless_same(element.get(XML_LANG), self._modern))]
        for child in element.iterchildren("*") if len(element) > 1 else ():
            if child not in words and name_of(child) not in ("form", *_MARKS):
                carry(texts[-1], PREFIX, child)
        return texts

    def _source(self, element: Element) -> Attestation:
        printed, year = "", None
        for child in list(element):
            child.tail = child.tail or " "
            kind = name_of(child), child.get("type")
            if kind == ("note", AS_PRINTED) and not printed:
                printed = text_of(child)
                child.clear(keep_tail=True)
            elif kind == ("date", ATTESTED) and year is None and re.fullmatch("-?[0-9]{1,4}", text_of(child)):
                year = int(text_of(child))
                child.clear(keep_tail=True)
        places = (
            [text_of(each) for each in element.iterchildren("{*}citedRange", "{*}biblScope")] if len(element) else []
        )
        source = text_of(element, ("citedRange", "biblScope")).strip(", ") or "?"
        return Attestation(source, " ".join(places), printed, year)

    def _usage(self, element: Element, entry: Entry, sense: Sense | None) -> None:
        kind = element.get("subtype") or element.get("type", "hint")
        (sense or entry).qualifiers.append(Qualifier(text_of(element), "usage" if kind == "hint" else normal(kind)))

    def _note(self, element: Element, entry: Entry, sense: Sense | None) -> None:
        text = self._text(element, "")
        if element.get("type") == "id" and not sense:
            entry.id = text.text
        elif element.get("type") == "feature":
            (sense or entry).features.append(Feature(normal(element.get("n", "")), text.text))
        elif text.text:
            (sense or entry).notes.append(text)

    def _label(self, element: Element, entry: Entry, sense: Sense | None) -> None:
        if element.get("type") == "homNum" and not sense:
            entry.homonym = text_of(element)
        elif element.get("type") == "senseNum" and sense:
            sense.number = sense.number or text_of(element)
        else:
            carry(sense or entry, PREFIX, element)

    def _reference(self, element: Element, entry: Entry, sense: Sense | None) -> None:
        if not (targets := list(element.iter("{*}ref", "{*}ptr"))) or any(
            "://" in each.get("target", "") for each in targets
        ):
            return carry(sense or entry, PREFIX, element)
        kind = element.get("subtype") or (element.get("type", "") if name_of(element) == "xr" else "") or "related"
        relation = (
            RELATIONS.get(kind)
            or {"syn": "synonym", "ant": "antonym", "cf": "see"}.get(kind)
            or normal(kind).replace("_", " ")
        )
        cue = text_of(element, ("ref", "ptr", "pc")).strip(" ,;") if name_of(element) == "xr" else ""
        for target in targets:
            ids = [normal(name.rpartition("#")[2]) for name in target.get("target", "").split()]
            forms = [Form(text) for text in [text_of(target)] if text]
            if forms or ids:
                entry.related.append(RelatedForm(forms, relation, ids, cue, sense=id_of(sense, entry)))
        return None
