"""A collection's query index in memory: one lattice for all its works. A process reads only what has changed."""

import threading
from collections import OrderedDict
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from corpus.models import Collection, Segment
from corpus.query.segments import Packed, unpacked
from corpus.query.vocabulary import Mask, Numbers, WordTypes
from corpus.records import BREAKS
from lexicon.spool import batches

COLLECTIONS_REMEMBERED = 8
_SYNONYMS = {"text": "work", "doc": "work", "div": "division", "page": "pb", "column": "cb", "sentence": "s"}
# A line that has none of these within it is one itself.
_LINE_LIKE = ("s", "l", "p", "line")


class Regions(NamedTuple):
    """Stretches of nodes, in order, none within another."""

    starts: Numbers
    ends: Numbers

    def end_around(self, nodes: Numbers) -> Numbers:
        """Give the end of the region that each node lies in, or something no later than the node."""
        return np.concatenate([[0], self.ends])[np.searchsorted(self.starts, nodes, "right")]

    def start_around(self, nodes: Numbers) -> Numbers:
        return np.concatenate([[0], self.starts])[np.searchsorted(self.starts, nodes, "right")]


class _Part(NamedTuple):
    """A segment as arrays. Its nodes, lines and the nodes of its trees count from its start."""

    sizes: Numbers
    divisions: list[str]
    degrees: Numbers
    targets: Numbers
    types: Numbers
    regions: list[tuple[str, int, int]]
    tree: Numbers
    secondary: Numbers


