"""A line as a query sees it: a lattice whose edges are words, each with one analysis.

Words that stand side by side follow each other, and alternatives run in parallel. Nodes are numbered along the text.
"""

from collections.abc import Iterator, Mapping
from operator import attrgetter

from msgspec import Struct

from corpus.records import BREAKS, SOURCE, Lemma, Line, Token, Word
from corpus.words.tokens import all_tokens

# Between the fields of a type, and between the values of a field that has several.
FIELDS, VALUES = "\x1f", "\x1e"
# A type has these fields, and then the source's details as `name=value`.
ATTRIBUTES = (
    "word", "written", "facs", "dipl", "lemma", "pos", "upos", "tag", "features", "hyperlemma", "recension", "origin",
    "mark", "complex",
)  # fmt: skip
PUNCTUATION = "PUNCT"
# Details that differ for every word.
_UNIQUE = frozenset({"id", "n", "ana", "corresp", "facs", "misc", "editionId", "editionUri", "annotationUri"})
_NO_LEMMA, _MARK = [Lemma("")], [Lemma("", PUNCTUATION)]


class Edge(Struct, gc=False):
    source: int
    target: int
    token: Token
    word: Word
    lemma: Lemma


def edges_of(line: Line) -> list[Edge]:
    """They are in the order of their sources. The first from each node is that of the reading that is shown."""
    edges, node = [], 0
    for token in all_tokens(line):
        if len(token.readings) == 1 and len(words := token.readings[0].words) == 1 and len(words[0].lemmas) == 1:
            edges.append(Edge(node, node := node + 1, token, words[0], words[0].lemmas[0]))
            continue
        readings = [reading.words for reading in token.alternatives if reading.words] or [
            [Word(line.written(token), token.start, token.end, _MARK if token.is_punctuation else _NO_LEMMA)]
        ]
        inner, end = node, node + 1 + sum(map(len, readings)) - len(readings)
        for words in readings:
            source = node
            for word in words:
                target = end if word is words[-1] else (inner := inner + 1)
                edges += [Edge(source, target, token, word, lemma) for lemma in word.lemmas or _NO_LEMMA]
                source = target
        node = end
    return sorted(edges, key=attrgetter("source"))


def types_of(line: Line, edges: list[Edge]) -> Iterator[str]:
    variants = {each.start: each for each in line.variants}
    marks = _by_offset((each.start, each.end, each.name) for each in line.marks if each.name not in BREAKS)
    complexes = _by_offset(
        (place.start, place.end, each.kind)
        for each in line.complexes
        for place in each.places
        if place.reference == line.reference
    )
    for edge in edges:
        token, word, lemma = edge.token, edge.word, edge.lemma
        written, variant = line.text[token.start : token.end], variants.get(token.start)
        fields = (
            word.form,
            written,
            variant.facs if variant else written,
            variant.dipl if variant else written,
            "" if lemma.is_guess else lemma.text,
            (lemma.tag if _has_own_tags(token) else "") or lemma.upos or lemma.tag,
            lemma.upos,
            lemma.tag,
            lemma.features,
            lemma.hyperlemma,
            lemma.recension,
            token.origin.partition(":")[0],
            _names_on(word, marks) if marks else "",
            _names_on(word, complexes) if complexes else "",
            _listed(token.details) if token.details else "",
        )
        yield FIELDS.join(fields)


def _has_own_tags(token: Token) -> bool:
    """A person's analysis answers to `pos` as the source's did."""
    given = token.readings[-1] if token.readings[1:] else None
    return bool(given and given.origin == SOURCE and not any(each.upos for word in given.words for each in word.lemmas))


def type_of_node(label: str, features: Mapping[str, str]) -> str:
    return FIELDS * len(ATTRIBUTES) + _listed({**features, "edge": label})


def _listed(details: Mapping[str, str]) -> str:
    return VALUES.join(f"{name}={value}" for name, value in details.items() if name not in _UNIQUE)


def _by_offset(spans: Iterator[tuple[int, int, str]]) -> dict[str, bytearray]:
    covered: dict[str, bytearray] = {}
    for start, end, name in spans:
        own = covered.setdefault(name, bytearray())
        own.extend(bytes(max(end - len(own), 0)))
        own[start:end] = b"\1" * (end - start)
    return covered


def _names_on(word: Word, covered: dict[str, bytearray]) -> str:
    return VALUES.join(sorted(name for name, own in covered.items() if 1 in own[word.start : word.end]))
