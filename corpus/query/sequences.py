"""Matching a sequence of words: a Glushkov automaton, which all its partial matches step through at once.

As in the Corpus Workbench, a start gives its shortest match, and a match that lies within another is dropped.
"""

from typing import NamedTuple

import numpy as np

from corpus.query.hits import Hits, of_paths
from corpus.query.index import Index, Regions, spread
from corpus.query.limits import Budget
from corpus.query.syntax import Alternation, Concatenation, Condition, Pattern, Repeat
from corpus.query.vocabulary import Mask, Numbers
from language.errors import InputError

MOST_STATES = 500


class _Ends(NamedTuple):
    firsts: list[int]
    lasts: list[int]
    may_be_empty: bool


_EMPTY = _Ends([], [], True)


class Automaton:
    """A state is one bracket of the query, with its repetitions written out."""

    def __init__(self, pattern: Pattern) -> None:
        self.conditions: list[Condition] = []
        self.followers: list[set[int]] = []
        self._parts = 0
        self.firsts, self.lasts, _ = self._add(pattern)

    def _add(self, pattern: Pattern) -> _Ends:
        self._parts += 1
        if len(self.conditions) > MOST_STATES or self._parts > 20 * MOST_STATES:
            raise InputError(
                f"The query stands for more than {MOST_STATES} words. Give its repetitions smaller counts."
            )
        if isinstance(pattern, Alternation):
            firsts, lasts, empties = zip(*map(self._add, pattern.parts), strict=True)
            return _Ends(
                [each for own in firsts for each in own], [each for own in lasts for each in own], any(empties)
            )
        if isinstance(pattern, Concatenation):
            return self._series(pattern.parts)
        if isinstance(pattern, Repeat):
            return self._joined(self._series([pattern.part] * pattern.least), self._optional(pattern))
        self.conditions.append(pattern)
        self.followers.append(set())
        return _Ends([len(self.conditions) - 1], [len(self.conditions) - 1], False)

    def _series(self, parts: list[Pattern]) -> _Ends:
        ends = _EMPTY
        for part in parts:
            ends = self._joined(ends, self._add(part))
        return ends

    def _optional(self, repeat: Repeat) -> _Ends:
        if repeat.most is None:
            ends = self._add(repeat.part)
            self._joined(ends, ends)
            return ends._replace(may_be_empty=True)
        ends = _EMPTY
        for _ in range(repeat.most - repeat.least):
            ends = self._joined(self._add(repeat.part), ends)._replace(may_be_empty=True)
        return ends

    def _joined(self, first: _Ends, second: _Ends) -> _Ends:
        for state in first.lasts:
            self.followers[state].update(second.firsts)
        return _Ends(
            first.firsts + (second.firsts if first.may_be_empty else []),
            second.lasts + (first.lasts if second.may_be_empty else []),
            first.may_be_empty and second.may_be_empty,
        )


class _Frontier(NamedTuple):
    """The partial matches of one length: each one's last edge, and its place among those that are a word shorter."""

    edges: Numbers
    before: Numbers
    states: Numbers
    starts: Numbers

    def only(self, places: Numbers | Mask) -> "_Frontier":
        return _Frontier(*(each[places] for each in self))


def matches(automaton: Automaton, index: Index, bounds: list[Regions], budget: Budget) -> Hits:
    masks = {id(each): each for each in automaton.conditions}
    fitting = {key: index.vocabulary.where(condition, budget) for key, condition in masks.items()}
    fits = [fitting[id(each)] for each in automaton.conditions]
    is_last = np.isin(np.arange(len(fits)), automaton.lasts)

    pieces = []
    for state in automaton.firsts:
        edges = np.flatnonzero(_of_types(fits[state], index.types)).astype(np.int32)
        budget.spend(len(edges))
        pieces.append(_Frontier(edges, edges, np.full(len(edges), state, np.int16), index.sources[edges]))

    trail: list[tuple[Numbers, Numbers]] = []
    paths = []
    while pieces and len((front := _distinct(pieces, index)).edges):
        for regions in bounds:
            is_inside = index.targets[front.edges] <= regions.end_around(front.starts)
            front = front if is_inside.all() else front.only(is_inside)
        trail.append((front.edges, front.before))
        is_done = is_last[front.states]
        if len(done := np.flatnonzero(is_done)):
            paths.append(_paths(trail, done[np.diff(front.starts[done], prepend=-1) > 0]))
            budget.spend(paths[-1].size // 4)
        going = np.flatnonzero(~is_done)
        going = going[~np.isin(front.starts[going], front.starts[done])] if len(done) and len(going) else going
        pieces = _stepped(front, going, automaton, fits, index, budget)
    return _outermost(of_paths(index, paths), len(paths) < 2)


def _of_types(fits: Mask, types: Numbers) -> Mask:
    """NumPy widens the numbers first, which is several times faster in pieces that fit the cache."""
    found, size = np.empty(len(types), bool), 1 << 16
    for start in range(0, len(types), size):
        fits.take(types[start : start + size], out=found[start : start + size], mode="clip")
    return found


def _stepped(
    front: _Frontier, going: Numbers, automaton: Automaton, fits: list[Mask], index: Index, budget: Budget
) -> list[_Frontier]:
    pieces, states = [], front.states[going]
    for state in np.flatnonzero(np.bincount(states)).tolist():
        own = going[states == state]
        nodes = index.targets[front.edges[own]]
        firsts = index.first[nodes]
        edges, places = spread(firsts, index.first[np.minimum(nodes + 1, index.size)] - firsts)
        types = index.types[edges]
        for follower in sorted(automaton.followers[state]):
            kept = np.flatnonzero(_of_types(fits[follower], types))
            budget.spend(len(kept))
            before = own[places[kept]]
            pieces.append(_Frontier(edges[kept], before, np.full(len(kept), follower, np.int16), front.starts[before]))
    return pieces


def _distinct(pieces: list[_Frontier], index: Index) -> _Frontier:
    """Sort by start and end. Of the ways that have come to one node in one state, the first is kept."""
    front = _Frontier(*map(np.concatenate, zip(*pieces, strict=True))) if pieces[1:] else pieces[0]
    if (front.starts[1:] > front.starts[:-1]).all():
        return front
    lengths = (index.targets[front.edges] - front.starts).astype(np.int64)
    keys = (front.starts.astype(np.int64) << 32) + (lengths << 9) + front.states
    order = np.argsort(keys, kind="stable")
    return front.only(order[np.diff(keys[order], prepend=-1) > 0])


def _paths(trail: list[tuple[Numbers, Numbers]], places: Numbers) -> Numbers:
    paths = np.empty((len(places), len(trail)), np.int32)
    for step in reversed(range(len(trail))):
        paths[:, step], places = trail[step][0][places], trail[step][1][places]
    return paths


def _outermost(hits: Hits, is_sorted: bool) -> Hits:
    hits = hits if is_sorted else hits.only(np.argsort(hits.starts, kind="stable"))
    is_outer = hits.ends > np.maximum.accumulate(np.append(0, hits.ends))[:-1]
    return hits if is_outer.all() else hits.only(np.flatnonzero(is_outer))
