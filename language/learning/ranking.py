"""Learning to rank candidates by their named figures."""

from collections.abc import Sequence

Features = dict[str, float]


def fitted(cases: Sequence[tuple[list[Features], int]], expected: Features) -> dict[str, float]:
    """Give the weights under which the right candidate of each case is likeliest, drawn towards the `expected`."""
    import numpy as np
    from scipy.optimize import minimize

    names = sorted({*expected, *(name for candidates, _ in cases for features in candidates for name in features)})
    rows = np.array(
        [[features.get(name, 0) for name in names] for candidates, _ in cases for features in candidates], float
    )
    sizes = np.array([len(candidates) for candidates, _ in cases])
    starts = np.cumsum(sizes) - sizes
    right = rows[starts + [place for _, place in cases]].sum(0)
    usual = np.array([expected.get(name, 0) for name in names])

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        scores = rows @ weights
        tops = np.maximum.reduceat(scores, starts)
        shares = np.exp(scores - np.repeat(tops, sizes))
        totals = np.add.reduceat(shares, starts)
        value = (tops + np.log(totals)).sum() - right @ weights + ((weights - usual) ** 2).sum() / 2
        return value, (shares / np.repeat(totals, sizes)) @ rows - right + weights - usual

    return {
        name: round(float(weight), 4)
        for name, weight in zip(names, minimize(loss, usual, jac=True, method="L-BFGS-B").x, strict=True)
    }
