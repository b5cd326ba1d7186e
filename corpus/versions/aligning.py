"""Where each line and word of a text stands in another version of it. References play no part."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import regex
from rapidfuzz import process
from rapidfuzz.distance import Indel, Levenshtein

from corpus.records import Place
from language.text.words import WORD
from lexicon.versions.parts import LIKE, VERY_LIKE

# A changed line is looked for among so many that follow the last one found.
AHEAD = 500
# So many words in a row are no coincidence.
TELLING_RUN = 3
# The longest common subsequence takes a bit for each pair. Beyond this, an alignment that needs less memory is used.
MOST_PAIRS = 400_000_000
_PIECE = regex.compile(rf"{WORD.pattern}|\p{{N}}+|\S")

# A line's reference and text.
Written = tuple[str, str]


class _Word(NamedTuple):
    line: int
    start: int
    end: int
    text: str


def _common(first: Sequence[str], second: Sequence[str]) -> list[tuple[int, int, int]]:
    """Give the runs that both have: where each begins in the first and in the second, and its length."""
    metric = Indel if len(first) * len(second) < MOST_PAIRS else Levenshtein
    return [(each.a, each.b, each.size) for each in metric.editops(first, second).as_matching_blocks()]


class Alignment:
    """`lines` has the new reference of each old line that is still there, in whole or in part."""

    def __init__(self, old: Sequence[Written], new: Sequence[Written]) -> None:
        self._old, self._new = old, new
        self._numbers = {reference: number for number, (reference, _) in enumerate(old)}
        self._same: dict[int, int] = {}
        self._changed: dict[int, int] = {}
        # By the old line and the start of each word there: its end, and its new line and start.
        self._words: dict[int, dict[int, tuple[int, int, int]]] = {}

        gaps = self._pair_the_same()
        moved = set(self._same.values())
        for earlier, later in gaps:
            earlier = [number for number in earlier if number not in self._same]
            if earlier and (later := [number for number in later if number not in moved]):
                self._pair_the_changed(earlier, later)
        self._pair_the_moved_and_changed()
        self.lines = {old[first][0]: new[second][0] for first, second in (self._same | self._changed).items()}
        self.reached = set(self.lines.values()) | {
            new[line][0] for words in self._words.values() for _, line, _ in words.values()
        }

    @property
    def share(self) -> float:
        """Give how much of the shorter version the other has too."""
        return max(len(self.lines) / max(len(self._old), 1), len(self.reached) / max(len(self._new), 1))

    @property
    def moves_nothing(self) -> bool:
        return len(self._same) == len(self._old) and all(old == new for old, new in self.lines.items())

    def place(self, place: Place) -> Place | None:
        """A place in a line that the old version lacks stays as it is."""
        if (line := self._numbers.get(place.reference)) is None:
            return place
        if line in self._same:
            return Place(self.lines[place.reference], place.start, place.end)
        words = self._words.get(line, {})
        starts, ends = sorted(words), []
        for offset in (place.start, max(place.end - 1, place.start)):
            start = starts[bisect_right(starts, offset) - 1] if starts else 0
            if not starts or not start <= offset < words[start][0]:
                return None
            ends.append((words[start][1], words[start][2] - start))
        (first, shift), (last, end_shift) = ends
        return Place(self._new[first][0], place.start + shift, place.end + end_shift) if first == last else None

    def _pair_the_same(self) -> list[tuple[list[int], list[int]]]:
        """Give the stretches between the lines that both have in one order."""
        old, new = ([text for _, text in each] for each in (self._old, self._new))
        gaps, ends = [], (0, 0)
        for first, second, size in _common(old, new):
            self._same.update(zip(range(first, first + size), range(second, second + size), strict=True))
            gaps.append((list(range(ends[0], first)), list(range(ends[1], second))))
            ends = first + size, second + size

        # A line that each has once has moved.
        counts = Counter(old), Counter(new)
        places = {new[number]: number for _, later in gaps for number in later}
        for number in (number for earlier, _ in gaps for number in earlier):
            if old[number] in places and counts[0][old[number]] == counts[1][old[number]] == 1:
                self._same[number] = places[old[number]]
        return gaps

    def _pair_the_moved_and_changed(self) -> None:
        """Far from its place, a line must be very like, since many lines are formulas."""
        taken = {*self._same.values(), *self._changed.values()}
        taken.update(line for words in self._words.values() for _, line, _ in words.values())
        earlier = [
            number for number in range(len(self._old)) if number not in self._same and number not in self._changed
        ]
        later = [number for number in range(len(self._new)) if number not in taken]
        if len(earlier) * len(later) > AHEAD * AHEAD:
            return
        for number in earlier:
            if (found := _likest(self._old[number][1], [self._new[each][1] for each in later], VERY_LIKE)) is not None:
                self._pair_the_changed([number], [later.pop(found)])

    def _pair_the_changed(self, earlier: list[int], later: list[int]) -> None:
        old, new = list(_words_of(self._old, earlier)), list(_words_of(self._new, later))
        by_line: tuple[dict[int, list[int]], dict[int, list[int]]] = {}, {}
        for lines, words in zip(by_line, (old, new), strict=True):
            for number, word in enumerate(words):
                lines.setdefault(word.line, []).append(number)

        pairs: dict[int, int] = {}
        for first, second in self._like_lines(earlier, later):
            self._changed[first] = second
            own, other = by_line[0].get(first, []), by_line[1].get(second, [])
            for start, other_start, size in _common(
                [old[each].text for each in own], [new[each].text for each in other]
            ):
                pairs.update(zip(own[start : start + size], other[other_start : other_start + size], strict=True))

        # What is left may have gone to another line, as when one is divided.
        taken = set(pairs.values())
        own = [number for number in range(len(old)) if number not in pairs]
        other = [number for number in range(len(new)) if number not in taken]
        around = pairs | {-1: -1, len(old): len(new)}
        for start, other_start, size in _common([old[each].text for each in own], [new[each].text for each in other]):
            for run in _unbroken(own[start : start + size], other[other_start : other_start + size]):
                (first, second), (last, end) = run[0], run[-1]
                sides = (around.get(first - 1) == second - 1) + (around.get(last + 1) == end + 1)
                is_line = len(run) >= min(len(by_line[0][old[first].line]), len(by_line[1][new[second].line]))
                if sides == 2 or (sides and is_line) or sum(old[each].text.isalpha() for each, _ in run) >= TELLING_RUN:
                    pairs.update(run)

        for first, second in sorted(pairs.items()):
            word, found = old[first], new[second]
            self._words.setdefault(word.line, {})[word.start] = word.end, found.line, found.start
            self._changed.setdefault(word.line, found.line)

    def _like_lines(self, earlier: list[int], later: list[int]) -> Iterator[tuple[int, int]]:
        """Each of a pair is the other's likest."""
        old, new = [self._old[each][1] for each in earlier], [self._new[each][1] for each in later]
        start = 0
        for place, text in enumerate(old):
            found = _likest(text, new[start : start + AHEAD])
            if found is not None and _likest(new[start + found], old[place : place + AHEAD]) == 0:
                yield earlier[place], later[start + found]
                start += found + 1


def _likest(text: str, among: list[str], least: float = LIKE) -> int | None:
    found = process.extractOne(text, among, scorer=Indel.normalized_similarity, score_cutoff=least)
    return found[2] if found else None


def _words_of(lines: Sequence[Written], numbers: list[int]) -> Iterator[_Word]:
    return (_Word(line, *found.span(), found[0]) for line in numbers for found in _PIECE.finditer(lines[line][1]))


def _unbroken(first: list[int], second: list[int]) -> Iterator[list[tuple[int, int]]]:
    run: list[tuple[int, int]] = []
    for pair in zip(first, second, strict=True):
        if run and pair != (run[-1][0] + 1, run[-1][1] + 1):
            yield run
            run = []
        run.append(pair)
    yield from [run] if run else []
