"""Splitting written Sanskrit into words: the likeliest path through all the stems, endings and sandhi that fit.

A word costs the negative logarithm of how common its lemma is, and of its ending's share in the paradigm.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from math import inf, log
from typing import NamedTuple

from language.grammar.word_lists import ListedWord
from language.sanskrit.inflection import Stem, endings_of, grammar, stems_of
from language.sanskrit.sandhi import DOUBLING, joined, junctions, spelling_key, with_anusvara
from language.sanskrit.sounds import CONSONANTS, VOWELS, placed_sounds, script_of, sounds_of, without_ending, written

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
# A compound goes on with a pronoun, a particle or a finite verb.
UNDECLINED = 4.0
WORD_COST = 0.0
SOUND_GAIN = 0.0
FLAT = 1.0
RARE = 0.0
SHORT = 0.0
LONE_SUFFIX = 6.0
SUFFIX = 0.0
PRIVATIVE = 6.0
# A way that costs so much more than one that has come as far is given up.
BEAM = 6.0
REMEMBERED_CHUNKS = 100_000

_CHUNK = re.compile(r"'?[a-zA-Z]+")


class SplitWord(NamedTuple):
    """`form` is the word without sandhi. Where two words share a vowel, it is the first one's."""

    start: int
    end: int
    form: str
    lemma: str
    upos: str
    is_in_compound: bool
    is_guess: bool


class _Lemma(NamedTuple):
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
_State = tuple[int, str, bool]
# What an ending costs, the state to which it leads, and the ending without sandhi.
_Fit = tuple[float, _State, str]
# The cost of the cheapest way to a state, the state before, and the word between them.
_Way = tuple[float, _State, _Lemma, str]
# A word's start and end in its chunk, its form, its lemma, and whether a compound goes on after it.
_Found = tuple[int, int, str, _Lemma, bool]
_PREVERBS = frozenset(grammar().affixes["preverbs"].split())
_NOTHING = _Lemma(0, "", "", "")
_NOT = _Lemma(1, "a", "a", "PART")
_SUFFIXES = frozenset(grammar().affixes["suffixes"].split())
_LONGEST_TAIL = 7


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
def _may_fit(paradigm: str, ahead: str) -> bool:
    """Most paradigms are ruled out by the next three sounds, far sooner than by trying their endings."""
    tails = _tails_of(paradigm)
    return ahead in tails or any(
        tail.taken or ahead[length] in tail.before
        for length in range(len(ahead))
        for tail in tails.get(ahead[:length], ())
    )


