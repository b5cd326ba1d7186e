"""Graphs of articles as sparse matrices: PageRank, Markov clustering (van Dongen 2000), and a layout."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from lexicon.editions.linking import Links

DAMPING = 0.85
INFLATION, MOST_FLOWS = 2.0, 12
# Two subjects co-occur where they are mentioned within so many characters and mentions of each other.
NEAR, NEXT = 300, 5

Floats = NDArray[np.float64]


def _matrix(pairs: NDArray[np.int64], size: int) -> sparse.csr_array:
    first, second = pairs[pairs[:, 0] != pairs[:, 1]].astype(np.int32).T
    return sparse.csr_array((np.ones(len(first), np.float32), (first, second)), (size, size))


def graphs_of(links: Sequence[Links]) -> tuple[sparse.csr_array, sparse.csr_array, sparse.csr_array]:
    """Give the references, the mentions and the co-occurrences. An article co-occurs with all that it names."""
    referred = np.array(
        [(place, each) for place, own in enumerate(links) for each in own.references], np.int64
    ).reshape(-1, 2)
    flat = (
        number for place, own in enumerate(links) for offset, each in own.mentions for number in (place, each, offset)
    )
    named = np.fromiter(flat, np.int64).reshape(-1, 3)
    references, mentions = _matrix(referred, len(links)), _matrix(named[:, :2], len(links))
    together = (references + mentions).sign()
    for step in range(1, NEXT + 1):
        first, second = named[:-step], named[step:]
        is_near = (first[:, 0] == second[:, 0]) & (second[:, 2] - first[:, 2] <= NEAR)
        together = together + _matrix(np.stack([first[is_near, 1], second[is_near, 1]], axis=1), len(links))
    return references, mentions, (together + together.T).tocsr()


def _stochastic(graph: sparse.csr_array) -> sparse.csr_array:
    graph = graph.astype(np.float64).tocsr()
    graph.data /= np.repeat(graph.sum(axis=1), np.diff(graph.indptr))
    return graph


def page_rank(graph: sparse.csr_array) -> Floats:
    """An edge goes from its row to its column. The ranks sum to 1."""
    size, steps = graph.shape[0], _stochastic(graph).T.tocsr()
    ranks = np.full(size, 1 / max(size, 1))
    for _ in range(200):
        passed = DAMPING * (steps @ ranks)
        ranks, before = passed + (1 - passed.sum()) / max(size, 1), ranks
        if np.abs(ranks - before).sum() < 1e-10:
            break
    return ranks


def heaviest(graph: sparse.csr_array, most: int) -> sparse.csr_array:
    """Keep so many edges of each row."""
    graph = graph.tocsr(copy=True)
    for row in np.flatnonzero(np.diff(graph.indptr) > most):
        own = graph.data[graph.indptr[row] : graph.indptr[row + 1]]
        own[np.argpartition(own, -most)[:-most]] = 0
    graph.eliminate_zeros()
    return graph


def markov_clusters(graph: sparse.csr_array) -> NDArray[np.int64]:
    """Number the clusters from 1, the largest first."""
    if not graph.shape[0]:
        return np.zeros(0, np.int64)
    both = heaviest((graph + graph.T).tocsr(), MOST_FLOWS)
    flow = _stochastic(both + sparse.diags_array(np.maximum(both.max(axis=1).toarray().ravel(), 1e-3)))
    for _ in range(60):
        wider = _stochastic((flow @ flow).power(INFLATION))
        wider.data[wider.data < 1e-3 / MOST_FLOWS] = 0
        wider.eliminate_zeros()
        flow, before = _stochastic(heaviest(wider, MOST_FLOWS)), flow
        if abs(flow - before).max() < 1e-3:
            break
    _, clusters = connected_components(heaviest(flow, 1) + (flow > 0.3), directed=False)
    numbers: NDArray[np.int64] = np.argsort(np.argsort(-np.bincount(clusters), kind="stable"))[clusters] + 1
    return numbers


def layout(weights: Floats, pulls: Floats, start: Floats | None = None) -> Floats:
    """Place some nodes by springs (Fruchterman and Reingold 1991). `pulls`, from 0 to 1, draw them to the middle."""
    size = len(weights)
    turns = np.arange(size) * np.pi * (3 - np.sqrt(5))
    places = (
        np.sqrt((np.arange(size) + 0.5) / size)[:, None] * np.stack([np.cos(turns), np.sin(turns)], axis=1)
        if start is None
        else start.copy()
    )
    springs, room = np.log1p(weights) / max(np.log1p(weights).sum(axis=1).max(initial=0), 1), 1 / max(size, 1)
    for heat in np.linspace(0.15 if start is None else 0.02, 0.001, 150):
        apart = places[:, None] - places
        distances = np.maximum(np.linalg.norm(apart, axis=2), 1e-3)
        forces = ((room / distances**2 - 4 * springs)[..., None] * apart).sum(axis=1) - (0.8 + pulls[:, None]) * places
        places += forces * np.minimum(heat / np.maximum(np.linalg.norm(forces, axis=1, keepdims=True), 1e-9), 0.2)
    return places
