"""Logistic regression over a sparse matrix, with two classes or many, and its weights in a model's file."""

from array import array
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from scipy import sparse
from scipy.special import expit

from language.learning.minimising import Floats, minimise


class Weights(Struct):
    """A row of half-precision numbers for each name."""

    names: list[str]
    values: bytes
    width: int

    def __post_init__(self) -> None:
        if len(self.values) != 2 * self.width * len(self.names):
            raise ValueError("The weights do not fit their names.")

    @classmethod
    def of(cls, names: Iterable[str], matrix: np.ndarray) -> "Weights":
        return cls(list(names), matrix.astype("<f2").tobytes(), matrix.shape[1])

    def matrix(self) -> Floats:
        return np.frombuffer(self.values, "<f2").reshape(-1, self.width).astype(np.float32)

    def places(self) -> dict[str, int]:
        return {name: place for place, name in enumerate(self.names)}


class SparseRows:
    """A matrix of ones and noughts, built a row at a time."""

    def __init__(self) -> None:
        self._columns, self._bounds = array("i"), array("i", [0])

    def add(self, columns: Iterable[int]) -> None:
        self._columns.extend(columns)
        self._bounds.append(len(self._columns))

    def matrix(self, width: int) -> sparse.csr_array:
        ones = np.ones(len(self._columns), np.float32)
        return sparse.csr_array((ones, np.array(self._columns), np.array(self._bounds)), (len(self._bounds) - 1, width))


def columns_of(features: Iterable[str], names: dict[str, int]) -> list[int]:
    """A feature that is not among the names is added to them."""
    return [names.setdefault(feature, len(names)) for feature in features]


def matrix_of(rows: Iterable[list[int]], width: int | dict[str, int]) -> sparse.csr_array:
    """`width` may be the table of names that grows while the rows are made."""
    built = SparseRows()
    for row in rows:
        built.add(row)
    return built.matrix(width if isinstance(width, int) else len(width))


def chances(scores: np.ndarray) -> Floats:
    shares: Floats = np.exp(scores - scores.max(1, keepdims=True))
    shares /= shares.sum(1, keepdims=True)
    return shares


class Loss(NamedTuple):
    """`at` gives the loss and its gradient, for `width` scores in each row. The rows count by their `shares`.

    `curvature` is a guess at the second derivative in one row.
    """

    at: Callable[[Floats], tuple[float, np.ndarray]]
    width: int
    shares: np.ndarray
    curvature: float


def two_classes(targets: np.ndarray, shares: np.ndarray, offsets: np.ndarray) -> Loss:
    """The `targets` are chances, `shares` are the rows' weights, and the `offsets` are added to the log-odds."""

    def at(scores: Floats) -> tuple[float, np.ndarray]:
        odds = scores[:, 0] + offsets
        return shares @ (np.logaddexp(0, odds) - targets * odds), (shares * (expit(odds) - targets))[:, None]

    return Loss(at, 1, shares, 0.05)


def many_classes(targets: np.ndarray, classes: int) -> Loss:
    rows = np.arange(len(targets))

    def at(scores: Floats) -> tuple[float, np.ndarray]:
        found = chances(scores)
        value = -np.log(found[rows, targets] + 1e-30).sum()
        found[rows, targets] -= 1
        return value, found

    return Loss(at, classes, np.ones(len(targets), np.float32), 0.03)


def fit(matrix: sparse.csr_array, loss: Loss, penalty: float, rounds: int) -> Floats:
    """Give a row of weights for each feature. They are scaled by how common it is, so that few rounds are needed."""
    transposed = matrix.T.tocsr()
    scale: Floats = ((penalty + loss.curvature * (transposed.power(2) @ loss.shares)).astype(np.float32) ** -0.5)[
        :, None
    ]

    def cost(scaled: Floats) -> tuple[float, Floats]:
        weights = scaled.reshape(-1, loss.width) * scale
        value, slopes = loss.at(matrix @ weights)
        gradient = (transposed @ slopes + penalty * weights) * scale
        return float(value + penalty * np.vdot(weights, weights) / 2), gradient.astype(np.float32, copy=False).ravel()

    start = np.zeros(matrix.shape[1] * loss.width, np.float32)
    return minimise(cost, start, rounds).reshape(-1, loss.width) * scale
