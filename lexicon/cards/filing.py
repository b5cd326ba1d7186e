"""What the alphabetical order of a box tells: which machine readings are right, and which cards are misfiled.

Each card has candidates: its own readings, its neighbours', and listed headwords like them. Viterbi's algorithm finds
those that fit both the readings and the order.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import pairwise
from math import log1p
from typing import NamedTuple

import regex
from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from language.text.collation import SortKey, longest_ordered_run
from language.text.words import fold

NEIGHBOURS = 3
# Costs, where a word with nothing in common with any of the card's readings costs about 1.
NEW_WORD, STEP_BACK, OUT_OF_RANGE, UNLISTED = 0.07, 0.3, 0.1, 0.1
# Gained for the logarithm of how often the box has a word.
COMMON = 0.05
# Under 1, so that the first wrong letter costs most: readers that share a word list make the same errors.
DAMPING = 0.7
# A reader's weight is this power of the share of its readings that are in order.
SHARPNESS = 2
# A box with fewer of its cards in order is not an alphabetical one.
LEAST_SHARE_IN_ORDER = 0.5
# Old spellings of one word are filed together, so a card is misfiled only if it is this unlike its neighbours.
LEAST_DISTANCE = 0.4
_RANGE = regex.compile(r"(\p{L}[\p{L}\p{M}() ]*?)[\d_ ]*[-–—] *(\p{L}[\p{L}\p{M}() ]*?)[\d_ ]*")


class Slip(NamedTuple):
    """A card's `lemma` if that is known, and its `readings` by the name of each reader."""

    lemma: str
    readings: dict[str, str]


class Filing(NamedTuple):
    word: str
    is_misfiled: bool


def range_in(title: str) -> tuple[str, str]:
    """Read the first and the last word off a label such as `Folwark-Fortunarz`."""
    found = _RANGE.fullmatch(title.strip())
    return (found[1].lower(), found[2].lower()) if found and fold(found[1]) <= fold(found[2]) else ("", "")


def filed(
    slips: Sequence[Slip], order: SortKey, first: str = "", last: str = "", listed: Sequence[str] = ()
) -> list[Filing]:
    """`first` and `last` are the box's range, and `listed` the known headwords."""
    box = _Box(lru_cache(100_000)(order), first, last, listed)
    weights = _weights(slips, box.order)
    best = [
        slip.lemma or max(slip.readings.items(), key=lambda each: weights[each[0]], default=("", ""))[1]
        for slip in slips
    ]
    if _share_in_order(best, box.order) < LEAST_SHARE_IN_ORDER:
        return [Filing(word, False) for word in best]
    words = _likeliest(slips, best, weights, box) if weights else best
    misfiled = _misfiled(words, box)
    return [Filing(word, place in misfiled) for place, word in enumerate(words)]


class _Box:
    def __init__(self, order: SortKey, first: str, last: str, listed: Sequence[str]) -> None:
        self.order, self.ends = order, [word for word in (first, last) if word]
        self._first, self._last = first, last
        self.listed = frozenset(listed)
        self._nearby = sorted(filter(self.holds, listed))
        self.like = cache(self._like)

    def holds(self, word: str) -> bool:
        is_early = bool(self._first) and self.order(word) < self.order(self._first)
        return not is_early and not (self._last and self.order(word[: len(self._last)]) > self.order(self._last))

    def _like(self, reading: str) -> list[str]:
        found = process.extract(
            reading, self._nearby, scorer=Levenshtein.normalized_distance, limit=2, score_cutoff=0.5
        )
        return [word for word, _, _ in found]


def _share_in_order(words: list[str], order: SortKey) -> float:
    keys = [order(word) for word in words if word]
    return len(longest_ordered_run(keys)) / max(len(keys), 1)


def _weights(slips: Sequence[Slip], order: SortKey) -> dict[str, float]:
    readers = dict.fromkeys(name for slip in slips for name in slip.readings)
    return {
        name: _share_in_order([slip.readings.get(name, "") for slip in slips], order) ** SHARPNESS for name in readers
    }


def _distance(word: str, reading: str) -> float:
    """A wrong accent is half an error."""
    distances = (
        Levenshtein.normalized_distance(word, reading),
        Levenshtein.normalized_distance(fold(word), fold(reading)),
    )
    return float((sum(distances) / 2) ** DAMPING)


def _costs(
    slip: Slip, around: list[str], weights: dict[str, float], commonness: Counter[str], box: _Box
) -> dict[str, float]:
    if slip.lemma:
        return {slip.lemma: 0}
    own = list(slip.readings.values())
    total = sum(weights[name] for name in slip.readings)

    def cost(word: str) -> float:
        misread = sum(weights[name] * _distance(word, reading) for name, reading in slip.readings.items())
        return (
            misread / total
            - COMMON * log1p(commonness[word])
            + OUT_OF_RANGE * (not box.holds(word))
            + UNLISTED * (word not in box.listed)
        )

    return {
        word: cost(word)
        for word in dict.fromkeys([*own, *around, *box.ends, *(like for each in own for like in box.like(each))])
        if word
    }


def _likeliest(slips: Sequence[Slip], best: list[str], weights: dict[str, float], box: _Box) -> list[str]:
    """A card with no reading gets a word only between two cards that have that word."""
    read = [place for place, word in enumerate(best) if word]
    commonness = Counter(
        word for slip in slips for word in ([slip.lemma] * len(weights) if slip.lemma else slip.readings.values())
    )
    totals, steps = {"": 0.0}, []
    for rank, place in enumerate(read):
        near = read[max(rank - NEIGHBOURS, 0) : rank + NEIGHBOURS + 1]
        around = [word for other in near for word in (slips[other].lemma, *slips[other].readings.values())]
        earlier = sorted(totals, key=totals.__getitem__)
        step, after = {}, {}
        for word, cost in _costs(slips[place], around, weights, commonness, box).items():
            key = box.order(word)
            onward = next((each for each in earlier if box.order(each) <= key), None)
            ways = [(totals[earlier[0]] + NEW_WORD + STEP_BACK, earlier[0])]
            ways += [(totals[word], word)] if word in totals else []
            ways += [(totals[onward] + NEW_WORD, onward)] if onward is not None else []
            total, step[word] = min(ways)
            after[word] = total + cost
        totals = after
        steps.append(step)

    words, word = [""] * len(slips), min(totals, key=totals.__getitem__)
    for place, step in zip(read[::-1], steps[::-1], strict=True):
        words[place], word = word, step[word]
    for start, end in pairwise(read):
        if words[start] == words[end]:
            words[start:end] = [words[start]] * (end - start)
    return words


def _misfiled(words: list[str], box: _Box) -> set[int]:
    inside = [place for place, word in enumerate(words) if word and box.holds(word)]
    ordered = [inside[each] for each in longest_ordered_run([box.order(words[place]) for place in inside])]

    def is_variant(place: int) -> bool:
        rank = bisect_left(ordered, place)
        others = [words[other] for other in ordered[max(rank - 1, 0) : rank + 1]]
        return any(
            Levenshtein.normalized_distance(fold(words[place]), fold(other)) < LEAST_DISTANCE for other in others
        )

    return {place for place in set(range(len(words))).difference(ordered) if words[place] and not is_variant(place)}
