"""A linear-chain conditional random field whose features also say where a run of one label begins and ends.

With punctuation among those features, a change of label costs little at a full stop and much within a phrase.
CRFsuite has no such features, and takes its input as strings, which is too slow for a whole book.
"""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from language.learning.minimising import Floats, minimise

Integers = NDArray[np.int64]

# All sequences are gone through in step, so one long one would hold up the rest. It is cut into pieces.
LONGEST = 1000
LONGEST_IN_TRAINING = 80
# Each weight costs its square times half of this.
OWN_PENALTY = 0.35
EDGE_PENALTY = 0.4
DENSE_PENALTY = 0.4
CHANGE_PENALTY = 0.05


class Features(NamedTuple):
    """A row for each item. `own` and `edge` hold hashes, and an edge is the one before the item.

    `hints` are added to the labels' scores as they are. `starts` are the rows at which sequences begin.
    """

    own: Integers
    edge: Integers
    hints: Floats
    starts: Integers


class _Steps:
    """The items reordered so that the nth of all sequences stand together, the longest sequence first."""

    def __init__(self, starts: Integers, size: int) -> None:
        lengths = np.diff(starts, append=size)
        rank = np.argsort(np.argsort(-lengths, kind="stable"))
        position = np.arange(size) - np.repeat(starts, lengths)
        self.order = np.lexsort((np.repeat(rank, lengths), position))
        bounds = np.cumsum([0, *np.bincount(position)]).tolist()
        self.first = bounds[1]
        self.links = [(slice(a, a + c - b), slice(b, c)) for (a, b), (_, c) in pairwise(pairwise(bounds))]
        self.previous = np.argsort(self.order)[self.order[self.first :] - 1]


class _Weights(NamedTuple):
    """`edge` has a column for any change of label, then one for each label's end, then one for each one's beginning."""

    own: Floats
    edge: Floats
    dense: Floats
    change: Floats


class _Matrices:
    """Features as matrices, in the order of their steps."""

    def __init__(self, features: Features, known: tuple[Integers, Integers], longest: int) -> None:
        size = len(features.own)
        position = np.arange(size) - np.repeat(features.starts, np.diff(features.starts, append=size))
        self.steps = _Steps(np.flatnonzero(position % longest == 0), size)
        self.own = _matrix(features.own[self.steps.order], known[0])
        self.edge = _matrix(features.edge[self.steps.order], known[1])
        self.hints = features.hints[self.steps.order]


class _Lattice:
    """The forward-backward algorithm, scaled at each step."""

    def __init__(self, weights: _Weights, rows: _Matrices, dense: Floats) -> None:
        labels, steps = len(weights.change), rows.steps
        self.scores = rows.own @ weights.own + dense @ weights.dense + rows.hints
        edge_scores = rows.edge @ weights.edge
        self.edge_scores = np.clip(edge_scores[:, 1:] + edge_scores[:, :1], -15, 15)
        top = self.scores.max(axis=1, keepdims=True)
        emits = np.exp(np.maximum(self.scores - top, -30))
        ends, begins = np.exp(self.edge_scores[:, :labels]), np.exp(self.edge_scores[:, labels:])
        change = np.exp(weights.change) * (1 - np.eye(labels, dtype=np.float32))

        forward, sums = emits.copy(), emits.sum(axis=1, keepdims=True)
        forward /= sums
        for before, here in steps.links:
            step = ((forward[before] * ends[here]) @ change * begins[here] + forward[before]) * emits[here]
            sums[here] = step.sum(axis=1, keepdims=True)
            forward[here] = step / sums[here]

        backward = np.ones_like(emits)
        emits /= sums
        for before, here in reversed(steps.links):
            step = backward[here] * emits[here]
            backward[before] = (step * begins[here]) @ change.T * ends[here] + step

        self.log_sums = np.log(sums) + top
        self.marginals: Floats = forward * backward
        self._parts = forward, backward, emits, ends, begins, change, steps

    def changes(self, shares: Floats) -> tuple[Floats, Floats]:
        """Give the chance that each label ends and begins at each edge, and the expected count of each change."""
        forward, backward, emits, ends, begins, change, steps = self._parts
        leaving = forward[steps.previous] * (ends * shares)[steps.first :]
        entering = (backward * emits * begins)[steps.first :]
        at_edges = np.zeros_like(self.edge_scores)
        at_edges[steps.first :] = np.hstack([leaving * (entering @ change.T), entering * (leaving @ change)])
        return at_edges, leaving.T @ entering * change


class Examples(NamedTuple):
    """`shares` say how much each item counts, and must be equal within a sequence. `groups` number the sentences."""

    features: Features
    gold: Integers
    shares: Floats
    groups: Integers


