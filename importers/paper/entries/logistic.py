"""Logistic regression over features that are strings."""

from array import array
from collections.abc import Callable, Iterable

import numpy as np
from scipy import sparse
from scipy.special import expit

from language.learning.minimising import Floats, minimise

ROUNDS = 30


class Table:
    """Rows of features, which may be added to while the columns are still being numbered."""

    def __init__(self, names: dict[str, int]) -> None:
        self._names = names
        self._columns, self._bounds = array("i"), array("i", [0])

    def add(self, features: Iterable[str], only_known: bool = False) -> None:
        names = self._names
        if only_known:
            self._columns.extend([names[feature] for feature in features if feature in names])
        else:
            self._columns.extend([names.setdefault(feature, len(names)) for feature in features])
        self._bounds.append(len(self._columns))

    def matrix(self) -> sparse.csr_array:
        ones = np.ones(len(self._columns), np.float32)
        return sparse.csr_array(
            (ones, np.array(self._columns), np.array(self._bounds)), (len(self._bounds) - 1, len(self._names))
        )


def fit(
    matrix: sparse.csr_array, offsets: np.ndarray, targets: np.ndarray, shares: np.ndarray, penalty: float
) -> Floats:
    """Give the weights that, added to the `offsets`, best give the `targets`, which are chances."""
    scale: Floats = (penalty + 0.05 * (matrix.T @ shares)).astype(np.float32) ** -0.5

    def cost(scaled: Floats) -> tuple[float, Floats]:
        weights = scaled * scale
        scores = matrix @ weights + offsets
        value = shares @ (np.logaddexp(0, scores) - targets * scores) + penalty * (weights @ weights) / 2
        slope = matrix.T @ (shares * (chance(scores) - targets)) + penalty * weights
        return float(value), (slope * scale).astype(np.float32)

    return minimise(cost, np.zeros(matrix.shape[1], np.float32), ROUNDS) * scale


chance: Callable[[np.ndarray], np.ndarray] = expit
