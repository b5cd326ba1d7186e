"""Hits in their context."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from corpus.models import Line
from corpus.query.hits import Hits
from corpus.query.lattice import Edge, edges_of
from corpus.query.subcorpus import Subcorpus
from corpus.query.vocabulary import Numbers
from corpus.results.tables import HitLocation, Question, ResultRow, ResultTable
from lexicon.spool import batches

# Characters on each side of a hit, and words by which a side is sorted.
AROUND, SORTED_BY = 48, 3
BATCH = 1000


class LocatedHit(NamedTuple):
    """A hit in its lines. `first` and `last` are the edges that it begins and ends with."""

    lines: list[Line]
    first: Edge
    last: Edge
    left: str
    match: str
    right: str

    @property
    def spot(self) -> HitLocation:
        line, lemmas = self.lines[0], tuple(each.lemma.text or each.word.form for each in (self.first, self.last))
        start, end = self.first.word.start, self.last.word.end
        return HitLocation(line.work.code, line.reference, start, end, len(self.lines) - 1, lemmas)

    @property
    def row(self) -> ResultRow:
        return ResultRow([self.spot.work, self.spot.reference, self.left, self.match, self.right], self.spot)


def concordance(hits: Hits, subcorpus: Subcorpus, asked: Question, rows: slice) -> ResultTable:
    shown = hits.only(rows if asked.sort == "usual" else _order(hits, subcorpus, asked)[rows])
    columns = ["work", "reference", "left", "match", "right"]
    return ResultTable("Concordance", columns, len(hits.starts), (each.row for each in located(shown, subcorpus)))


def ranks(texts: list[str], subcorpus: Subcorpus, backwards: bool = False) -> Numbers:
    """Give each text's place in the collection's own order."""
    spelling = subcorpus.collection.spelling
    keys = list(zip(map(spelling.retrograde_key if backwards else spelling.sort_key, texts), texts, strict=True))
    return np.argsort(np.array(sorted(range(len(keys)), key=keys.__getitem__), np.int64))


def _order(hits: Hits, subcorpus: Subcorpus, asked: Question) -> Numbers:
    index, regions = subcorpus.index, subcorpus.regions
    if asked.sort not in ("left", "right"):
        texts, own = hits.grouped(index, asked.show)
        counts = np.bincount(own)[own] * (asked.sort == "frequency")
        return np.lexsort((ranks(texts, subcorpus)[own], -counts))

    column, codes = index.vocabulary.column(asked.show), []
    nodes = hits.starts if asked.sort == "left" else hits.ends
    low, high = regions.start_around(hits.starts), regions.end_around(hits.starts)
    for _ in range(SORTED_BY):
        word = index.preceding[nodes] if asked.sort == "left" else nodes
        is_there = nodes > low if asked.sort == "left" else nodes < high
        codes.append(np.where(is_there, column.codes[index.types[index.first[np.minimum(word, index.size - 1)]]], -1))
        nodes = word if asked.sort == "left" else index.following[nodes]
    used, own = np.unique(codes, return_inverse=True)
    order = ranks([column.values[code] if code >= 0 else "" for code in used.tolist()], subcorpus)
    return np.lexsort(order[own].reshape(SORTED_BY, -1)[::-1])


def places_of(nodes: Numbers, subcorpus: Subcorpus) -> list[tuple[int, int]]:
    """Give the id of the work and the position of the line that each node is in."""
    index = subcorpus.index
    works = index.work_of(lines := index.line_of(nodes))
    return list(zip(np.array(index.works)[works].tolist(), (lines - index.work_lines[works] + 1).tolist(), strict=True))


def lines_at(places: Iterable[tuple[int, int]], subcorpus: Subcorpus, *fields: str) -> dict[tuple[int, int], Line]:
    positions: dict[int, set[int]] = {}
    for work, position in places:
        positions.setdefault(work, set()).add(position)
    return {
        (work, line.position): line
        for work, own in positions.items()
        for some in batches(own, 5000)
        for line in subcorpus.works[work].lines.filter(position__in=some).only("work", "position", "reference", *fields)
    }


def located(hits: Hits, subcorpus: Subcorpus) -> Iterator[LocatedHit]:
    """A hit whose line has changed since the query ran may be left out."""
    index = subcorpus.index
    for offset in range(0, len(hits.starts), BATCH):
        some = hits.only(slice(offset, offset + BATCH))
        firsts, lasts = places_of(some.starts, subcorpus), places_of(some.ends - 1, subcorpus)
        ranges = [(work, range(first, last + 1)) for (work, first), (_, last) in zip(firsts, lasts, strict=True)]
        wanted = ((work, position) for work, own in ranges for position in range(own.start - 1, own.stop + 1))
        lines = lines_at(wanted, subcorpus, "content", "version")
        lattice = cache(lambda line: edges_of(line.record))
        # Each hit's first and last edge, by their places among those of their lines.
        edges = some.edges[some.offsets], some.edges[some.offsets + some.lengths - 1]
        places = (each - index.first[index.lines[index.line_of(index.sources[each])]] for each in edges)
        for (work, positions), first, last in zip(ranges, *places, strict=True):
            own = [lines[work, position] for position in positions if (work, position) in lines]
            if own and first < len(lattice(own[0])) and last < len(lattice(own[-1])):
                before, after = (lines.get((work, position)) for position in (positions.start - 1, positions.stop))
                yield _located(own, lattice(own[0])[first], lattice(own[-1])[last], before, after)


def _located(lines: list[Line], first: Edge, last: Edge, before: Line | None, after: Line | None) -> LocatedHit:
    text = " / ".join(line.record.text for line in lines)
    start, end = first.token.start, len(text) - len(lines[-1].record.text) + last.token.end
    left = (f"{before.record.text[-2 * AROUND :]} / " if before else "") + text[max(start - 2 * AROUND, 0) : start]
    right = text[end : end + 2 * AROUND] + (f" / {after.record.text[: 2 * AROUND]}" if after else "")
    left = left if len(left) <= AROUND else left[-AROUND:].split(" ", 1)[-1]
    right = right if len(right) <= AROUND else right[:AROUND].rsplit(" ", 1)[0]
    return LocatedHit(
        lines, first, last, *(each.replace("\n", " / ").strip() for each in (left, text[start:end], right))
    )
