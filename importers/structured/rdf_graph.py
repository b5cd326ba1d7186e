"""The triples of a Turtle file, from which a reader takes those that it understands."""

import re
from pathlib import Path

from pyoxigraph import BlankNode, Literal, NamedNode, RdfFormat, parse

from importers.options import ReadingOptions
from importers.report import Report
from language.errors import InputError
from language.files.decoding import chunks_of
from language.text.words import normal
from lexicon.formats.ontolex import NAMESPACES, RELATIVE

Node = NamedNode | BlankNode | Literal
MOST_UNDECLARED_PREFIXES = 20


def local_name(address: str) -> str:
    return address[max(map(address.rfind, "#/:")) + 1 :]


class Graph:
    """Properties and classes are known by their local names, since every vocabulary has had several addresses."""

    def __init__(self, path: Path, options: ReadingOptions, report: Report) -> None:
        text = "".join(chunks_of(path, options.encoding, options.languages))
        self._taken: set[tuple[Node, int]] = set()
        self._texts: list[str] = []
        for _ in range(MOST_UNDECLARED_PREFIXES):
            try:
                self._read(text)
                return
            except SyntaxError as error:
                fault = f"{path.name}, line {error.lineno}: {error.msg.partition(': ')[2] or error.msg}"
                if not (found := re.search(r"The prefix (\S*): has not been declared", error.msg)):
                    break
                report.warn(f"{fault}. It is read all the same.")
                text = f"@prefix {found[1]}: <{NAMESPACES.get(found[1], f'urn:undeclared:{found[1]}:')}> . {text}"
        raise InputError(f"{fault}.")

    def _read(self, text: str) -> None:
        """Blank nodes are numbered, so that the same file gives the same records."""
        self.triples: dict[Node, list[tuple[str, Node]]] = {}
        blanks: dict[BlankNode, BlankNode] = {}

        def named(node: object) -> Node:
            if isinstance(node, BlankNode):
                return blanks.setdefault(node, BlankNode(f"b{len(blanks)}"))
            return node if isinstance(node, NamedNode | Literal) else Literal(str(node))

        for triple in parse(text, RdfFormat.TURTLE, base_iri=RELATIVE, lenient=True):
            self.triples.setdefault(named(triple.subject), []).append((triple.predicate.value, named(triple.object)))

    def of_class(self, *names: str) -> list[Node]:
        return [
            node for node in self.triples if any(local_name(each.value) in names for each in self.look(node, "type"))
        ]

    def look(self, node: Node, *names: str) -> list[Node]:
        return [value for name, value in self.triples.get(node, ()) if local_name(name) in names]

    def take(self, node: Node, *names: str, kind: type = object) -> list[Node]:
        found = [
            (place, value)
            for place, (name, value) in enumerate(self.triples.get(node, ()))
            if local_name(name) in names and isinstance(value, kind)
        ]
        self._taken.update((node, place) for place, _ in found)
        self._texts += [value.value for _, value in found if isinstance(value, Literal)]
        return list(dict.fromkeys(value for _, value in found))

    def taken_texts(self) -> list[str]:
        """Give the literals that were taken since the last call. Nothing carries those, so a record must have them."""
        texts, self._texts = self._texts, []
        return texts

    def rest(self, node: Node) -> list[tuple[str, str]]:
        """Take all that is left of a subject, as properties and objects in N-Triples."""
        left = [
            (place, pair) for place, pair in enumerate(self.triples.get(node, ())) if (node, place) not in self._taken
        ]
        self._taken.update((node, place) for place, _ in left)
        return [(name, normal(str(value))) for _, (name, value) in left]
