"""OntoLex-Lemon in Turtle. Each other triple is carried: by its subject's record, or else by the dictionary."""

from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote

from pyoxigraph import BlankNode, Literal, NamedNode

from importers.options import ReadingOptions
from importers.report import Report
from importers.structured.building import Records, add_part_of_speech, id_of, suggest, unless_same
from importers.structured.keeping import keep_rest, leave_out, whole_entry
from importers.structured.rdf_graph import Graph, Node, local_name
from language.text.words import normal
from lexicon.formats.carried import Featured, value_of
from lexicon.formats.ontolex import BASE, KEPT_BASE, NAMESPACES, OWN_BASE, PREFIX, RELATIONS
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

_ENTRIES = ("LexicalEntry", "Word", "MultiwordExpression", "MultiWordExpression", "Affix", "Phrase")
_CONCEPTS = ("isLexicalizedSenseOf", "reference")


def read(path: Path, options: ReadingOptions, header: Header, report: Report) -> Records:
    return Records(_entries(path, options, header, report), links_by_id=True)


def _entries(path: Path, options: ReadingOptions, header: Header, report: Report) -> Iterator[Entry]:
    graph = Graph(path, options, report)
    nodes = graph.of_class(*_ENTRIES)
    for lexicon in graph.of_class("Lexicon"):
        graph.take(lexicon, "entry")
        for field, names in (
            ("title", "title label"),
            ("language", "language"),
            ("licence", "license rights"),
            ("description", "description"),
        ):
            for value in graph.look(lexicon, *names.split()):
                suggest(header, field, local_name(value.value) if field == "language" else value.value)
        if own := OWN_BASE.match(lexicon.value):
            if own[0] != BASE and not value_of(header, KEPT_BASE):
                header.features.append(Feature(KEPT_BASE, own[0]))
            graph.take(lexicon, "type", "title", "language", "rights", "description")
        elif not any(each.name == f"{PREFIX}@id" for each in header.features):
            header.features.append(Feature(f"{PREFIX}@id", normal(str(lexicon))))

    keep_rest(header, [text for text in graph.taken_texts() if text != "und"])
    reader = _Reader(graph, set(nodes), header)
    for node in nodes:
        if entry := reader.entry(node):
            yield whole_entry(entry, graph.taken_texts(), report)
        else:
            leave_out(f"{path.name}, {node}", graph.taken_texts(), header, report)
    if rest := "".join(f"{node} <{name}> {value} .\n" for node in graph.triples for name, value in graph.rest(node)):
        header.features.append(Feature(f"{PREFIX}graph", normal(rest)))


