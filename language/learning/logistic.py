"""Multinomial logistic regression over a sparse matrix, and how its weights are kept in a model's file."""

from array import array
from collections.abc import Iterable

import numpy as np
from msgspec import Struct
from scipy import sparse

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


def matrix_of(rows: Iterable[list[int]], width: int | dict[str, int]) -> sparse.csr_array:
    """`width` may be the table of names that grows while the rows are made."""
    columns, bounds = array("i"), array("i", [0])
    for row in rows:
        columns.extend(row)
        bounds.append(len(columns))
    shape = len(bounds) - 1, width if isinstance(width, int) else len(width)
    return sparse.csr_array((np.ones(len(columns), np.float32), np.array(columns), np.array(bounds)), shape)


def chances(scores: np.ndarray) -> Floats:
    shares: Floats = np.exp(scores - scores.max(1, keepdims=True))
    shares /= shares.sum(1, keepdims=True)
    return shares


def fit(matrix: sparse.csr_array, targets: np.ndarray, width: int, penalty: float, rounds: int) -> Floats:
    scale: Floats = ((penalty + 0.03 * matrix.sum(0)) ** -0.5).astype(np.float32)[:, None]
    rows, turned = np.arange(len(targets)), matrix.T.tocsr()

    def cost(scaled: Floats) -> tuple[float, Floats]:
        weights = scaled.reshape(-1, width) * scale
        found = chances(matrix @ weights)
        value = penalty * np.vdot(weights, weights) / 2 - np.log(found[rows, targets] + 1e-30).sum()
        found[rows, targets] -= 1
        return float(value), ((turned @ found + penalty * weights) * scale).ravel()

    return minimise(cost, np.zeros(matrix.shape[1] * width, np.float32), rounds).reshape(-1, width) * scale
