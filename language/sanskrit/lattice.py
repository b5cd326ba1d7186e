"""The ways through one chunk of written Sanskrit: which endings fit at each place, and the cheapest way to each."""

import re
from functools import cache, lru_cache
from math import inf, log
from typing import NamedTuple

from language.sanskrit.inflection import endings_of
from language.sanskrit.sandhi import junctions, spelling_key, with_anusvara
from language.sanskrit.sounds import CONSONANTS, VOWELS

# What a stem that no list has costs, and each of its sounds. It is then a noun in a, ā, i, ī or u.
UNKNOWN = 9.0
UNKNOWN_SOUND = 2.6
UNKNOWN_PARADIGMS = {"a": 0.0, "A": 1.5, "i": 2.0, "I": 2.0, "u": 2.5}
# A sound that fits no word at all, as where the text is corrupt.
STRAY_SOUND = 20.0
# An edition that writes b for v, or that leaves the sandhi before a space undone.
OTHER_SPELLING = 3.0
LOOSE_SANDHI = 2.0
# An inflected word is mostly followed by a space where the script allows one, and the stem of a compound never.
UNSPACED = 3.0
SPACED_STEM = 6.0
# A way that costs so much more than one that has come as far is given up.
BEAM = 6.0


class Lemma(NamedTuple):
    """One that no list has costs nothing itself, since its stem is paid for sound by sound."""

    cost: float
    stem: str
    sounds: str
    upos: str


class _Tail(NamedTuple):
    """An ending as it is written. It must be `before` one of some sounds, or has `taken` the next word's first in."""

    cost: float
    ending: str
    is_in_compound: bool
    before: frozenset[str]
    taken: str


# A place in a chunk, the next word's first sound if sandhi has taken that in, and whether a compound goes on there.
State = tuple[int, str, bool]
# What an ending costs, the state to which it leads, and the ending without sandhi.
_Fit = tuple[float, State, str]
# The cost of the cheapest way to a state, the state before, and the word between them.
_Way = tuple[float, State, Lemma, str]
# A word's start and end in its chunk, its form, its lemma, and whether a compound goes on after it.
Found = tuple[int, int, str, Lemma, bool]
NOTHING = Lemma(0, "", "", "")
LONGEST_TAIL = 7


@cache
def _tails_of(paradigm: str) -> dict[str, list[_Tail]]:
    """Give the tails by how they are written. Each beginning of one is a key too."""
    tails: dict[str, list[_Tail]] = {}
    for ending in endings_of(paradigm):
        ways: dict[tuple[str, str], set[str]] = {}
        for initial in ("", *VOWELS, *CONSONANTS):
            for text, takes in junctions(ending.text, initial):
                key = spelling_key(text) if takes or not initial else spelling_key(text + initial)[:-1]
                ways.setdefault((key, initial if takes else ""), set()).add(initial.replace("b", "v"))
        for (key, taken), before in ways.items():
            tail = _Tail(-log(ending.share), ending.text, ending.is_in_compound, frozenset(before), taken)
            tails |= {key[:length]: [] for length in range(len(key)) if key[:length] not in tails}
            tails.setdefault(key, []).append(tail)
    return tails


@lru_cache(maxsize=1 << 18)
def may_fit(paradigm: str, ahead: str) -> bool:
    """Most paradigms are ruled out by the next three sounds, far sooner than by trying their endings."""
    tails = _tails_of(paradigm)
    return ahead in tails or any(
        tail.taken or ahead[length] in tail.before
        for length in range(len(ahead))
        for tail in tails.get(ahead[:length], ())
    )


class Lattice:
    """The cheapest way to each state of one chunk, which is what stands between two spaces."""

    def __init__(self, sounds: str, following: str) -> None:
        self.sounds, self.key = sounds, with_anusvara(sounds).replace("b", "v")
        self.ways: list[dict[State, _Way]] = [{} for _ in range(len(sounds) + 1)]
        self.cheapest = [inf] * (len(sounds) + 1)
        self.ahead = [self.key[place : place + 3] for place in range(len(sounds) + 1)]
        self._following = following.replace("b", "v")
        self._fits: dict[tuple[int, str], list[_Fit]] = {}
        self._unknown: tuple[float, State] = (inf, (0, "", False))

        self.offer(start := (0, "", False), (0, start, NOTHING, ""))
        # After t or n and a space, ś is written ch and h is written dh.
        if initial := {"C": "S", "D": "h"}.get(sounds[0]):
            self.offer((1, initial, False), (OTHER_SPELLING, start, NOTHING, ""))

    def offer(self, state: State, way: _Way) -> None:
        known = self.ways[state[0]].get(state)
        if not known or way[0] < known[0]:
            self.ways[state[0]][state] = way
            self.cheapest[state[0]] = min(way[0], self.cheapest[state[0]])

    def add_unknown(self, place: int) -> None:
        """Take the sound here as stray, or into the cheapest unknown stem that reaches it."""
        here = min((way[0] + UNKNOWN_SOUND * len(state[1]), state) for state, way in self.ways[place].items())
        self.offer((place + 1, "", False), (here[0] + STRAY_SOUND, here[1], NOTHING, ""))
        cost, start = min(self._unknown, (here[0] + UNKNOWN, here[1]))
        self._unknown = cost + UNKNOWN_SOUND, start
        if self.key[place] in VOWELS or cost > min(self.cheapest[place + 1 : place + LONGEST_TAIL]) + BEAM / 2:
            return
        stem = start[1] + self.sounds[start[0] : place + 1]
        for paradigm, extra in UNKNOWN_PARADIGMS.items():
            for ending_cost, after, ending in self.fits(place + 1, paradigm):
                self.offer(
                    after, (self._unknown[0] + extra + ending_cost, start, Lemma(0, stem, stem + paradigm, ""), ending)
                )

    def fits(self, place: int, paradigm: str) -> list[_Fit]:
        if (found := self._fits.get((place, paradigm))) is None:
            tails = _tails_of(paradigm)
            found = self._fits[place, paradigm] = []
            for end in range(place, len(self.key) + 1):
                if (spelt := tails.get(self.key[place:end])) is None:
                    break
                for tail in spelt:
                    if (cost := self._cost(tail, end)) is not None:
                        found.append((cost, (end, tail.taken, tail.is_in_compound), tail.ending))
        return found

    def _cost(self, tail: _Tail, end: int) -> float | None:
        if end < len(self.key):
            if tail.taken:
                return tail.cost
            could_be_spaced = self.key[end - 1] in VOWELS or self.key[end - 1] == "H"
            cost = tail.cost + UNSPACED * (could_be_spaced and not tail.is_in_compound)
            return cost if self.key[end] in tail.before else None
        looseness = (self._following not in tail.before) * (1 + ("" not in tail.before))
        return None if tail.taken else tail.cost + LOOSE_SANDHI * looseness + SPACED_STEM * tail.is_in_compound

    def words(self) -> list[Found]:
        words = []
        state = min(self.ways[-1], key=lambda state: (bool(state[1]), self.ways[-1][state][0]))
        while state[0]:
            _, before, lemma, ending = self.ways[state[0]][state]
            if lemma.sounds:
                start = before[0] if self.ways[before[0]][before][2].sounds or not before[1] else 0
                words.append((start, state[0], re.sub("[sr]$", "H", lemma.stem + ending), lemma, state[2]))
            state = before
        return words[::-1]
