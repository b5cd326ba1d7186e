"""From the chances of letters at each step to the likeliest text: a beam search, guided by the words of the book."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from math import exp
from typing import NamedTuple

import numpy as np
import regex
from scipy.ndimage import maximum_filter1d

from importers.paper.pages.scans.letters.network import Floats
from importers.paper.pages.scans.letters.traineddata import FIRST_PART
from importers.paper.pages.scans.letters.word_lists import WordList
from language.text.words import script_of

BEAM = 8
# A letter that is less likely at a step is not tried there.
LEAST_CHANCE = 0.003
# Two letters are readings of one shape if each has this chance at the other's step.
RIVAL = 0.01
# The log-chance that a word gains for each letter after its second if it is in a word list, up to the most.
KNOWN_LETTER = 0.5
MOST_FOR_A_WORD = 2.5
# The odds of parts that make no character.
BROKEN = 1e-4
# The odds of a change of script within a word, unless the book's own words have it so often.
MIXED, FEWEST_MIXTURES = 0.003, 8

_IN_WORD = regex.compile(r"[\p{L}\p{M}]+")
_LAST_WORD = regex.compile(r"(?r)[\p{L}\p{M}]+$")


class Read(NamedTuple):
    """A letter, with the step at which it was first given."""

    letter: str
    step: int
    chance: float


class Vocabulary:
    """The words of the language files and of the book's corrected lines, spelled in the order of the page."""

    def __init__(
        self, word_lists: Sequence[WordList], words: Iterable[str] = (), spellings: Iterable[str] = ()
    ) -> None:
        """`spellings` are those of the characters that take several letters."""
        self._whole = set(spellings)
        self._begun = {parts[:end] for parts in self._whole for end in range(1, len(parts) + 1)}
        self._lengths = range(1, max(map(len, self._whole), default=0) + 1)
        self._word_lists, self._words = word_lists, set(words)
        pairs = Counter(scripts_among("".join(pair)) for word in self._words for pair in pairwise(word))
        self._mixtures = {scripts for scripts, count in pairs.items() if count >= FEWEST_MIXTURES}
        self._for_word = lru_cache(50_000)(self._odds_of)

    def odds(self, before: str, letter: str) -> float:
        """Give how much likelier a text becomes if this letter follows it, and so perhaps ends a known word."""
        if max(before[-1], letter) >= chr(FIRST_PART) and not self._may_follow(before, letter):
            return BROKEN
        if _IN_WORD.match(letter):
            scripts = scripts_among(before[-1] + letter[0])
            return MIXED if len(scripts) > 1 and scripts not in self._mixtures else 1
        word = _LAST_WORD.search(before)
        return self._for_word(word[0]) if word else 1

    def _may_follow(self, before: str, letter: str) -> bool:
        if any(before[-length:] + letter in self._begun for length in self._lengths):
            return True
        is_whole = before[-1] < chr(FIRST_PART) or any(before[-length:] in self._whole for length in self._lengths)
        return is_whole and (letter < chr(FIRST_PART) or letter in self._begun)

    def _odds_of(self, word: str) -> float:
        forms = {word, word.lower()} if word.istitle() or word.isupper() else {word}
        is_known = any(form in self._words or any(form in words for words in self._word_lists) for form in forms)
        return exp(min(KNOWN_LETTER * max(len(word) - 2, 0), MOST_FOR_A_WORD)) if is_known else 1


@lru_cache(10_000)
def scripts_among(letters: str) -> frozenset[str]:
    """Japanese writes one word in three scripts."""
    return frozenset(map(script_of, letters)) - {"", "Hira", "Kana"}


def words_in(lines: Iterable[str]) -> set[str]:
    return {word for line in lines for word in _IN_WORD.findall(line)}


class _Path(NamedTuple):
    chance: float
    reads: tuple[Read, ...]


# Paths are known by their text and their last output.
_Beam = dict[tuple[str, int], _Path]


def decoded(chances: Floats, letters: list[str], vocabulary: Vocabulary) -> list[Read]:
    """`chances` are steps × letters."""
    peaks = maximum_filter1d(chances, 3, 0, origin=-1)
    tried: list[list[tuple[int, float, Read]]] = [[] for _ in chances]
    for step, output in np.argwhere(chances >= np.minimum(chances.max(1, keepdims=True), LEAST_CHANCE)).tolist():
        tried[step].append((output, chances.item(step, output), Read(letters[output], step, peaks.item(step, output))))

    beam: _Beam = {(" ", 0): _Path(1.0, ())}
    for before, own in pairwise([[], *tried]):
        if len(own) == len(before) == 1 and own[0][0] == before[0][0]:
            continue
        best = sorted(_grown(beam, own, vocabulary).items(), key=lambda item: -item[1].chance)[:BEAM]
        top = best[0][1].chance
        beam = {
            key: _Path(path.chance / top, path.reads) for key, path in best if path.chance > top * LEAST_CHANCE / 10
        }
    reads = max(beam.items(), key=lambda item: item[1].chance * vocabulary.odds(item[0][0], " "))[1].reads
    return _without_doubles(reads, chances, letters)


def _without_doubles(reads: Sequence[Read], chances: Floats, letters: list[str]) -> list[Read]:
    """A network that wavers between two readings of one letter may give both, one right after the other."""
    kept: list[Read] = []
    for read in reads:
        if kept and read.step - kept[-1].step <= 2 and _are_rivals(kept[-1], read, chances, letters):
            read = max(kept.pop(), read, key=lambda each: each.chance)._replace(chance=0.5)
        kept.append(read)
    return kept


def _are_rivals(first: Read, second: Read, chances: Floats, letters: list[str]) -> bool:
    if (
        " " in (first.letter, second.letter)
        or first.letter == second.letter
        or max(first.letter, second.letter) >= chr(FIRST_PART)
    ):
        return False
    return bool(
        min(chances[first.step, letters.index(second.letter)], chances[second.step, letters.index(first.letter)])
        > RIVAL
    )


def _grown(beam: _Beam, tried: list[tuple[int, float, Read]], vocabulary: Vocabulary) -> _Beam:
    grown: _Beam = {}
    for (text, last), (before, reads) in beam.items():
        for output, chance, read in tried:
            if output in (0, last) or read.letter == text[-1] == " ":
                key, path = (text, output), _Path(before * chance, reads)
            else:
                key = (text + read.letter, output)
                path = _Path(before * chance * vocabulary.odds(text, read.letter), (*reads, read))
            other = grown.get(key)
            grown[key] = _Path(path.chance + other.chance, max(path, other).reads) if other else path
    return grown


def greedily(chances: Floats, letters: list[str]) -> list[Read]:
    best = chances.argmax(1)
    starts = np.flatnonzero(np.diff(best, prepend=-1))
    peaks = np.maximum.reduceat(chances.max(1), starts)
    return [
        Read(letters[output], step, peak)
        for step, output, peak in zip(starts.tolist(), best[starts].tolist(), peaks.tolist(), strict=True)
        if output
    ]
