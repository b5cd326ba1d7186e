"""Tesseract's line network, run on many lines at once, and its gradient.

The design is Ray Smith's: a convolution, pooling, an LSTM down each column of pixels, and LSTMs along the line.
Sequences are arrays of steps × features × lines, so that each gate of a step is one stretch of memory.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
# The convolution's side, and the pixels that are pooled into one step, each way.
POOL = 3


class Network(NamedTuple):
    """Each matrix has a row for each output, with the bias last.

    The first of the `lstms` runs down the columns. The others run along the line, from its end where `backward`.
    """

    height: int
    convolution: Floats
    lstms: list[Floats]
    backward: list[bool]
    output: Floats


class _Steps(NamedTuple):
    """What an LSTM's gradient needs. A step's `sources` are its input, the output before it, and a one."""

    sources: Floats
    gates: Floats
    cells: Floats


class Trace(NamedTuple):
    steps: list[_Steps]
    features: Floats
    lengths: list[int]


def forward(network: Network, images: Floats, lengths: list[int]) -> tuple[Floats, Trace]:
    """`images` are rows × columns × lines, from -1 for ink to 1 for paper. `lengths` are in steps. Give the logits."""
    pooled = _pooled(network.convolution, images)
    rows, features, length, lines = pooled.shape
    outputs, first = _lstm(network.lstms[0], pooled.reshape(rows, features, -1))
    sequence = outputs[-1].reshape(-1, length, lines).transpose(1, 0, 2)

    steps = [first]
    for weights, is_backward in zip(network.lstms[1:], network.backward[1:], strict=True):
        outputs, own = _lstm(weights, _reversed(sequence, lengths) if is_backward else sequence)
        sequence = _reversed(outputs, lengths) if is_backward else outputs
        steps.append(own)
    return network.output[:, :-1] @ sequence + network.output[:, -1:], Trace(steps, sequence, lengths)


def gradients(network: Network, trace: Trace, errors: Floats) -> list[Floats]:
    """From the gradient of the logits, give those of the `lstms` and the `output`. The convolution stays as it is."""
    found = [np.hstack([_summed(errors, trace.features), errors.sum((0, 2))[:, None]])]
    errors = np.ascontiguousarray(network.output[:, :-1].T) @ errors
    for place in range(len(network.lstms) - 1, 0, -1):
        errors = _reversed(errors, trace.lengths) if network.backward[place] else errors
        gradient, errors = _lstm_gradient(network.lstms[place], trace.steps[place], errors)
        errors = _reversed(errors, trace.lengths) if network.backward[place] else errors
        found.append(gradient)

    first = trace.steps[0]
    at_the_foot = np.zeros_like(first.cells[1:])
    at_the_foot[-1] = errors.transpose(1, 0, 2).reshape(errors.shape[1], -1)
    found.append(_lstm_gradient(network.lstms[0], first, at_the_foot)[0])
    return found[::-1]


def _reversed(sequence: Floats, lengths: list[int]) -> Floats:
    """Each line is turned within its own length, so that it reads the same in any batch."""
    turned = np.zeros_like(sequence)
    for line, length in enumerate(lengths):
        turned[:length, :, line] = sequence[:length, :, line][::-1]
    return turned


def _pooled(convolution: Floats, images: Floats) -> Floats:
    """Give rows × features × steps × lines. The greatest is taken before the tanh, which keeps the order."""
    rows, length, lines = images.shape[0] // POOL, images.shape[1] // POOL, images.shape[2]
    padded = np.pad(images, ((1, 1), (1, 1), (0, 0)), constant_values=1)
    pooled = np.empty((rows, len(convolution), length, lines), np.float32)
    for row in range(rows):
        band = padded[row * POOL : row * POOL + POOL + 2, : length * POOL + 2]
        patches = np.stack([band[y : y + POOL, x : x + length * POOL] for x in range(POOL) for y in range(POOL)])
        sums = (convolution[:, :-1] @ patches.reshape(POOL * POOL, -1)).reshape(-1, POOL, length, POOL, lines).max(1)
        pooled[row] = np.maximum(np.maximum(sums[:, :, 0], sums[:, :, 1]), sums[:, :, 2])
    pooled += convolution[:, -1, None, None]
    return np.tanh(pooled, out=pooled)


def _lstm(weights: Floats, inputs: Floats) -> tuple[Floats, _Steps]:
    """The rows of the weights are those of the cell's input, and of the input, forget and output gates."""
    length, width, lines = inputs.shape
    size = len(weights) // 4
    sources = np.zeros((length + 1, width + size + 1, lines), np.float32)
    sources[:-1, :width], sources[:, -1] = inputs, 1
    gates = np.empty((length, 4, size, lines), np.float32)
    cells = np.zeros((length + 1, size, lines), np.float32)

    # The logistic function is a tanh of half the sum, so one call serves all four.
    halved = np.vstack([weights[:size], weights[size:] / 2])
    for step in range(length):
        own = gates[step]
        np.matmul(halved, sources[step], out=own.reshape(-1, lines))
        np.tanh(own, out=own)
        own[1:] *= 0.5
        own[1:] += 0.5
        np.add(own[2] * cells[step], own[0] * own[1], out=cells[step + 1])
        np.multiply(np.tanh(cells[step + 1]), own[3], out=sources[step + 1, width:-1])
    return sources[1:, width:-1], _Steps(sources[:-1], gates, cells)


def _lstm_gradient(weights: Floats, steps: _Steps, errors: Floats) -> tuple[Floats, Floats]:
    """Give the gradients of the weights and of the inputs. The gates are overwritten with their own."""
    length, size, lines = errors.shape
    transposed = np.ascontiguousarray(weights[:, :-1].T)
    of_sources = np.zeros((length + 1, len(transposed), lines), np.float32)
    of_cell = np.zeros((size, lines), np.float32)
    for step in range(length - 1, -1, -1):
        own = steps.gates[step]
        entering, admitted, kept, shown = own
        squashed = np.tanh(steps.cells[step + 1])
        of_shown = (errors[step] + of_sources[step + 1, -size:]) * shown
        of_cell += of_shown * (1 - squashed * squashed)
        of_admitted = of_cell * admitted
        of_cell *= kept

        own[3] = of_shown * squashed * (1 - shown)
        own[2] = of_cell * steps.cells[step] * (1 - kept)
        own[1] = of_admitted * entering * (1 - admitted)
        own[0] = of_admitted * (1 - entering * entering)
        np.matmul(transposed, own.reshape(-1, lines), out=of_sources[step])
    return _summed(steps.gates.reshape(length, -1, lines), steps.sources), of_sources[:-1, :-size]


def _summed(errors: Floats, sources: Floats) -> Floats:
    if len(errors) < errors.shape[2]:
        return np.asarray((errors @ sources.transpose(0, 2, 1)).sum(0))
    return np.tensordot(errors, sources, ((0, 2), (0, 2)))
