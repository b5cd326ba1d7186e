"""Teaching a reader from lines with their texts."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import islice

import numpy as np
from numpy.random import Generator

from importers.paper.pages.scans.letters.mixing import learned_shares
from importers.paper.pages.scans.letters.network import Floats, gradients
from importers.paper.pages.scans.letters.reader import Reader, Sample, batches, run
from importers.paper.pages.scans.pixels import Pixels
from importers.paper.pages.scans.preparing.sheet import SIZE
from importers.paper.pages.scans.teaching.ctc import LEAST_CHANCE, aligned
from importers.paper.pages.scans.teaching.distortion import distorted
from importers.paper.pages.scans.teaching.splicing import Splicer
from importers.report import Report

# A step has so many batches, each on a core of its own, with so many pixels of strips.
SIDE_BY_SIDE, BATCH_WIDTH = 2, 4000
# For two pages, whose strips are about so wide in all. The steps times the weights are bounded too.
STEPS = 550
WIDTH_OF_TWO_PAGES = 130_000
WORK = 500_000_000
RATE = 0.0006
# The outputs of new letters start from nothing.
OUTPUT_RATE = 0.01
WARMING_STEPS = 10
# The share of the lines that are spliced.
SPLICED = 0.6
# Adam's usual constants, with a short memory since the steps are few.
MOMENTUM, MEMORY = 0.9, 0.99


class Trainer:
    """Changes the reader's weights in place, by Adam (Kingma and Ba). The rate falls to nothing over the `steps`."""

    def __init__(self, reader: Reader, steps: int, report: Report) -> None:
        self._reader, self._steps, self._report, self._done = reader, steps, report, 0
        self._random = np.random.default_rng(0)
        self._weights = [matrix for network in reader.networks for matrix in (*network.lstms, network.output)]
        self._rates = [rate for network in reader.networks for rate in (*[RATE] * len(network.lstms), OUTPUT_RATE)]
        self._means = [np.zeros_like(matrix) for matrix in self._weights]
        self._squares = [np.zeros_like(matrix) for matrix in self._weights]

    def train(self, samples: Sequence[Sample], until: int, splicer: Splicer | None = None) -> None:
        varied = (self._varied(batch, splicer) for batch in _endless(samples, self._random))
        with ThreadPoolExecutor(SIDE_BY_SIDE) as pool:
            while self._done < until:
                self._report.tell(f"learning the letters, in {self._steps:,} steps", self._done)
                found = pool.map(partial(gradient, self._reader), islice(varied, SIDE_BY_SIDE))
                self._descend([np.sum(slopes, 0) for slopes in zip(*found, strict=True)])

    def _varied(self, batch: list[Sample], splicer: Splicer | None) -> list[Sample]:
        width, random = batch[-1].strip.shape[1] - 2 * SIZE, self._random
        chosen = [splicer.line(width, random) if splicer and random.random() < SPLICED else each for each in batch]
        return [Sample(distorted(strip, random), outputs) for strip, outputs in chosen]

    def _descend(self, slopes: list[Floats]) -> None:
        self._done += 1
        pace = min(self._done / WARMING_STEPS, 1) * min(1.5 * (1 - self._done / (self._steps + 1)), 1)
        pace *= (1 - MEMORY**self._done) ** 0.5 / (1 - MOMENTUM**self._done)
        # A line with a wrong text has a great gradient, which must not count for more than the others.
        norm = sum(float(np.vdot(slope, slope)) for slope in slopes) ** 0.5 + 1e-9
        for weights, slope, mean, square, rate in zip(
            self._weights, slopes, self._means, self._squares, self._rates, strict=True
        ):
            slope /= norm
            mean += (1 - MOMENTUM) * (slope - mean)
            square += (1 - MEMORY) * (slope * slope - square)
            weights -= pace * rate * mean / (np.sqrt(square) + 1e-5)


def steps_for(reader: Reader, strips: Sequence[Pixels]) -> int:
    """More lines get more steps, and larger networks fewer, so that two pages take a few minutes."""
    weights = sum(lstm.size * network.height / 48 for network in reader.networks for lstm in network.lstms)
    pages = min(max(sum(strip.shape[1] for strip in strips) / WIDTH_OF_TWO_PAGES, 0.2), 9)
    return int(min(STEPS, WORK / weights) * pages**0.5)


def _endless(samples: Sequence[Sample], random: Generator) -> Iterator[list[Sample]]:
    while True:
        widths = [sample.strip.shape[1] * random.uniform(0.85, 1.15) for sample in samples]
        grouped = list(batches(widths, BATCH_WIDTH))
        for place in random.permutation(len(grouped)):
            yield [samples[each] for each in grouped[place]]


def gradient(reader: Reader, samples: Sequence[Sample]) -> list[Floats]:
    """Give that of the texts' negative log-likelihood. A network answers for a letter as far as it gave it."""
    outputs, passes = run(reader, [sample.strip for sample in samples])
    says = learned_shares(outputs)
    given = says * outputs.letters
    chances = given.sum(0)
    lengths = [reader.steps_in(sample.strip) for sample in samples]
    states, shares = aligned(chances, lengths, [sample.outputs for sample in samples])

    wanted = np.zeros_like(chances)
    for line in range(len(samples)):
        own, places = np.unique(states[line], return_inverse=True)
        wanted[:, own, line] = shares[:, line] @ (places[:, None] == np.arange(len(own))).astype(np.float32)

    answered = wanted * (given + LEAST_CHANCE * says) / (chances + LEAST_CHANCE)
    parts = answered.sum(2, keepdims=True)
    errors = np.concatenate([outputs.letters * parts - answered, says * parts.sum(0) - parts], 2)
    slopes = []
    for network, (trace, steps), own_errors in zip(reader.networks, passes, errors, strict=True):
        summed = np.zeros((len(trace.features), *own_errors.shape[1:]), np.float32)
        summed[np.unique(steps)] = np.add.reduceat(own_errors, np.flatnonzero(np.diff(steps, prepend=-1)))
        slopes += gradients(network, trace, summed)
    return slopes
