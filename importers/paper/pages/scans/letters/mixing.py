"""Which of a reader's networks is believed, at each step of a line."""

from collections.abc import Sequence
from itertools import pairwise
from math import log

import numpy as np
import regex
from numpy.typing import NDArray
from scipy.special import softmax

from importers.paper.pages.scans.letters.decoding import greedily, scripts_among
from importers.paper.pages.scans.letters.network import Floats
from importers.paper.pages.scans.letters.reader import Outputs, Reader, outputs_for
from importers.paper.pages.scans.pixels import Pixels
from importers.paper.pages.scans.preparing.ink import inked_stretches

# What a letter is worth, beyond its log-chance. In a foreign script a network finds marks and digits, or nothing.
LETTER = 0.3
# The cost of a change of script, at a space and at a narrower gap.
CHANGE_AT_SPACE = 0.5
CHANGE_AT_GAP = 3
# In pixels.
NARROWEST_SPACE = 7

_WORD = regex.compile(r"[\p{L}\p{M}]+")
_LETTER = regex.compile(r"[\p{L}\p{M}\p{Co}]")


def chances_in(reader: Reader, images: Sequence[Pixels]) -> list[Floats]:
    """Give steps × letters for each image."""
    found = []
    for image, outputs in zip(images, outputs_for(reader, images), strict=True):
        shares = _by_words(reader, outputs) if reader.is_taught else _surest(reader, outputs, image)
        found.append((outputs.letters * shares).sum(0))
    return found


def learned_shares(outputs: Outputs) -> Floats:
    """Give each network's share in each step, as it has been taught."""
    return np.asarray(softmax(outputs.says, 0))


def _by_words(reader: Reader, outputs: Outputs) -> Floats:
    """The learned shares waver at a shape that the corrected lines lack. A word in two scripts goes to one network."""
    shares = learned_shares(outputs)
    reads = greedily((outputs.letters * shares).sum(0), reader.letters) if len(shares) > 1 else []
    for word in _WORD.finditer("".join(read.letter[0] for read in reads)):
        steps = [read.step for read in reads[word.start() : word.end()]]
        if len(scripts_among(word[0])) > 1:
            span = slice(max(steps[0] - 1, 0), steps[-1] + 2)
            chosen = shares[:, steps].sum((1, 2)).argmax()
            shares[:, span] = (np.arange(len(shares)) == chosen)[:, None, None]
    return shares


def _surest(reader: Reader, outputs: Outputs, image: Pixels) -> Floats:
    """Give each stretch between two gaps wholly to the network that is surest of it, with few changes."""
    networks, length, _ = outputs.letters.shape
    if networks == 1:
        return np.ones((1, length, 1), np.float32)
    gains = np.array([_gains(own, reader.letters) for own in outputs.letters])

    cuts, costs = _gaps(image, reader.step, length)
    totals = np.zeros(networks)
    paths: list[list[int]] = [[] for _ in range(networks)]
    for own, cost in zip(np.add.reduceat(gains, cuts, 1).T, costs, strict=True):
        leader = int(totals.argmax())
        paths = [[*paths[leader if totals[leader] - cost > totals[each] else each], each] for each in range(networks)]
        totals = np.maximum(totals, totals[leader] - cost) + own
    chosen = np.repeat(paths[totals.argmax()], np.diff([*cuts, length]))
    return np.asarray(chosen == np.arange(networks)[:, None], np.float32)[:, :, None]


def _gains(chances: Floats, letters: list[str]) -> NDArray[np.float64]:
    gains = np.zeros(len(chances))
    for letter, step, chance in greedily(chances, letters):
        gains[step] = log(chance) + (LETTER if _LETTER.match(letter) else -LETTER if letter.isdigit() else 0)
    return gains


def _gaps(image: Pixels, step: float, length: int) -> tuple[list[int], list[float]]:
    """Give the steps at which stretches begin, and what a change costs there."""
    stretches = inked_stretches(image).tolist()
    costs = {0: 0.0}
    for (_, left), (right, _) in pairwise(stretches):
        if right - left > 1:
            cut = min(round((left + right) / 2 / step), length - 1)
            costs.setdefault(cut, CHANGE_AT_SPACE if right - left >= NARROWEST_SPACE else CHANGE_AT_GAP)
    return list(costs), list(costs.values())