class Segmenter:
    def __init__(self, words: Iterable[ListedWord], others: Iterable[ListedWord] = ()) -> None:
        """Words are in Devanagari or IAST, and a noun may have its ending. `others` count only if `words` lack them."""
        counts = _counts(words, others)
        total = sum(counts.values())
        self._stems: dict[str, dict[str, list[_Lemma]]] = {}
        for (lemma, upos), count in counts.items():
            for stem in stems_of(lemma, upos):
                cost = -FLAT * log(count / total) - log(stem.share) + WORD_COST - SOUND_GAIN * len(lemma) + RARE / count
                cost += SHORT * (upos in ("NOUN", "ADJ") and len(stem.text) <= 2) + SUFFIX * (lemma in _SUFFIXES)
                key = _key_of(stem)
                for spelt in {
                    key,
                    key.replace("saMn", "sann"),
                    key.replace("saMm", "samm"),
                    key.replace("samm", "saMm"),
                }:
                    rivals = self._stems.setdefault(spelt, {}).setdefault(stem.paradigm, [])
                    rivals.append(_Lemma(max(cost, 0.1), stem.text, lemma, upos))
        for paradigms in self._stems.values():
            for paradigm, rivals in paradigms.items():
                if len(rivals) > 1:
                    paradigms[paradigm] = _best_of_each_spelling(rivals)
        self._beginnings = {key[:length] for key in self._stems for length in range(1, len(key) + 1)}
        self._chunk = lru_cache(REMEMBERED_CHUNKS)(self._split)

    def segments(self, text: str) -> Iterator[SplitWord]:
        """Forms and lemmas are in the script of the text."""
        sounds, places = placed_sounds(text)
        places.append(len(text))
        script = script_of(text)
        for chunk in _CHUNK.finditer(sounds):
            doubled = {found.start() for found in DOUBLING.finditer(sounds, *chunk.span())}
            kept = [place for place in range(*chunk.span()) if place not in doubled]
            letters = "".join([sounds[place] for place in kept])
            if letters[0] == "'":
                letters, kept = (letters[1:], kept[1:]) if letters[1] in VOWELS else (f"a{letters[1:]}", kept)
            following = sounds[chunk.end() : chunk.end() + 2].replace("'", "a", 1)[1:].strip()
            edges = [places[chunk.start()], *(places[place] for place in kept[1:]), places[chunk.end()]]
            for start, end, form, lemma, is_in_compound in self._chunk(letters, following):
                spellings = written(form, script), written(lemma.sounds, script)
                yield SplitWord(edges[start], edges[end], *spellings, lemma.upos, is_in_compound, not lemma.cost)

    def _split(self, sounds: str, following: str) -> list[_Found]:
        lattice = _Lattice(sounds, following)
        key, cheapest = lattice.key, lattice.cheapest
        for place in range(len(key)):
            enough = min(cheapest[place : place + _LONGEST_TAIL]) + BEAM
            for state, (so_far, *_) in list(lattice.ways[place].items()):
                if state[1] == "a" and lattice.key[place] not in VOWELS:
                    lattice.offer((place, "", True), (so_far + PRIVATIVE, state, _NOT, ""))
            for state, (so_far, *_) in list(lattice.ways[place].items()):
                if so_far < enough:
                    self._add_words(lattice, state, so_far)
            lattice.add_unknown(place)
        return _with_derivatives(lattice.words())

    def _add_words(self, lattice: "_Lattice", state: _State, so_far: float) -> None:
        place, stem, is_in_compound = state
        for end in range(place, len(lattice.key) + 1):
            for paradigm, lemmas in self._stems.get(stem, _NO_STEMS).items():
                if not _may_fit(paradigm, lattice.ahead[end]):
                    continue
                is_misplaced = is_in_compound and paradigm[0] in "=p"
                for cost, after, ending in lattice.fits(end, paradigm):
                    for lemma in lemmas if after[0] > place else ():
                        is_other = lemma.stem.count("b") != lattice.sounds.count("b", place, end)
                        total = so_far + lemma.cost + cost + OTHER_SPELLING * is_other + UNDECLINED * is_misplaced
                        if not is_in_compound and lemma.sounds in _SUFFIXES:
                            total += LONE_SUFFIX
                        lattice.offer(after, (total, state, lemma, ending))
            stem += lattice.key[end : end + 1]
            if stem not in self._beginnings:
                return


_NO_STEMS: dict[str, list[_Lemma]] = {}


