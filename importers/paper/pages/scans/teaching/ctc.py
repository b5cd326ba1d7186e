"""Connectionist temporal classification (Graves and others, 2006): where in a line each letter of its text is."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from importers.paper.pages.scans.letters.network import Floats

# No letter is quite impossible, so that a new one can find its place.
LEAST_CHANCE = 1e-7


class Alignment(NamedTuple):
    """A line's states are its letters, with a blank before, between and after them.

    `outputs` are lines × states. `shares` are steps × lines × states: the chance of being in each, given the text.
    """

    outputs: NDArray[np.intp]
    shares: Floats


def aligned(chances: Floats, lengths: Sequence[int], texts: Sequence[Sequence[int]]) -> Alignment:
    """`chances` are steps × letters × lines. A text that is too long for its line has no shares."""
    steps, _, lines = chances.shape
    outputs = np.zeros((lines, 2 * max(map(len, texts)) + 1), np.intp)
    is_state, is_last = np.zeros(outputs.shape), np.zeros(outputs.shape)
    for line, text in enumerate(texts):
        outputs[line, 1 : 2 * len(text) : 2] = text
        is_state[line, : 2 * len(text) + 1] = 1
        is_last[line, 2 * len(text) - 1 : 2 * len(text) + 1] = 1
    may_skip = (outputs[:, 2:] != outputs[:, :-2]).astype(float)
    emitted = (chances[:, outputs, np.arange(lines)[:, None]] + LEAST_CHANCE) * is_state

    ahead = np.zeros_like(emitted)
    reached = np.zeros(outputs.shape)
    reached[:, :2] = 1
    for step in range(steps):
        ahead[step] = now = _scaled(reached * emitted[step])
        reached = now.copy()
        reached[:, 1:] += now[:, :-1]
        reached[:, 2:] += now[:, :-2] * may_skip

    behind = np.zeros(outputs.shape)
    ends = np.array(lengths)[:, None] - 1
    for step in range(steps - 1, -1, -1):
        behind = np.where(ends == step, is_last, behind)
        ahead[step] *= behind
        now = _scaled(behind * emitted[step])
        behind = now.copy()
        behind[:, :-1] += now[:, 1:]
        behind[:, :-2] += now[:, 2:] * may_skip
    return Alignment(outputs, _scaled(ahead).astype(np.float32))


def _scaled(chances: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.asarray(chances / (chances.sum(-1, keepdims=True) + 1e-300))