class _Reader:
    def __init__(self, graph: Graph, entries: set[Node], header: Header) -> None:
        self._graph, self._entries, self._header = graph, entries, header
        self._senses_of: dict[Node, list[Node]] = {}
        self._translations: dict[Node, list[Node]] = {}
        for sense in graph.triples:
            for owner in graph.look(sense, "isTranslationOf"):
                self._translations.setdefault(owner, []).extend(graph.look(sense, "writtenForm"))
            for owner in graph.look(sense, "isSenseOf"):
                self._senses_of.setdefault(owner, []).append(sense)

    def _own_name(self, node: Node) -> str:
        """Give what follows the base, in an address that the writer will make again."""
        own = OWN_BASE.match(node.value)
        return node.value[own.end() :] if own and own[0] in (BASE, value_of(self._header, KEPT_BASE)) else ""

    def _id(self, node: Node) -> str:
        if (name := self._own_name(node)).startswith(("id:", "sense:")):
            return "" if "@" in name else normal(unquote(name.rpartition(":")[2]))
        return str(node) if isinstance(node, BlankNode) else normal(node.value)

    def _notation(self, node: Node) -> str:
        """Of several, all stay among what is carried."""
        notations = [each for each in self._graph.look(node, "notation") if isinstance(each, Literal)]
        if len(notations) == 1:
            self._graph.take(node, "notation", kind=Literal)
        return normal(notations[0].value) if notations else ""

    def _carry(self, record: Featured, node: Node, is_named: bool = False) -> None:
        if is_named and not self._own_name(node).startswith("part:"):
            record.features.append(Feature(f"{PREFIX}@id", normal(str(node))))
        record.features += [
            Feature(PREFIX + name, value)
            for name, value in self._graph.rest(node)
            if not value.endswith(("#Form>", "#LexicalSense>", "#LexicalEntry>", "#UsageExample>"))
        ]

    def _texts(self, values: list[Node], field: str = "") -> list[Text]:
        """A text is a literal, or a node with one as its value. `field` is the header's for its usual language."""
        texts = []
        for value in values:
            for literal in [value] if isinstance(value, Literal) else self._graph.look(value, "value", "label")[:1]:
                language = getattr(literal, "language", None)
                if field:
                    suggest(self._header, field, language)
                texts.append(Text(normal(literal.value), unless_same(language, getattr(self._header, field, ""))))
        return texts

    def _forms(self, node: Node) -> list[Form]:
        forms = [
            Form(text.text, text.language) for text in self._texts(self._graph.take(node, "writtenRep"), "language")
        ]
        return [form for form in forms if form.text.strip()]

    def entry(self, node: Node) -> Entry | None:
        graph, entry = self._graph, Entry(id=self._id(node))
        for language in graph.look(node, "language"):
            suggest(self._header, "language", local_name(language.value))
        for each in graph.look(node, "canonicalForm")[:1]:
            if graph.look(each, "writtenRep"):
                entry.features += [
                    Feature(f"{PREFIX}{NAMESPACES['ontolex']}canonicalForm", normal(str(other)))
                    for other in graph.take(node, "canonicalForm")[1:]
                ]
                entry.lemma = self._forms(each)
                entry.pronunciations = self._texts(graph.take(each, "phoneticRep"))
                self._carry(entry.lemma[0] if entry.lemma else entry, each, True)
        others = [
            each for form in graph.look(node, "otherForm", "lexicalForm") for each in graph.look(form, "writtenRep")
        ]
        names = self._texts(graph.look(node, "label", "prefLabel", "writtenRep") + others, "language")
        entry.lemma = entry.lemma or [Form(text.text, text.language) for text in names[:1] if text.text.strip()]
        if not entry.lemma:
            return None

        for each in graph.take(node, "otherForm", "lexicalForm"):
            word_form = WordForm(
                self._forms(each), " ".join(text.text for text in self._texts(graph.take(each, "note", kind=Literal)))
            )
            self._carry(word_form, each, True)
            entry.word_forms.append(word_form)
        self._classes(entry, node)
        entry.homonym = self._notation(node)
        entry.etymologies = self._texts(graph.take(node, "etymology", kind=Literal) or graph.look(node, "etymology"))
        for each in dict.fromkeys(graph.take(node, "sense") + self._senses_of.get(node, [])):
            entry.senses.append(self._sense(each, entry))
        if definitions := self._texts(graph.take(node, "definition", kind=Literal), "definition_language"):
            entry.senses.append(Sense(definitions=definitions))
        evoked = [each for concept in graph.look(node, "evokes") for each in graph.look(concept, "definition")]
        if not entry.senses:
            entry.senses = [Sense(definitions=[text]) for text in self._texts(evoked, "definition_language")]
        known = {text.text for sense in entry.senses for text in sense.equivalents}
        if translations := [text for text in self._texts(self._translations.get(node, [])) if text.text not in known]:
            entry.senses = entry.senses or [Sense()]
            entry.senses[0].equivalents += translations
        self._shared(node, entry, None)
        return entry

    def _classes(self, entry: Entry, node: Node) -> None:
        """A class that is a node stays among what is carried, unless a tag stands beside it."""
        tags = self._graph.take(node, "partOfSpeech", kind=Literal)
        classes = [
            local_name(each.value) for each in self._graph.look(node, "partOfSpeech") if not isinstance(each, Literal)
        ]
        for tag in [normal(each.value) for each in tags] or map(normal, classes):
            add_part_of_speech(entry, tag, self._header, classes[0] if len(classes) == 1 else "")

    def _sense(self, node: Node, entry: Entry) -> Sense:
        graph, sense = self._graph, Sense(self._id(node))
        concepts = [each for concept in graph.look(node, *_CONCEPTS) for each in graph.look(concept, "definition")]
        own = graph.take(node, "definition", kind=Literal) or graph.look(node, "definition")
        sense.definitions = self._texts(own or list(dict.fromkeys(concepts)), "definition_language")
        sense.equivalents = self._texts(graph.take(node, "altLabel", kind=Literal), "definition_language")
        sense.number = self._notation(node)
        for example in graph.take(node, "usageExample", "example", "senseExample"):
            texts = self._texts(
                [example]
                if isinstance(example, Literal)
                else graph.take(example, "value") or graph.look(example, "label")
            )
            first, *others = texts or [Text("")]
            citation = Citation(first.text, unless_same(first.language, self._header.language))
            citation.translations = others + self._texts(
                graph.take(example, "altLabel", kind=Literal), "definition_language"
            )
            citation.sources = [
                Attestation(text.text) for text in self._texts(graph.take(example, "source", kind=Literal))
            ]
            self._carry(citation, example, isinstance(example, NamedNode))
            sense.citations.append(citation)
        self._shared(node, entry, sense)
        return sense

    def _shared(self, node: Node, entry: Entry, sense: Sense | None) -> None:
        graph, owner = self._graph, sense or entry
        owner.notes = self._texts(graph.take(node, "note", kind=Literal), "definition_language")
        owner.qualifiers = [Qualifier(text.text) for text in self._texts(graph.take(node, "usage", kind=Literal))]
        for relation, name in RELATIONS.items():
            if all(isinstance(each, Literal) or each in self._entries for each in graph.look(node, local_name(name))):
                for target in graph.take(node, local_name(name)):
                    forms, ids = (
                        ([Form(normal(target.value))], []) if isinstance(target, Literal) else ([], [self._id(target)])
                    )
                    entry.related.append(RelatedForm(forms, relation, ids, sense=id_of(sense, entry)))
        self._carry(owner, node)
