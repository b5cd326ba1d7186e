"""Splitting written Sanskrit into words: the likeliest path through all the stems, endings and sandhi that fit.

A word costs the negative logarithm of how common its lemma is, and of its ending's share in the paradigm.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from math import log
from typing import NamedTuple

from language.grammar.word_lists import ListedWord
from language.sanskrit.inflection import Stem, grammar, stems_of
from language.sanskrit.lattice import BEAM, LONGEST_TAIL, NOTHING, OTHER_SPELLING, Found, Lattice, Lemma, State, may_fit
from language.sanskrit.sandhi import DOUBLING, joined, spelling_key
from language.sanskrit.sounds import VOWELS, placed_sounds, script_of, sounds_of, without_ending, written

# A compound goes on with a pronoun, a particle or a finite verb.
UNDECLINED = 4.0
# A suffix such as -tā begins a word.
LONE_SUFFIX = 6.0
# The a- of negation has merged with the vowel before it, as in `cāśuddha`.
PRIVATIVE = 6.0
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


_PREVERBS = frozenset(grammar().affixes["preverbs"].split())
_NOT = Lemma(1, "a", "a", "PART")
_SUFFIXES = frozenset(grammar().affixes["suffixes"].split())


class Segmenter:
    def __init__(self, words: Iterable[ListedWord], others: Iterable[ListedWord] = ()) -> None:
        """Words are in Devanagari or IAST, and a noun may have its ending. `others` count only if `words` lack them."""
        counts = _counts(words, others)
        total = sum(counts.values())
        self._stems: dict[str, dict[str, list[Lemma]]] = {}
        for (lemma, upos), count in counts.items():
            for stem in stems_of(lemma, upos):
                found = Lemma(-log(count * stem.share / total), stem.text, lemma, upos)
                for key in _keys_of(stem):
                    self._stems.setdefault(key, {}).setdefault(stem.paradigm, []).append(found)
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
            # `vā+atha` is how some editions write `vātha`, so no sandhi shows on the first word.
            if text.startswith("+", places[chunk.end()]) and letters[-1] in "aA":
                following = ""
            edges = [places[chunk.start()], *(places[place] for place in kept[1:]), places[chunk.end()]]
            for start, end, form, lemma, is_in_compound in self._chunk(letters, following):
                spellings = written(form, script), written(lemma.sounds, script)
                yield SplitWord(edges[start], edges[end], *spellings, lemma.upos, is_in_compound, not lemma.cost)

    def _split(self, sounds: str, following: str) -> list[Found]:
        lattice = Lattice(sounds, following)
        key, cheapest = lattice.key, lattice.cheapest
        for place in range(len(key)):
            enough = min(cheapest[place : place + LONGEST_TAIL]) + BEAM
            for state, (so_far, *_) in list(lattice.ways[place].items()):
                if state[1] == "a" and key[place] not in VOWELS:
                    lattice.offer((place, "", True), (so_far + PRIVATIVE, state, _NOT, ""))
            for state, (so_far, *_) in list(lattice.ways[place].items()):
                if so_far < enough:
                    self._add_words(lattice, state, so_far)
            lattice.add_unknown(place)
        return _with_derivatives(lattice.words())

    def _add_words(self, lattice: Lattice, state: State, so_far: float) -> None:
        place, stem, is_in_compound = state
        for end in range(place, len(lattice.key) + 1):
            for paradigm, lemmas in self._stems.get(stem, _NO_STEMS).items():
                if not may_fit(paradigm, lattice.ahead[end]):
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


_NO_STEMS: dict[str, list[Lemma]] = {}


def _with_derivatives(words: list[Found]) -> list[Found]:
    """A preverb before a noun, or -ka after a stem, makes another word: `parisarpa` has nothing of `sarpa`, a snake."""
    result: list[Found] = []
    for start, end, form, lemma, is_in_compound in words:
        first, _, stem, before, is_member = result[-1] if result else (0, 0, "", NOTHING, False)
        if is_member and ((before.sounds in _PREVERBS and before.upos != "NOUN") or lemma.sounds == "ka"):
            derived = Lemma(0, "", joined(stem, lemma.sounds), "VERB" if lemma.upos == "VERB" else "")
            result[-1] = (first, end, joined(stem, form), derived, is_in_compound)
        else:
            result.append((start, end, form, lemma, is_in_compound))
    return result


def _keys_of(stem: Stem) -> set[str]:
    """A nasal at the stem's end is spelt as the sound after it asks, where all its endings begin with one.

    Editions write `saṃnipāta` and `sannipāta` alike.
    """
    following = stem.paradigm[1:2] if stem.paradigm[0] in "=+" else stem.paradigm.partition(" ")[2]
    key = spelling_key(stem.text + following)[: -1 if following else None]
    return {key, key.replace("Mn", "nn"), key.replace("Mm", "mm"), key.replace("mm", "Mm")}


def _best_of_each_spelling(rivals: list[Lemma]) -> list[Lemma]:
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
