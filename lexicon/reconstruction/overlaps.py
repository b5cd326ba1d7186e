"""Joining the contexts of cards where they overlap, as reads are joined into a genome.

Exact overlaps are joined first, the longest first. What is left is aligned despite small differences, and the cards
vote on each word.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import combinations, pairwise
from typing import NamedTuple

import regex
from rapidfuzz.distance import Indel

from language.text.words import WORD_OR_NUMBER

# In an alignment, where equal words gain 1.
ALIKE, UNLIKE, LEFT_OUT = 0.5, -1.0, -1.1
LEAST_GAIN = 1.5
# Words that are this similar are taken for one that was miscopied.
LEAST_SIMILARITY = 0.6
_ELLIPSIS = regex.compile(r"^[\[(]?(?:\.{3,}|…)[\])]?|[\[(]?(?:\.{3,}|…)[\])]?$")


class Context(NamedTuple):
    """`keyword_places` are the places among its words where the card's own word may be."""

    words: list[str]
    keys: list[str]
    keyword_places: list[int]


class Vote(NamedTuple):
    """A word of a context, by their places."""

    context: int
    word: int


# The words of the cards that stand for one word of the text. A stretch is text with no gap in it.
Column = list[Vote]
Stretch = list[Column]
Pairs = list[tuple[int, int]]


@lru_cache(maxsize=100_000)
def key_of(word: str) -> str:
    return "".join(WORD_OR_NUMBER.findall(word.casefold())) or word


def context_of(form: str, text: str) -> Context:
    words = _ELLIPSIS.sub("", text.strip()).split() or form.split()
    keys, own = list(map(key_of, words)), key_of(next(iter(form.split()), ""))
    likeness = [Indel.normalized_similarity(own, key) for key in keys]
    best = max([*likeness, LEAST_SIMILARITY])
    return Context(words, keys, [place for place, each in enumerate(likeness) if each == best])


def stretches_of(contexts: Sequence[Context]) -> list[Stretch]:
    """Give stretches in the order of their first cards. Words that most of their cards lack are still in them."""
    stretches = dict(enumerate(_joined_exactly(contexts)))

    @cache
    def keys(number: int) -> list[str]:
        return [
            Counter(contexts[each].keys[word] for each, word in column).most_common(1)[0][0]
            for column in stretches[number]
        ]

    @cache
    def fit(first: int, second: int) -> tuple[float, Pairs]:
        return aligned(keys(first), keys(second)) if len(set(keys(first)) & set(keys(second))) > 1 else (0, [])

    while len(stretches) > 1:
        first, second = max(combinations(stretches, 2), key=lambda pair: fit(*pair)[0])
        gain, pairs = fit(first, second)
        if gain < LEAST_GAIN:
            break
        number = max(stretches) + 1
        stretches[number] = _merged(stretches.pop(first), stretches.pop(second), pairs)
    return sorted(stretches.values(), key=lambda stretch: min(map(min, stretch)))


class _Layout:
    """Contexts that agree, each at its offset. `taken` are the places of their own words, where those are sure."""

    def __init__(self, number: int, context: Context) -> None:
        self.offsets = {number: 0}
        self.keys = dict(enumerate(context.keys))
        self.taken = set(context.keyword_places) if len(context.keyword_places) == 1 else set()

    def take_in(self, other: "_Layout", shift: int, may_share_words: bool) -> bool:
        if any(self.keys.get(place + shift, key) != key for place, key in other.keys.items()):
            return False
        taken = {place + shift for place in other.taken}
        if not may_share_words and not self.taken.isdisjoint(taken):
            return False
        self.offsets |= {number: offset + shift for number, offset in other.offsets.items()}
        self.keys |= {place + shift: key for place, key in other.keys.items()}
        self.taken |= taken
        return True


def _joined_exactly(contexts: Sequence[Context]) -> Iterator[Stretch]:
    """A word seldom has two cards, so at first none may. That keeps apart the copies of a phrase that is repeated."""
    layouts = [_Layout(number, context) for number, context in enumerate(contexts)]
    overlaps = sorted(_overlaps(contexts), reverse=True)
    for shortest, may_share_words in ((3, False), (3, True), (2, False), (1, False)):
        for length, first, second, shift in overlaps:
            ours, theirs = layouts[first], layouts[second]
            if length < shortest:
                break
            if ours is not theirs and ours.take_in(
                theirs, ours.offsets[first] + shift - theirs.offsets[second], may_share_words
            ):
                for number in theirs.offsets:
                    layouts[number] = ours
        if shortest == 2 and _may_align(layouts):
            break

    for layout in dict.fromkeys(layouts):
        columns: dict[int, Column] = {place: [] for place in sorted(layout.keys)}
        for number, offset in sorted(layout.offsets.items()):
            for word in range(len(contexts[number].words)):
                columns[offset + word].append(Vote(number, word))
        yield list(columns.values())


def _may_align(layouts: list[_Layout]) -> bool:
    """An overlap of one word is trusted only where no two layouts share more."""
    pairs = Counter(
        pair for each in dict.fromkeys(layouts) for pair in set(pairwise(each.keys[at] for at in sorted(each.keys)))
    )
    return max(pairs.values(), default=0) > 1


def _overlaps(contexts: Sequence[Context]) -> Iterator[tuple[int, int, int, int]]:
    """Give the length, the two contexts, and the word of the first at which the second begins."""
    beginning: dict[str, list[int]] = {}
    for number, context in enumerate(contexts):
        beginning.setdefault(context.keys[0], []).append(number)
    for first, context in enumerate(contexts):
        for shift, key in enumerate(context.keys):
            for second in beginning.get(key, ()):
                shared = context.keys[shift : shift + len(contexts[second].keys)]
                if first != second and shared == contexts[second].keys[: len(shared)]:
                    yield len(shared), first, second, shift


def aligned(first: list[str], second: list[str]) -> tuple[float, Pairs]:
    """Give the gain of the best overlap of two runs of words, and the places that it pairs. Either may jut out."""

    def gain_of(row: int, column: int) -> float:
        if first[row] == second[column]:
            return 1
        return ALIKE if Indel.normalized_similarity(first[row], second[column]) >= LEAST_SIMILARITY else UNLIKE

    gains = [[0.0] * (len(second) + 1)]
    for row in range(len(first)):
        above, line = gains[-1], [0.0]
        for column in range(len(second)):
            line.append(max(above[column] + gain_of(row, column), above[column + 1] + LEFT_OUT, line[-1] + LEFT_OUT))
        gains.append(line)

    ends = [(len(first), column) for column in range(len(second) + 1)]
    ends += [(row, len(second)) for row in range(len(first))]
    row, column = max(ends, key=lambda end: gains[end[0]][end[1]])
    gain, pairs = gains[row][column], []
    while row and column:
        if gains[row][column] == gains[row - 1][column - 1] + gain_of(row - 1, column - 1):
            row, column = row - 1, column - 1
            pairs.append((row, column))
        elif gains[row][column] == gains[row - 1][column] + LEFT_OUT:
            row -= 1
        else:
            column -= 1
    return gain, pairs[::-1]


def _merged(first: Stretch, second: Stretch, pairs: Pairs) -> Stretch:
    columns, row, column = [], 0, 0
    for ours, theirs in pairs:
        columns += [*first[row:ours], *second[column:theirs], first[ours] + second[theirs]]
        row, column = ours + 1, theirs + 1
    return columns + first[row:] + second[column:]
