"""Which words of a text and of its translation belong together, learned from the pairs of lines alone.

It is IBM Model 1 (Brown and others 1993), trained in both directions by agreement (Liang, Taskar and Klein 2006), on
whole words and on their beginnings. A link is also likelier near the diagonal, and beside a link of its neighbours.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from language.text.words import fold

Pair = tuple[Sequence[str], Sequence[str]]
Floats = NDArray[np.float64]

ROUNDS = 8
# Words are compared whole and by so many first letters, which in most languages the inflected forms share.
LENGTHS = (40, 5, 3)
DIAGONAL, NEIGHBOURS, UNLINKED = 4.0, 6.0, 0.002


def _cells(pairs: Sequence[Pair]) -> tuple[NDArray[np.int64], NDArray[np.int64], Floats]:
    """Pair each word of a line with each of its translation. Give their numbers, and how far off the diagonal."""
    rows, columns, apart, row, column = [], [], [], 0, 0
    for source, target in pairs:
        down, across = np.divmod(np.arange(len(source) * len(target)), len(target) or 1)
        rows.append(down + row)
        columns.append(across + column)
        apart.append(np.abs((down + 0.5) / (len(source) or 1) - (across + 0.5) / (len(target) or 1)))
        row, column = row + len(source), column + len(target)
    return np.concatenate(rows), np.concatenate(columns), np.concatenate(apart)


def _numbered(lines: list[Sequence[str]], length: int) -> NDArray[np.int64]:
    numbers: dict[str, int] = {}
    return np.array(
        [numbers.setdefault(fold(word)[:length], len(numbers)) for line in lines for word in line], np.int64
    )


def chances(pairs: Sequence[Pair]) -> list[Floats]:
    """Give for each pair a matrix with a row for each word of the first line. A row's sum is at most 1."""
    if not any(source and target for source, target in pairs):
        return [np.zeros((len(source), len(target))) for source, target in pairs]
    rows, columns, apart = _cells(pairs)
    tables = []
    for length in LENGTHS:
        left, right = (_numbered([pair[side] for pair in pairs], length) for side in (0, 1))
        keys, cells = np.unique(left[rows] * len(right) + right[columns], return_inverse=True)
        tables.append((cells, keys // len(right), keys % len(right)))

    # The cell that is one step further along both lines, where there is one.
    widths = np.bincount(rows)[rows]
    after = np.minimum(np.arange(len(rows)) + widths + 1, len(rows) - 1)
    has_after = np.flatnonzero((rows[after] == rows + 1) & (columns[after] == columns + 1))

    near = np.exp(-DIAGONAL * apart)
    links = near / np.bincount(rows, near)[rows]
    for turn in range(ROUNDS):
        support = np.zeros(len(rows))
        support[has_after] = links[after[has_after]]
        support[after[has_after]] += links[has_after]
        prior = near * (1 + NEIGHBOURS * support * (turn > 1))
        forward, backward = np.zeros(len(rows)), np.zeros(len(rows))
        for cells, firsts, seconds in tables:
            counts = np.bincount(cells, links)
            forward += (counts / (np.bincount(seconds, counts)[seconds] + 0.5))[cells]
            backward += (counts / (np.bincount(firsts, counts)[firsts] + 0.5))[cells]
        forward, backward = forward * prior, backward * prior
        forward /= np.bincount(rows, forward)[rows] + UNLINKED
        backward /= np.bincount(columns, backward)[columns] + UNLINKED
        links = forward * backward if turn > 1 else np.sqrt(forward * backward)

    links /= np.bincount(rows, links)[rows] + UNLINKED
    parts = np.split(links, np.cumsum([len(source) * len(target) for source, target in pairs])[:-1])
    return [part.reshape(len(source), len(target)) for part, (source, target) in zip(parts, pairs, strict=True)]
