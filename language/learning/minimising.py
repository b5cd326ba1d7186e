"""L-BFGS with backtracking, in single precision. SciPy's allows for bounds, and takes longer than the costs do."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
REMEMBERED_STEPS = 6


def minimise(cost: Callable[[Floats], tuple[float, Floats]], point: Floats, rounds: int) -> Floats:
    """`cost` gives the value and the gradient at a point."""
    value, slope = cost(point)
    history: list[tuple[Floats, Floats, float]] = []
    for _ in range(rounds):
        direction = _direction(slope, history)
        for _ in range(20):
            with np.errstate(all="ignore"):
                new_value, new_slope = cost(point + direction)
            if new_value <= value + 1e-4 * float(slope @ direction):
                break
            direction /= 3
        else:
            break
        turn = new_slope - slope
        if (curvature := float(turn @ direction)) > 0:
            history = [*history[1 - REMEMBERED_STEPS :], (direction, turn, curvature)]
        point, value, slope = point + direction, new_value, new_slope
    return point


def _direction(slope: Floats, history: list[tuple[Floats, Floats, float]]) -> Floats:
    direction = -slope
    if not history:
        return direction * (3 / max(float(np.linalg.norm(slope)), 1))
    shares = []
    for step, turn, curvature in reversed(history):
        shares.append(float(step @ direction) / curvature)
        direction -= shares[-1] * turn
    direction *= history[-1][2] / float(history[-1][1] @ history[-1][1])
    for (step, turn, curvature), share in zip(history, reversed(shares), strict=True):
        direction += (share - float(turn @ direction) / curvature) * step
    return direction