class _Lattice:
    """The cheapest way to each state of one chunk, which is what stands between two spaces."""

    def __init__(self, sounds: str, following: str) -> None:
        self.sounds, self.key = sounds, with_anusvara(sounds).replace("b", "v")
        self.ways: list[dict[_State, _Way]] = [{} for _ in range(len(sounds) + 1)]
        self.cheapest = [inf] * (len(sounds) + 1)
        self.ahead = [self.key[place : place + 3] for place in range(len(sounds) + 1)]
        self._following = following.replace("b", "v")
        self._fits: dict[tuple[int, str], list[_Fit]] = {}
        self._unknown: tuple[float, _State] = (inf, (0, "", False))

        self.offer(start := (0, "", False), (0, start, _NOTHING, ""))
        # After t or n and a space, ś is written ch and h is written dh.
        if initial := {"C": "S", "D": "h"}.get(sounds[0]):
            self.offer((1, initial, False), (OTHER_SPELLING, start, _NOTHING, ""))

    def offer(self, state: _State, way: _Way) -> None:
        known = self.ways[state[0]].get(state)
        if not known or way[0] < known[0]:
            self.ways[state[0]][state] = way
            self.cheapest[state[0]] = min(way[0], self.cheapest[state[0]])

    def add_unknown(self, place: int) -> None:
        """Take the sound here as stray, or into the cheapest unknown stem that reaches it."""
        here = min((way[0] + UNKNOWN_SOUND * len(state[1]), state) for state, way in self.ways[place].items())
        self.offer((place + 1, "", False), (here[0] + STRAY_SOUND, here[1], _NOTHING, ""))
        cost, start = min(self._unknown, (here[0] + UNKNOWN, here[1]))
        self._unknown = cost + UNKNOWN_SOUND, start
        if self.key[place] in VOWELS or cost > min(self.cheapest[place + 1 : place + _LONGEST_TAIL]) + BEAM / 2:
            return
        stem = start[1] + self.sounds[start[0] : place + 1]
        for paradigm, extra in UNKNOWN_PARADIGMS.items():
            for ending_cost, after, ending in self.fits(place + 1, paradigm):
                self.offer(
                    after, (self._unknown[0] + extra + ending_cost, start, _Lemma(0, stem, stem + paradigm, ""), ending)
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

    def words(self) -> list[_Found]:
        words = []
        state = min(self.ways[-1], key=lambda state: (bool(state[1]), self.ways[-1][state][0]))
        while state[0]:
            _, before, lemma, ending = self.ways[state[0]][state]
            if lemma.sounds:
                start = before[0] if self.ways[before[0]][before][2].sounds or not before[1] else 0
                words.append((start, state[0], re.sub("[sr]$", "H", lemma.stem + ending), lemma, state[2]))
            state = before
        return words[::-1]


def _with_derivatives(words: list[_Found]) -> list[_Found]:
    """A preverb before a noun, or -ka after a stem, makes another word: `parisarpa` has nothing of `sarpa`, a snake."""
    result: list[_Found] = []
    for start, end, form, lemma, is_in_compound in words:
        first, _, stem, before, is_member = result[-1] if result else (0, 0, "", _NOTHING, False)
        if is_member and ((before.sounds in _PREVERBS and before.upos != "NOUN") or lemma.sounds == "ka"):
            derived = _Lemma(0, "", joined(stem, lemma.sounds), "VERB" if lemma.upos == "VERB" else "")
            result[-1] = (first, end, joined(stem, form), derived, is_in_compound)
        else:
            result.append((start, end, form, lemma, is_in_compound))
    return result


def _key_of(stem: Stem) -> str:
    """A nasal at the stem's end is spelt as the sound after it asks, where all its endings begin with one."""
    following = stem.paradigm[1:2] if stem.paradigm[0] in "=+" else stem.paradigm.partition(" ")[2]
    return spelling_key(stem.text + following)[: -1 if following else None]


def _best_of_each_spelling(rivals: list[_Lemma]) -> list[_Lemma]:
    return list({lemma.stem.count("b"): lemma for lemma in sorted(rivals, reverse=True)}.values())


def _counts(words: Iterable[ListedWord], others: Iterable[ListedWord]) -> dict[tuple[str, str], float]:
    def lemmas(listed: Iterable[ListedWord]) -> Iterator[tuple[str, ListedWord]]:
        for word in listed:
            sounds = sounds_of(word.text).strip()
            if sounds.isalpha():
                yield without_ending(sounds) if word.upos in ("", "NOUN") and sounds not in particles else sounds, word

    particles = grammar().particles["words"].split() + list(grammar().pronouns)
    counts: dict[tuple[str, str], float] = {}
    for lemma, word in lemmas(words):
        counts[lemma, word.upos] = counts.get((lemma, word.upos), 0) + word.frequency
    listed = {spelling_key(lemma) for lemma, _ in counts}
    counts |= {
        (lemma, word.upos): word.frequency for lemma, word in lemmas(others) if spelling_key(lemma) not in listed
    }

    # The commonest words of the language are known even to a list that lacks them.
    size, known = sum(counts.values()) + 1000, {lemma for lemma, upos in counts if upos}
    lists = {
        "PART": grammar().particles["words"].split(),
        "PRON": list(grammar().pronouns),
        "VERB": list(grammar().verbs),
    }
    for upos, common in lists.items():
        counts |= {(lemma, upos): size / 50 / place for place, lemma in enumerate(common, 1) if lemma not in known}
    return counts
