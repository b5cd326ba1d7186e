"""Matching nodes of trees, by dominance and precedence as in TIGERSearch (Lezius 2002)."""

import numpy as np

from corpus.query.hits import Hits, of_extents
from corpus.query.index import Index, Regions, spread
from corpus.query.lattice import ATTRIBUTES
from corpus.query.limits import Budget
from corpus.query.syntax import Condition, Relation, Tree, tests_in
from corpus.query.vocabulary import ALIASES, Mask, Numbers
from language.errors import InputError

DEEPEST = 1000
_START, _END, _PARENT, _TYPE, _IS_PHRASE = range(5)


def matches(tree: Tree, index: Index, bounds: list[Regions], budget: Budget) -> Hits:
    """A hit runs from the first to the last of its words. One with no words is its phrases."""
    nodes = index.trees[0]
    is_inside = np.logical_and.reduce([nodes[:, _END] <= each.end_around(nodes[:, _START]) for each in bounds])
    is_inside &= nodes[:, _START] < nodes[:, _END]
    if not is_inside.any():
        raise InputError("These texts have no trees. Those come from TIGER-XML, and from the heads in CoNLL-U.")

    lines = index.line_of(nodes[:, _START])
    found: list[Numbers] = []
    for place, condition in enumerate(tree.nodes):
        fitting = np.flatnonzero(_fitting(condition, index, budget) & is_inside)
        if found:
            first, last = (np.searchsorted(lines[fitting], lines[found[0]], side) for side in ("left", "right"))
            budget.spend(int((last - first).sum()))
            chosen, own = spread(first, last - first)
            found, fitting = [each[own] for each in found], fitting[chosen]
        found.append(fitting)
        for relation in (each for each in tree.relations if max(each.first, each.second) == place):
            kept = _holds(relation, found[relation.first], found[relation.second], index) != relation.is_negated
            found = [each[kept] for each in found]

    chosen_nodes = nodes[np.stack(found, axis=1)]
    is_word = chosen_nodes[..., _IS_PHRASE] == 0
    counts = is_word | ~is_word.any(axis=1, keepdims=True)
    starts = np.where(counts, chosen_nodes[..., _START], index.size).min(axis=1)
    ends = np.where(counts, chosen_nodes[..., _END], 0).max(axis=1)
    order = np.lexsort((ends, starts))
    order = order[np.logical_and.reduce([ends[order] <= each.end_around(starts[order]) for each in bounds])]
    budget.spend(int((ends - starts).sum()))
    return of_extents(index, starts[order], ends[order])


def _fitting(condition: Condition, index: Index, budget: Budget) -> Mask:
    """A condition that names an attribute of words is for words alone, and one that names `cat` for phrases."""
    nodes, fits = index.trees[0], index.vocabulary.where(condition, budget)
    names = {test.attribute for test in tests_in(condition)}
    fitting_before = np.append(0, np.cumsum(fits[index.types]))
    as_word = fitting_before[index.first[nodes[:, _END]]] > fitting_before[index.first[nodes[:, _START]]]
    as_phrase = fits[nodes[:, _TYPE]] & names.isdisjoint([*ATTRIBUTES, *ALIASES])
    return np.where(nodes[:, _IS_PHRASE], as_phrase, as_word & ("cat" not in names))


def _holds(relation: Relation, first: Numbers, second: Numbers, index: Index) -> Mask:
    (nodes, secondary), (least, most) = index.trees, relation.distance
    parents, labels = nodes[:, _PARENT], index.vocabulary.column("edge")
    has_label = np.array([relation.label in ("", each) for each in labels.values])[labels.codes]
    holds: Mask
    if relation.operator == ".":
        steps = index.words_before[nodes[second, _START]] - index.words_before[nodes[first, _START]]
        holds = (least <= steps) & (steps <= most)
    elif relation.operator == "$":
        holds = (
            (parents[first] == parents[second])
            & (first != second)
            & (parents[first] != first)
            & (parents[second] != second)
        )
    elif relation.operator == ">~":
        edges = secondary[has_label[secondary[:, 2]]].astype(np.int64)
        holds = np.isin(first * len(nodes) + second, edges[:, 0] * len(nodes) + edges[:, 1])
    else:
        holds = _dominates(first, second, parents, relation.distance) & has_label[nodes[second, _TYPE]]
    return holds


def _dominates(first: Numbers, second: Numbers, parents: Numbers, distance: tuple[int, int]) -> Mask:
    holds, climbing = np.zeros(len(first), bool), np.arange(len(first))
    for steps in range(1, min(distance[1], DEEPEST) + 1):
        has_parent = parents[second] != second
        climbing, second = climbing[has_parent], parents[second[has_parent]]
        if steps >= distance[0]:
            holds[climbing[second == first[climbing]]] = True
    return holds
