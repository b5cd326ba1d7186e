"""The matches of a query."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from corpus.query.index import Index, running, spread
from corpus.query.lattice import VALUES
from corpus.query.vocabulary import Numbers


class Hits(NamedTuple):
    """The words of a hit are `lengths` of the `edges`, from its place in `offsets` on."""

    starts: Numbers
    ends: Numbers
    offsets: Numbers
    lengths: Numbers
    edges: Numbers

    def only(self, places: Numbers | slice) -> "Hits":
        return Hits(self.starts[places], self.ends[places], self.offsets[places], self.lengths[places], self.edges)

    def grouped(self, index: Index, attribute: str) -> tuple[list[str], Numbers]:
        """Give the distinct texts that the hits have as this attribute, and the place among them of each hit's."""
        column = index.vocabulary.column(attribute)
        codes, size = column.codes[index.types[self.edges]], len(column.values)
        keys = codes[self.offsets].astype(np.int64)
        longer, step, free = np.flatnonzero(self.lengths > 1), 1, size
        while len(longer):
            pairs, own = np.unique(keys[longer] * size + codes[self.offsets[longer] + step], return_inverse=True)
            keys[longer], free, step = own + free, free + len(pairs), step + 1
            longer = longer[self.lengths[longer] > step]

        example = np.full(free, -1)
        example[keys] = np.arange(len(keys))
        examples = example[example >= 0]
        words = [
            column.values[code] for code in codes[spread(self.offsets[examples], self.lengths[examples])[0]].tolist()
        ]
        bounds = running(self.lengths[examples]).tolist()
        texts = [" ".join(words[start:end]).replace(VALUES, "+") for start, end in pairwise(bounds)]
        return texts, (np.cumsum(example >= 0) - 1)[keys]


def of_paths(index: Index, paths: Sequence[Numbers]) -> Hits:
    """Each of `paths` has the edges of some hits of one length, a row for each."""
    paths = paths or [np.zeros((0, 1), np.int32)]
    lengths = np.concatenate([np.full(len(each), each.shape[1], np.int32) for each in paths])
    starts = np.concatenate([index.sources[each[:, 0]] for each in paths])
    ends = np.concatenate([index.targets[each[:, -1]] for each in paths])
    return Hits(starts, ends, running(lengths)[:-1], lengths, np.concatenate([each.ravel() for each in paths]))


def of_extents(index: Index, starts: Numbers, ends: Numbers) -> Hits:
    """Their words are those of the reading that is shown."""
    nodes, own = spread(starts, ends - starts)
    kept = index.is_shown[nodes]
    lengths = np.bincount(own[kept], minlength=len(starts))
    return Hits(starts, ends, running(lengths)[:-1], lengths, index.first[nodes[kept]])
