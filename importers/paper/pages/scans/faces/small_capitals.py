"""Small capitals: letters that should stand above the others, and do not."""

from collections.abc import Sequence
from itertools import zip_longest

import numpy as np
import regex

from importers.paper.pages.scans.letters.words import ReadLine
from importers.paper.pages.scans.preparing.ink import INK, blots_of
from importers.paper.pages.scans.preparing.sheet import SIZE
from importers.paper.pages.scans.preparing.strips import REACH

# A small capital is at most this share of the way from the height of an x to that of a capital.
SHORT = 0.45
# The words of each kind that a page needs, to tell the two heights.
FEWEST_WORDS = 3

_SHORT_WORD = regex.compile(r"[acemnorsuvwxzавгежзиклмнопстхчшыьэюя]{2,}")
_TALL = regex.compile(r"[\p{Lu}bdfhklб]")
_CASED = regex.compile(r"[\p{Latin}\p{Cyrillic}\p{Greek}]")


def in_small_capitals(lines: Sequence[ReadLine]) -> list[bool]:
    """Say so of each word. Its first letter may be a full capital, and is not looked at."""
    texts = [word.text for line in lines for word in line.words]
    heights = [own for line in lines for own in _heights(line)]
    short = [max(own) for text, own in zip(texts, heights, strict=True) if own and _SHORT_WORD.fullmatch(text)]
    tall = [max(own) for text, own in zip(texts, heights, strict=True) if own and _TALL.search(text)]
    if min(len(short), len(tall)) < FEWEST_WORDS:
        return [False] * len(texts)

    limit = float(np.median(short) + SHORT * (np.quantile(tall, 0.7) - np.median(short)))
    return [
        len(own) > 2 and len(_CASED.findall(text)) > 2 and bool(_TALL.search(text, 1)) and max(own[1:]) < limit
        for text, own in zip(texts, heights, strict=True)
    ]


def _heights(line: ReadLine) -> list[list[int]]:
    """Give those of each word's letters, from the left, without their accents."""
    boxes = blots_of(line.strip.pixels < INK).boxes
    boxes = boxes[(boxes[:, 1] < REACH - SIZE // 8) & (boxes[:, 3] > REACH + SIZE // 8)]
    letters = sorted(((left + right) / 2, bottom - top) for left, top, right, bottom in boxes.tolist())
    # A word's last letter may be taken for a part of the comma after it.
    ends = [
        after.right if after and after.attached and len(after.text) == 1 else word.right
        for word, after in zip_longest(line.words, line.words[1:])
    ]
    return [
        [height for middle, height in letters if word.left <= middle <= end]
        for word, end in zip(line.words, ends, strict=True)
    ]
