"""OntoLex-Lemon in Turtle, with LexInfo and Lexicog."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import count
from urllib.parse import quote

from pyoxigraph import Literal, NamedNode, RdfFormat, parse

from exporters.files import Output
from exporters.losses import Capacity
from exporters.structured.ids import Ids, flattened
from exporters.xml_text import UNWRITABLE, language_tag
from lexicon.attestations import work_and_place
from lexicon.formats.carried import Featured, carried, is_implied, value_of
from lexicon.formats.ontolex import BASE, NAMESPACES, PREFIX, RELATIONS
from lexicon.records import Attestation, Book, Citation, Entry, Form, RelatedForm, Sense, Text, WordForm, all_senses

CAPACITY = Capacity(
    PREFIX,
    {
        Entry: "id lemma homonym parts_of_speech qualifiers pronunciations word_forms senses related subentries "
        "etymologies notes",
        Sense: "number qualifiers definitions equivalents citations notes senses",
        Form: "language",
        WordForm: "grammar",
        Text: "language",
        Citation: "language sources translations",
        Attestation: "place",
        RelatedForm: "relation",
    },
)
_CLASSES = {
    "NOUN": "noun", "PROPN": "properNoun", "VERB": "verb", "ADJ": "adjective", "ADV": "adverb", "PRON": "pronoun",
    "ADP": "adposition", "CCONJ": "conjunction", "SCONJ": "subordinatingConjunction", "INTJ": "interjection",
    "NUM": "numeral", "DET": "determiner", "PART": "particle", "AUX": "auxiliary",
}  # fmt: skip
_BLANK = re.compile(r"_:b\d+")
# Turtle allows more language tags than BCP 47 does.
_TAG = re.compile(r'"@[a-zA-Z]+(?:-[a-zA-Z0-9]+)* \.\Z')
Pairs = list[tuple[str, str]]


def write(book: Book, output: Output) -> Counter[str]:
    writer, header, file = _Writer(book), book.header, output.file
    file.write("".join(f"@prefix {name}: <{address}> .\n" for name, address in NAMESPACES.items()).encode())
    lexicon = writer.node(header, f"<{BASE}lexicon>")
    about = {
        "dct:title": header.title,
        "lime:language": header.language,
        "dct:rights": header.licence,
        "dct:description": header.description,
    }
    stated = [(name, _literal(text)) for name, text in about.items() if text and not value_of(header, f"{PREFIX}@id")]
    file.write(_statement(lexicon, [("a", "lime:Lexicon"), *stated]).encode())
    for entry in flattened(CAPACITY.entries(book, writer.losses), writer.losses):
        file.write(writer.entry(entry, lexicon).encode())
    for _, triples in carried(header, f"{PREFIX}graph"):
        file.write(
            ("\n" + "".join(line + "\n" for line in triples.split("\n") if line and writer.is_turtle(line))).encode()
        )
    return writer.losses


def _literal(text: str, language: str = "") -> str:
    return str(Literal(text)) + (f"@{language}" if language != "und" and language_tag(language) else "")


def _address(id: str) -> str:
    try:
        return id if _BLANK.fullmatch(id) else str(NamedNode(id if "/" in id or id.startswith("urn:") else ""))
    except ValueError:
        return f"<{BASE}id:{quote(id, safe='')}>"


def _statement(subject: str, pairs: Iterable[tuple[str, str]]) -> str:
    return f"\n{subject} " + " ;\n  ".join(f"{name} {value}" for name, value in pairs) + " .\n"


class _Writer:
    def __init__(self, book: Book) -> None:
        self.losses: Counter[str] = Counter()
        self._ids, self._parts, self._lines = Ids(book, bool), count(1), list[str]()
        self._old, self._modern = book.header.language, book.header.definition_language

    def is_turtle(self, line: str) -> bool:
        try:
            return len(list(parse(_TAG.sub('" .', line), RdfFormat.N_TRIPLES))) == 1
        except SyntaxError:
            self.losses[UNWRITABLE] += 1
            return False

    def node(self, record: Featured, otherwise: str = "") -> str:
        own = value_of(record, f"{PREFIX}@id")
        return (
            own if own and self.is_turtle(f"{own} <a:b> <a:b> .") else otherwise or f"<{BASE}part:{next(self._parts)}>"
        )

    def _describe(self, node: str, kind: str, pairs: Pairs, record: Featured) -> str:
        rest = [
            (f"<{name}>", value)
            for name, value in carried(record, PREFIX)
            if name != "@id" and self.is_turtle(f"<a:b> <{name}> {value} .")
        ]
        self._lines.append(_statement(node, [("a", kind), *pairs, *rest]))
        return node

    def _texts(self, name: str, texts: Iterable[Text | Form | Citation], usual: str = "") -> Pairs:
        return [(name, _literal(each.text, each.language or usual)) for each in texts]

    def entry(self, entry: Entry, lexicon: str) -> str:
        self._lines, id = [], self._ids.of(entry)
        spellings = self._texts("ontolex:writtenRep", entry.lemma, self._old) + self._texts(
            "ontolex:phoneticRep", entry.pronunciations
        )
        pairs = [
            (
                "ontolex:canonicalForm",
                self._describe(self.node(entry.lemma[0]), "ontolex:Form", spellings, entry.lemma[0]),
            )
        ]
        for each in entry.word_forms:
            own = self._texts("ontolex:writtenRep", each.forms, self._old)
            if each.grammar:
                own.append(("skos:note", _literal(each.grammar)))
            pairs.append(("ontolex:otherForm", self._describe(self.node(each), "ontolex:Form", own, each)))
        has = {name.rpartition("#")[2]: value for name, value in carried(entry, PREFIX)}
        for part in entry.parts_of_speech:
            name = _CLASSES.get(part.upos)
            if name and "partOfSpeech" not in has:
                pairs.append(("lexinfo:partOfSpeech", f"lexinfo:{name}"))
            is_named = len(entry.parts_of_speech) == 1 and (
                part.tag == name or has.get("partOfSpeech", "").endswith(f"#{part.tag}>")
            )
            if not is_named:
                pairs.append(("lexinfo:partOfSpeech", _literal(part.tag)))
        if entry.homonym:
            pairs.append(("skos:notation", _literal(entry.homonym)))
        if "etymology" not in has:
            pairs += self._texts("lexinfo:etymology", entry.etymologies)

        senses = list(all_senses(entry.senses))
        self.losses["nesting of senses"] += len(senses) - len(entry.senses)
        pairs += [("ontolex:sense", self._sense(sense, entry, id)) for sense in senses]
        pairs += self._shared(
            entry, [link for link in entry.related if not link.sense or link.sense not in {each.id for each in senses}]
        )
        self._describe(_address(id), "ontolex:LexicalEntry", pairs, entry)
        return "".join([self._lines.pop(), *self._lines, f"{lexicon} lime:entry {_address(id)} .\n"])

    def _shared(self, part: Entry | Sense, links: list[RelatedForm]) -> Pairs:
        pairs = self._texts("skos:note", part.notes, self._modern) + [
            ("ontolex:usage", _literal(each.text)) for each in part.qualifiers
        ]
        for link in (link for link in links if not is_implied(link)):
            targets = [_address(self._ids.of_anchor(each)) for each in link.targets if self._ids.of_anchor(each)]
            pairs += [
                (RELATIONS.get(link.relation, RELATIONS["see"]), each)
                for each in targets or [_literal(form.text, self._old) for form in link.forms]
            ]
            self.losses["names of relations"] += link.relation not in RELATIONS
        return pairs

    def _sense(self, sense: Sense, entry: Entry, entry_id: str) -> str:
        pairs = self._texts("skos:definition", sense.definitions, self._modern) + self._texts(
            "skos:altLabel", sense.equivalents, self._modern
        )
        if sense.number:
            pairs.append(("skos:notation", _literal(sense.number)))
        for citation in sense.citations:
            own = self._texts("rdf:value", [citation], self._old) + self._texts(
                "skos:altLabel", citation.translations, self._modern
            )
            own += [("dct:source", _literal(work_and_place(each))) for each in citation.sources]
            pairs.append(
                ("lexicog:usageExample", self._describe(self.node(citation), "lexicog:UsageExample", own, citation))
            )
        pairs += self._shared(sense, [link for link in entry.related if link.sense and link.sense == sense.id])
        return self._describe(
            _address(self._ids.new(sense.id, f"{entry_id}.sense")), "ontolex:LexicalSense", pairs, sense
        )
