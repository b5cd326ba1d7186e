from itertools import product

import numpy as np
import pytest

from language.learning.crf import Crf, Examples, Features

LABELS = 3


@pytest.fixture
def trained():
    """Two sequences, of four items and of three, with weights that are not at their best."""
    random = np.random.default_rng(0)
    hints = random.normal(size=(7, LABELS)).astype(np.float32)
    features = Features(random.integers(0, 2, (7, 1)), random.integers(0, 3, (7, 1)), hints, np.array([0, 4]))
    shares = np.array([1, 1, 1, 1, 0.5, 0.5, 0.5], np.float32)
    crf = Crf(Examples(features, np.array([0, 0, 1, 2, 1, 1, 0]), shares, np.arange(7)), dense_columns=2)
    crf._vector = random.normal(size=len(crf._vector)).astype(np.float32)
    return crf, features, random.normal(size=(7, 2)).astype(np.float32)


def test_the_chances_are_those_of_summing_over_all_labellings(trained):
    crf, features, dense = trained
    weights = crf._unpacked(crf._vector)
    scores = weights.own[features.own[:, 0]] + dense @ weights.dense + features.hints
    edges = weights.edge[np.searchsorted(np.unique(features.edge), features.edge[:, 0])]
    expected = np.zeros((4, LABELS))
    for path in product(range(LABELS), repeat=4):
        changes = [(row, path[row - 1], path[row]) for row in (1, 2, 3) if path[row - 1] != path[row]]
        total = scores[range(4), path].sum() + sum(
            weights.change[old, new] + 2 * edges[row, 0] + edges[row, 1 + old] + edges[row, 1 + LABELS + new]
            for row, old, new in changes
        )
        expected[range(4), path] += np.exp(total)
    assert crf.predictor(features)(dense)[:4] == pytest.approx(expected / expected.sum(axis=1, keepdims=True), abs=1e-4)


def test_the_gradient_is_the_slope_of_the_cost(trained):
    crf, _, dense = trained
    steps = np.eye(len(crf._vector), dtype=np.float32) / 100
    slopes = [
        (crf._cost(crf._vector + step, dense)[0] - crf._cost(crf._vector - step, dense)[0]) * 50 for step in steps
    ]
    assert crf._cost(crf._vector, dense)[1] == pytest.approx(slopes, abs=0.01)
