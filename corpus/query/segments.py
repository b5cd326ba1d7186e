"""Writing the query index: the lattices of lines as numbers, some hundred lines to a row."""

import hashlib
import zlib
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence

import msgspec
from django.db.models import Max

from corpus import records
from corpus.models import Collection, Line, Segment, WordType
from corpus.query.lattice import Edge, edges_of, type_of_node, types_of
from lexicon.spool import batches
from lexicon.storage.rows import insert


class Packed(msgspec.Struct, array_like=True, gc=False):
    """One line. Nodes count from its start, and the bytes are rows of 32-bit numbers."""

    nodes: int
    division: str
    # Source, target and type.
    edges: bytes
    regions: list[tuple[str, int, int]]
    # First node, last node, parent, type, and whether it is a phrase.
    tree: bytes
    # Parent, child and type.
    secondary: bytes


_DECODER = msgspec.msgpack.Decoder(list[Packed])


def unpacked(content: bytes | memoryview) -> list[Packed]:
    return _DECODER.decode(zlib.decompress(content))


class Packer:
    """Use it within a transaction that has locked the collection."""

    def __init__(self, collection: Collection) -> None:
        self._collection = collection
        self._numbers: dict[str, int] = {}

    def add(self, lines: Sequence[Line]) -> None:
        _save(Segment(work_id=lines[0].work_id, first=lines[0].position), self._packed(lines))

    def renew(self, lines: Sequence[Line]) -> None:
        changed: dict[int, tuple[Segment, list[Packed]]] = {}
        for line, packed in zip(lines, self._packed(lines), strict=True):
            segment = Segment.objects.filter(work=line.work_id, first__lte=line.position).latest("first")
            if segment.pk not in changed:
                changed[segment.pk] = segment, unpacked(segment.content)
            changed[segment.pk][1][line.position - segment.first] = packed
        for segment, own in changed.values():
            _save(segment, own)

    def _packed(self, lines: Sequence[Line]) -> list[Packed]:
        lattices = [edges_of(line.record) for line in lines]
        types = [list(types_of(line.record, edges)) for line, edges in zip(lines, lattices, strict=True)]
        nodes = [node for line in lines for node in line.record.tree]
        self._number(content for own in types for content in own)
        self._number(type_of_node(node.label, node.features or {}) for node in nodes)
        self._number(type_of_node(label, {}) for node in nodes for _, label in node.also)
        return list(map(self._pack, (line.record for line in lines), lattices, types))

    def _pack(self, line: records.Line, edges: list[Edge], types: list[str]) -> Packed:
        numbers, nodes = self._numbers, max((edge.target for edge in edges), default=0)
        rows = [(edge.source, edge.target, numbers[content]) for edge, content in zip(edges, types, strict=True)]
        shown = _shown(edges) if line.marks or line.tree else []
        starts, ends = [edge.word.start for edge in shown], [edge.word.end for edge in shown]
        sources = [*(edge.source for edge in shown), nodes]

        def extent(start: int, end: int) -> tuple[int, int]:
            first = min(bisect_right(ends, start), bisect_left(starts, start))
            return sources[first], sources[max(bisect_left(starts, end), first)]

        tree = [
            (
                *extent(node.start, node.end),
                node.parent,
                numbers[type_of_node(node.label, node.features or {})],
                node.features is not None,
            )
            for node in line.tree
        ]
        secondary = [
            (parent, child, numbers[type_of_node(label, {})])
            for child, node in enumerate(line.tree)
            for parent, label in node.also
        ]
        regions = [(mark.name, *extent(mark.start, mark.end)) for mark in line.marks]
        return Packed(nodes, line.division, _as_bytes(rows), regions, _as_bytes(tree), _as_bytes(secondary))

    def _number(self, contents: Iterable[str]) -> None:
        wanted = {_digest(each): each for each in dict.fromkeys(contents) if each not in self._numbers}
        stored = self._collection.word_types
        for digests in batches(list(wanted), 5000):
            for digest, number in stored.filter(digest__in=digests).values_list("digest", "number"):
                self._numbers[wanted.pop(digest)] = number
        if wanted:
            first = stored.aggregate(last=Max("number", default=-1))["last"] + 1
            rows = [(self._collection.pk, number, *pair) for number, pair in enumerate(wanted.items(), first)]
            insert(WordType, ("collection_id", "number", "digest", "content"), rows)
            self._numbers |= {content: number for _, number, _, content in rows}


def _shown(edges: list[Edge]) -> list[Edge]:
    shown: list[Edge] = []
    for edge in edges:
        if edge.source == (shown[-1].target if shown else 0):
            shown.append(edge)
    return shown


def _as_bytes(rows: Iterable[tuple[int, ...]]) -> bytes:
    return array("i", [number for row in rows for number in row]).tobytes()


def _digest(content: str) -> int:
    return int.from_bytes(hashlib.blake2b(content.encode(), digest_size=8).digest(), signed=True)


def _save(segment: Segment, lines: list[Packed]) -> None:
    content = zlib.compress(msgspec.msgpack.encode(lines), 1)
    segment.content, segment.digest = content, hashlib.blake2b(content, digest_size=16).hexdigest()
    segment.save()
