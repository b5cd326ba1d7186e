"""The statistics of textometry: specificity (Lafon 1980) and correspondence analysis (Benzécri 1973)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]


def specificity(in_part: ArrayLike, in_all: ArrayLike, part: ArrayLike, whole: int) -> Floats:
    """Give -log10 of the hypergeometric chance of so many or more, or log10 of the chance of so few or fewer."""
    from scipy.stats import hypergeom

    cases = np.stack(np.broadcast_arrays(in_part, in_all, part), axis=-1).astype(np.int64)
    distinct, own = np.unique(cases.reshape(-1, 3), axis=0, return_inverse=True)
    found, total, size = distinct.T
    is_above = found * whole >= total * size
    scores = np.zeros(len(distinct))
    scores[is_above] = hypergeom.sf(found[is_above] - 1, whole, total[is_above], size[is_above])
    scores[~is_above] = hypergeom.cdf(found[~is_above], whole, total[~is_above], size[~is_above])
    is_tiny = scores < 1e-300
    scores = np.log(np.where(is_tiny, 1, scores))
    # A float cannot hold these chances. Their terms fall so fast that the first few hundred give the sum.
    for place in np.flatnonzero(is_tiny):
        tail = found[place] + np.arange(2000) * (1 if is_above[place] else -1)
        scores[place] = np.logaddexp.reduce(hypergeom.logpmf(tail, whole, total[place], size[place]))
    signed: Floats = (np.where(is_above, -scores, scores) / np.log(10) + 0.0)[own.ravel()].reshape(cases.shape[:-1])
    return signed


class Correspondence(NamedTuple):
    """Principal coordinates on the first two axes, and the share of the inertia that each axis has."""

    rows: Floats
    columns: Floats
    shares: Floats


def correspondence(counts: ArrayLike) -> Correspondence:
    """No row or column may be empty."""
    table = np.asarray(counts, float) / np.sum(counts)
    rows, columns = table.sum(axis=1, keepdims=True), table.sum(axis=0, keepdims=True)
    left, values, right = np.linalg.svd((table - rows * columns) / np.sqrt(rows * columns), full_matrices=False)
    # An axis has no direction of its own. This gives it the same one on every machine.
    scale = values[:2] * np.where(right[:2, 0] > 0, -1, 1)
    shares = values[:2] ** 2 / max((values**2).sum(), 1e-20)
    return Correspondence(left[:, :2] * scale / np.sqrt(rows), right[:2].T * scale / np.sqrt(columns.T), shares)
