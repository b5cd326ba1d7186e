"""New lines made of pieces of the corrected ones.

All the headwords of a page begin alike. From two pages alone, a network learns that, and not how their letters look.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from unicodedata import category

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from importers.paper.pages.scans.letters.mixing import chances_in
from importers.paper.pages.scans.letters.reader import LEAD, Reader, Sample, seen
from importers.paper.pages.scans.preparing.ink import after_widest_gap, inked_stretches
from importers.paper.pages.scans.preparing.sheet import SIZE
from importers.paper.pages.scans.teaching.ctc import aligned

# A spliced line goes on in its source with this chance at each cut.
GOING_ON = 0.6
# In pixels.
SPACES = (8, 20)
MARGIN = 4


class Splicer:
    def __init__(self, reader: Reader, samples: Sequence[Sample]) -> None:
        self._space = reader.letters.index(" ")
        self._pieces: list[Sample] = []
        # Whether a piece is the last of its word.
        self._ends: list[bool] = []
        for sample, chances in zip(samples, chances_in(reader, [seen(each.strip) for each in samples]), strict=True):
            shares = aligned(chances[:, :, None], [len(chances)], [sample.outputs]).shares[:, 0, 1::2]
            self._cut(sample, (shares.argmax(0) + 0.5) * reader.step + LEAD, reader.letters)

        counts = Counter(output for piece in self._pieces for output in piece.outputs)
        rarity = np.array([min(counts[output] for output in piece.outputs) ** -0.5 for piece in self._pieces])
        self._odds = np.cumsum(rarity / rarity.sum())

    def line(self, width: float, random: Generator) -> Sample:
        """Rare letters come more often than in the book."""
        height = len(self._pieces[0].strip)
        images, outputs = [np.full((height, MARGIN), 255, np.uint8)], []
        place, reached = self._drawn(random), 0
        while True:
            images.append(self._pieces[place].strip)
            outputs += self._pieces[place].outputs
            reached += images[-1].shape[1]
            if reached > width:
                break
            goes_on = random.random() < GOING_ON and place + 1 < len(self._pieces)
            if self._ends[place] or (not goes_on and random.random() < 0.5):
                images.append(np.full((height, random.integers(*SPACES)), 255, np.uint8))
                outputs.append(self._space)
                reached += images[-1].shape[1]
            place = place + 1 if goes_on else self._drawn(random)
        return Sample(np.hstack([*images, images[0]]), outputs)

    def _drawn(self, random: Generator) -> int:
        return min(int(np.searchsorted(self._odds, random.random())), len(self._pieces) - 1)

    def _cut(self, sample: Sample, places: NDArray[np.float64], letters: list[str]) -> None:
        """`places` are where the network finds each letter. A word is cut further only if its letters stand apart."""
        glyphs = inked_stretches(seen(sample.strip))
        bounds = [(-1, 0)]
        for space in np.flatnonzero(np.array(sample.outputs) == self._space).tolist():
            following = after_widest_gap(glyphs, places[space - 1], places[space + 1])
            if following > bounds[-1][1]:
                bounds.append((space, following))

        for (space, first), (end, last) in pairwise([*bounds, (len(sample.outputs), len(glyphs))]):
            word = [letters[output] for output in sample.outputs[space + 1 : end]]
            starts = [
                space + 1 + place for place, letter in enumerate(word) if not place or category(letter[0]) != "Mn"
            ]
            own = glyphs[first:last]
            if " " not in word and len(starts) == len(own) and _lie_in(places[starts], own):
                cuts = (own[1:, 0] + own[:-1, 1]) // 2
                self._add(sample, [own[0, 0] - 1, *cuts, own[-1, 1] + 1], [*starts, end])
            elif len(own):
                self._add(sample, [own[0, 0] - 1, own[-1, 1] + 1], [space + 1, end])

    def _add(self, sample: Sample, edges: list[int], offsets: list[int]) -> None:
        for (left, right), (start, end) in zip(pairwise(edges), pairwise(offsets), strict=True):
            self._pieces.append(Sample(sample.strip[:, max(left, 0) : right], sample.outputs[start:end]))
            self._ends.append(end == offsets[-1])


def _lie_in(places: NDArray[np.float64], glyphs: NDArray[np.intp]) -> bool:
    return bool(np.all((glyphs[:, 0] - SIZE / 2 < places) & (places < glyphs[:, 1] + SIZE / 2)))