class Crf:
    """`dense` features are numbers, a row for each item. They may be replaced between one training and the next."""

    def __init__(self, examples: Examples, dense_columns: int) -> None:
        features, size, labels = examples.features, len(examples.gold), examples.features.hints.shape[1]
        self._known = _seen(features.own, times=2), _seen(features.edge, times=1)
        self._rows = rows = _Matrices(features, self._known, LONGEST_IN_TRAINING)
        self._shapes = [
            (len(self._known[0]), labels),
            (len(self._known[1]), 2 * labels + 1),
            (dense_columns, labels),
            (labels, labels),
        ]
        self._vector = np.zeros(sum(height * width for height, width in self._shapes), np.float32)

        self._shares = examples.shares[rows.steps.order, None]
        is_gold = np.eye(labels, dtype=np.float32)[examples.gold[rows.steps.order]]
        left, right = is_gold[rows.steps.previous], is_gold[rows.steps.first :]
        differs = (1 - (left * right).sum(axis=1, keepdims=True)) * self._shares[rows.steps.first :]
        edges = np.vstack([np.zeros((rows.steps.first, 2 * labels), np.float32), np.hstack([left, right]) * differs])
        self._gold = is_gold * self._shares, edges, (left * differs).T @ right

        # A feature that all the words of a sentence share is one piece of evidence and not many, so it pays for each.
        in_group = (np.ones(size, np.float32), (examples.groups[rows.steps.order], np.arange(size)))
        by_group = sparse.csr_array(in_group) @ rows.own
        repeats = (by_group.power(2).sum(axis=0) + 1) / (by_group.sum(axis=0) + 1)
        self._penalty = self._per_weight(OWN_PENALTY * repeats, EDGE_PENALTY, DENSE_PENALTY, CHANGE_PENALTY)

    def train(self, dense: Floats, rounds: int) -> None:
        """Go on from the weights so far, towards the greatest penalised likelihood of the gold labels."""
        rows, shares = self._rows, self._shares[:, 0]
        dense = dense[rows.steps.order]
        # Common features have steep gradients. A search in scaled units needs far fewer rounds.
        mass = self._per_weight(rows.own.T @ shares, rows.edge.T @ shares / 4, shares @ dense**2, len(shares) / 200)
        scale: Floats = ((self._penalty + 0.02 * mass) ** -0.5).astype(np.float32)

        def cost(scaled: Floats) -> tuple[float, Floats]:
            value, slope = self._cost(scaled * scale, dense)
            return value, slope * scale

        self._vector = minimise(cost, (self._vector / scale).astype(np.float32), rounds) * scale

    def predictor(self, features: Features) -> Callable[[Floats], Floats]:
        """Make a function from these items' dense features to the chance of each label for each item."""
        rows = _Matrices(features, self._known, LONGEST)
        original = np.argsort(rows.steps.order)
        return lambda dense: _Lattice(self._unpacked(self._vector), rows, dense[rows.steps.order]).marginals[original]

    def _cost(self, vector: Floats, dense: Floats) -> tuple[float, Floats]:
        weights = self._unpacked(vector)
        lattice = _Lattice(weights, self._rows, dense)
        scores = (lattice.scores, lattice.edge_scores, weights.change)
        value = (lattice.log_sums * self._shares).sum(dtype=np.float64) + vector @ (self._penalty * vector) / 2
        value -= sum((score * chosen).sum(dtype=np.float64) for score, chosen in zip(scores, self._gold, strict=True))

        expected = (lattice.marginals * self._shares, *lattice.changes(self._shares))
        own, edges, changes = (guess - gold for guess, gold in zip(expected, self._gold, strict=True))
        edges = np.hstack([edges.sum(axis=1, keepdims=True), edges])
        slopes = [self._rows.own.T @ own, self._rows.edge.T @ edges, dense.T @ own, changes]
        return float(value), np.concatenate([slope.ravel() for slope in slopes]) + self._penalty * vector

    def _unpacked(self, vector: Floats) -> _Weights:
        parts = np.split(vector, np.cumsum([height * width for height, width in self._shapes[:-1]]))
        return _Weights(*(part.reshape(shape) for part, shape in zip(parts, self._shapes, strict=True)))

    def _per_weight(self, *values: Floats | float) -> Floats:
        """Spread a value for each matrix, or for each of its rows, over the whole vector."""
        parts = [
            np.broadcast_to(np.reshape(value, (-1, 1)), shape)
            for value, shape in zip(values, self._shapes, strict=True)
        ]
        return np.concatenate([part.ravel() for part in parts]).astype(np.float32)


def _seen(hashes: Integers, times: int) -> Integers:
    values, counts = np.unique(hashes, return_counts=True)
    return np.append(values[counts >= times], np.iinfo(np.int64).max)


def _matrix(hashes: Integers, known: Integers) -> sparse.csr_array:
    columns = np.searchsorted(known, hashes.T).T
    found = known[columns] == hashes
    row_starts = np.append(0, np.cumsum(found.sum(axis=1)))
    return sparse.csr_array(
        (np.ones(row_starts[-1], np.float32), columns[found], row_starts), (len(hashes), len(known))
    )
