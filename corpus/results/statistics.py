"""What is specific to the parts of a partition, what stands near the hits, and how the parts lie to each other."""

from typing import NamedTuple

import numpy as np

from corpus.query.hits import Hits, of_paths
from corpus.query.index import spread
from corpus.query.subcorpus import Subcorpus
from corpus.query.syntax import quoted
from corpus.query.vocabulary import Numbers
from corpus.results.lists import Frequencies, is_a_word
from corpus.results.tables import Cell, Plot, Point, Question, ResultRow, ResultTable
from language.errors import InputError
from language.statistics.textometry import correspondence, specificity

MOST_PARTS = 100
# The commonest texts, which are all that a table by parts has.
SPECIFIC_ROWS, CORRESPONDENCE_ROWS = 2000, 200
BARS, MAPPED = 20, 60
DECIMALS = 4


class _ContingencyTable(NamedTuple):
    counted: Frequencies
    places: Numbers
    parts: list[str]
    counts: Numbers
    sizes: Numbers


def _crossed(hits: Hits, subcorpus: Subcorpus, asked: Question, most: int) -> _ContingencyTable:
    parts, of_lines, sizes = subcorpus.partition(asked.by)
    if not 1 < len(parts) <= MOST_PARTS:
        raise InputError(
            f'A partition needs from 2 to {MOST_PARTS} parts, and that by "{asked.by}" has {len(parts)}. '
            "Choose other metadata or another subcorpus."
        )
    counted = Frequencies(hits, subcorpus, asked)
    listed = counted.listed()
    places = listed[np.argsort(-counted.counts[listed], kind="stable")[:most]]
    row = np.full(len(counted.texts), len(places))
    row[places] = np.arange(len(places))
    cells = row[counted.own] * len(parts) + of_lines[subcorpus.index.line_of(hits.starts)]
    counts = np.bincount(cells, minlength=(len(places) + 1) * len(parts)).reshape(-1, len(parts))
    # Alternatives and nested phrases can give more hits than there are words.
    return _ContingencyTable(counted, places, parts, counts[:-1], np.maximum(sizes, counts.sum(axis=0)))


def specificities(hits: Hits, subcorpus: Subcorpus, asked: Question, rows: slice) -> ResultTable:
    counted, places, parts, counts, sizes = _crossed(hits, subcorpus, asked, SPECIFIC_ROWS)
    scores = specificity(counts, counts.sum(axis=1, keepdims=True), sizes, int(sizes.sum())).round(DECIMALS) + 0.0
    order = np.argsort(-np.abs(scores).max(axis=1) * (asked.sort != "frequency"), kind="stable")
    shown = [
        counted.row(
            places[row],
            *(cell for pair in zip(counts[row].tolist(), scores[row].tolist(), strict=True) for cell in pair),
        )
        for row in order[rows]
    ]
    bars = [
        Point(f"{counted.texts[places[row]]} · {part}", score, 0)
        for row in order[: max(BARS // len(parts), 1)]
        for part, score in zip(parts, scores[row].tolist(), strict=True)
    ]
    columns = [asked.show, "frequency", *(name for part in parts for name in (part, f"{part}: score"))]
    return ResultTable("Specificity", columns, len(order), shown, Plot("bars", bars, "specificity"))


def cooccurrents(hits: Hits, subcorpus: Subcorpus, asked: Question, rows: slice) -> ResultTable:
    """The words within the window of any hit are one part of the subcorpus, and the score is their specificity."""
    index, regions = subcorpus.index, subcorpus.regions
    distance = np.zeros(index.size + 1, np.int8)
    left, right, low, high = hits.starts, hits.ends, regions.start_around(hits.starts), regions.end_around(hits.starts)
    for step in range(1, asked.window + 1):
        near = np.concatenate([index.preceding[left[left > low]], right[right < high]])
        distance[near[distance[near] == 0]] = step
        left, right = index.preceding[left], index.following[right]
    distance[index.sources[hits.edges[spread(hits.offsets, hits.lengths)[0]]]] = 0

    nodes = spread(regions.starts, regions.ends - regions.starts)[0]
    nodes = nodes[index.is_shown[nodes]]
    whole, part = len(nodes), np.count_nonzero(distance[nodes])
    nodes = nodes[is_a_word(subcorpus, asked.show)[index.types[index.first[nodes]]]]
    counted = Frequencies(of_paths(index, [index.first[nodes][:, None]]), subcorpus, asked)
    together, steps = (
        np.bincount(counted.own, each, len(counted.texts)) for each in (distance[nodes] > 0, distance[nodes])
    )
    places = np.flatnonzero(together >= asked.least)
    scores = specificity(together[places], counted.counts[places], part, whole).round(DECIMALS) + 0.0
    order = np.argsort(-(together[places] if asked.sort == "frequency" else scores), kind="stable")

    def row(rank: int) -> ResultRow:
        place, gap = places[rank], f"[]{{0,{asked.window - 1}}}"
        word = f"[{asked.show}={quoted(counted.texts[place])}]"
        cells = int(together[place]), float(scores[rank]), round(float(steps[place] / together[place]), 1)
        is_plain = asked.query.rstrip().endswith(("]", '"')) and "#" not in asked.query and ">" not in asked.query
        both = f"({asked.query}) {gap} {word} | {word} {gap} ({asked.query})" if is_plain else word
        return counted.row(place, *cells)._replace(query=both)

    bars = [Point(counted.texts[places[rank]], float(scores[rank]), 0) for rank in order[:BARS]]
    columns = [asked.show, "frequency", "together", "score", "mean distance"]
    return ResultTable("Co-occurrents", columns, len(order), map(row, order[rows]), Plot("bars", bars, "specificity"))


def correspondences(hits: Hits, subcorpus: Subcorpus, asked: Question, rows: slice) -> ResultTable:
    counted, places, parts, counts, _ = _crossed(hits, subcorpus, asked, CORRESPONDENCE_ROWS)
    used = np.flatnonzero(counts.sum(axis=0))
    if min(len(places), len(used)) < 2:
        raise InputError(
            "A correspondence analysis needs two different words and two parts with hits. Try the query []."
        )
    found = correspondence(counts[:, used])
    points = [Point(parts[part], x, y, True) for part, (x, y) in zip(used, found.columns.tolist(), strict=True)]
    points += [Point(counted.texts[place], x, y) for place, (x, y) in zip(places, found.rows.tolist(), strict=True)]
    totals = [*counts.sum(axis=0)[used].tolist(), *counts.sum(axis=1).tolist()]
    cells: list[list[Cell]] = [
        [label, "part" if is_part else asked.show, total, round(x, DECIMALS) + 0.0, round(y, DECIMALS) + 0.0]
        for (label, x, y, is_part), total in zip(points, totals, strict=True)
    ]
    axes = [f"axis {number} ({share:.1%})" for number, share in enumerate(found.shares, 1)]
    plot = Plot("map", points[: len(used) + MAPPED], *axes)
    return ResultTable(
        "Correspondence analysis", ["name", "kind", "frequency", *axes], len(cells), map(ResultRow, cells[rows]), plot
    )