def _rows(pieces: list[bytes], width: int) -> tuple[Numbers, Numbers]:
    """Give the rows of all lines, and the line of each."""
    rows = np.frombuffer(b"".join(pieces), np.int32).reshape(-1, width).copy()
    return rows, np.repeat(np.arange(len(pieces), dtype=np.int32), [len(each) // (4 * width) for each in pieces])


def _part(lines: list[Packed]) -> _Part:
    sizes = np.array([line.nodes for line in lines], np.int32)
    starts = (np.cumsum(sizes) - sizes).astype(np.int32)
    edges, own = _rows([line.edges for line in lines], 3)
    degrees = np.bincount(edges[:, 0] + starts[own], minlength=sizes.sum()).astype(np.int32)
    regions = [
        (name, start + int(starts[number]), end + int(starts[number]))
        for number, line in enumerate(lines)
        for name, start, end in line.regions
    ]
    tree, tree_lines = _rows([line.tree for line in lines], 5)
    tree[:, :2] += starts[tree_lines, None]
    # A parent is kept as its distance from the child, which no later joining changes.
    tree[:, 2] = np.where(
        tree[:, 2] < 0, 0, tree[:, 2] + np.searchsorted(tree_lines, tree_lines) - np.arange(len(tree))
    )
    secondary, secondary_lines = _rows([line.secondary for line in lines], 3)
    secondary[:, :2] += np.searchsorted(tree_lines, secondary_lines).astype(np.int32)[:, None]
    divisions = [line.division for line in lines]
    return _Part(sizes, divisions, degrees, edges[:, 1] + starts[own], edges[:, 2].copy(), regions, tree, secondary)


def _joined(arrays: Iterable[Numbers], *width: int) -> Numbers:
    return np.concatenate([np.zeros((0, *width), np.int32), *arrays])


def running(sizes: Sequence[int] | Numbers) -> Numbers:
    """Give where each of some stretches begins, and where the last one ends."""
    totals = np.zeros(len(sizes) + 1, np.int32)
    np.cumsum(sizes, out=totals[1:])
    return totals


def spread(starts: Numbers, sizes: Numbers) -> tuple[Numbers, Numbers]:
    """Give every number of some ranges, and the range that each is of."""
    own = np.repeat(np.arange(len(sizes)), sizes)
    return np.arange(len(own)) + (starts - running(sizes)[:-1])[own], own


class Index:
    """The edges from a node are `first[node]` up to `first[node + 1]`. `lines` has the node at which each begins."""

    def __init__(self, vocabulary: WordTypes, parts: list[_Part], owners: list[int]) -> None:
        self.vocabulary, self._parts = vocabulary, parts
        self._offsets = running([len(part.degrees) for part in parts])[:-1]
        self.first = running(_joined(part.degrees for part in parts))
        self.targets = _joined(part.targets + offset for part, offset in zip(parts, self._offsets, strict=True))
        self.types = _joined(part.types for part in parts)
        self.lines = running(_joined(part.sizes for part in parts))
        self.size = len(self.first) - 1
        # The ids of the works, and the first line of each.
        self.works = list(dict.fromkeys(owners))
        firsts = dict(zip(owners[::-1], running([len(part.sizes) for part in parts])[-2::-1], strict=True))
        self.work_lines: Numbers = np.array([*map(firsts.get, self.works), len(self.lines) - 1])

    @cached_property
    def sources(self) -> Numbers:
        return np.repeat(np.arange(self.size, dtype=np.int32), np.diff(self.first))

    @cached_property
    def following(self) -> Numbers:
        """Give the node after each in the reading that is shown. The last node has itself."""
        return np.append(self.targets[self.first[:-1]], np.int32(self.size))

    @cached_property
    def preceding(self) -> Numbers:
        before = np.maximum(np.arange(-1, self.size, dtype=np.int32), 0)
        nodes = np.flatnonzero(self.is_shown)
        before[self.following[nodes]] = nodes
        return before

    @cached_property
    def is_shown(self) -> Mask:
        """The other nodes are within an alternative, which the shown reading steps over."""
        jumping = np.flatnonzero(self.following[:-1] > np.arange(1, self.size + 1))
        reached = np.zeros(self.size + 1, np.int32)
        np.maximum.at(reached, jumping + 1, self.following[jumping])
        return np.maximum.accumulate(reached)[:-1] <= np.arange(self.size)

    @cached_property
    def words_before(self) -> Numbers:
        return running(self.is_shown.view(np.int8))

    @cached_property
    def divisions(self) -> tuple[list[str], Numbers]:
        """Give the distinct paths, and the place among them of each line's."""
        places: dict[str, int] = {}
        codes = [places.setdefault(path, len(places)) for part in self._parts for path in part.divisions]
        return list(places), np.array(codes, np.int32)

    @cached_property
    def trees(self) -> tuple[Numbers, Numbers]:
        """Give the nodes and the secondary edges of all trees, as in `Packed`. A root is its own parent."""
        shifted = zip(self._parts, self._offsets, running([len(part.tree) for part in self._parts]), strict=False)
        pairs = [
            (part.tree + np.array([node, node, 0, 0, 0]), part.secondary + np.array([row, row, 0]))
            for part, node, row in shifted
        ]
        nodes, secondary = _joined((own for own, _ in pairs), 5), _joined((own for _, own in pairs), 3)
        nodes[:, 2] += np.arange(len(nodes))
        return nodes, secondary

    @cached_property
    def _marked(self) -> dict[str, list[tuple[int, int]]]:
        marked: dict[str, list[tuple[int, int]]] = {}
        for part, offset in zip(self._parts, self._offsets.tolist(), strict=True):
            for name, start, end in part.regions:
                marked.setdefault(name, []).append((start + offset, end + offset))
        return marked

    def line_of(self, nodes: Numbers) -> Numbers:
        return np.searchsorted(self.lines, nodes, "right") - 1

    def work_of(self, lines: Numbers) -> Numbers:
        return np.searchsorted(self.work_lines, lines, "right") - 1

    def structures(self) -> list[str]:
        return list(dict.fromkeys([*_LINE_LIKE, "division", "page", "work", *sorted(self._marked)]))

    def regions(self, name: str) -> Regions | None:
        name, works = _SYNONYMS.get(name, name), self.lines[self.work_lines]
        spans = np.array(self._marked.get(name, []), np.int32).reshape(-1, 2)
        if name == "division":
            edges = np.union1d(works, self.lines[np.flatnonzero(np.diff(self.divisions[1])) + 1])
        elif name in ("work", *BREAKS):
            edges = np.union1d(works, spans[:, 0])
        elif name in _LINE_LIKE:
            edges = np.union1d(self.lines, spans) if len(spans) else self.lines
        elif len(spans):
            spans = spans[np.lexsort((-spans[:, 1], spans[:, 0]))]
            outer = spans[spans[:, 1] > np.maximum.accumulate(np.append(0, spans[:-1, 1]))]
            return Regions(outer[:, 0], outer[:, 1])
        else:
            return None
        return Regions(edges[:-1], edges[1:])


class _CachedIndex:
    def __init__(self) -> None:
        self.lock, self.vocabulary = threading.Lock(), WordTypes()
        self.parts: dict[str, _Part] = {}
        self.state: list[tuple[int, int, str]] = []
        self.index = Index(self.vocabulary, [], [])

    def refresh(self, collection: Collection) -> None:
        """Types are read after segments, so that every number in those is known."""
        rows = Segment.objects.filter(work__collection=collection, work__is_whole=True)
        while (
            state := list(rows.order_by("work__position", "work", "first").values_list("pk", "work", "digest"))
        ) != self.state:
            for some in batches([pk for pk, _, digest in state if digest not in self.parts], 500):
                self.parts |= {
                    digest: _part(unpacked(content))
                    for digest, content in rows.filter(pk__in=some).values_list("digest", "content")
                }
            if all(digest in self.parts for _, _, digest in state):
                new = collection.word_types.filter(number__gte=len(self.vocabulary.types)).order_by("number")
                self.vocabulary.extend(new.values_list("content", flat=True))
                self.parts, self.state = {digest: self.parts[digest] for _, _, digest in state}, state
                parts, owners = [self.parts[digest] for _, _, digest in state], [work for _, work, _ in state]
                self.index = Index(self.vocabulary, parts, owners)
                return


_KEPT: OrderedDict[str, _CachedIndex] = OrderedDict()
_LOCK = threading.Lock()


def index_of(collection: Collection) -> Index:
    """It has the private works too. A `Subcorpus` leaves them out."""
    with _LOCK:
        kept = _KEPT[collection.numbering] = _KEPT.get(collection.numbering) or _CachedIndex()
        _KEPT.move_to_end(collection.numbering)
        if len(_KEPT) > COLLECTIONS_REMEMBERED:
            _KEPT.popitem(last=False)
    with kept.lock:
        kept.refresh(collection)
        return kept.index
