"""The case and number that a form may have, by its lemma's paradigm."""

import re
from functools import lru_cache
from typing import NamedTuple

from language.sanskrit.inflection import endings_of, grammar, stems_of
from language.sanskrit.sandhi import spelling_key
from language.sanskrit.sounds import sounds_of

CASES = ("nominative", "accusative", "instrumental", "dative", "ablative", "genitive", "locative", "vocative")
NUMBERS = {"s": "singular", "d": "dual", "p": "plural"}
# Of the likeliest reading. It leaves out the feminine that a noun in a has only at the end of a compound.
LEAST_SHARE = 0.05


class Case(NamedTuple):
    name: str
    number: str


@lru_cache(maxsize=100_000)
def cases_of(form: str, lemma: str, upos: str) -> tuple[Case, ...]:
    """Give the commonest first, and none for a finite verb or a particle. Any gender is allowed."""
    wanted, lemma = _plain(sounds_of(form)), sounds_of(lemma).strip()
    if not lemma.isalpha():
        return ()
    if wanted in map(_plain, grammar().pronouns.get(lemma, "").split()):
        marks = [marks for ending, marks in grammar().listed_cases.items() if re.search(f"{ending}$", wanted)][:1]
    else:
        fitting = [
            (stem.share * ending.share, ending.marks)
            for stem in stems_of(lemma, upos)
            for ending in endings_of(stem.paradigm)
            if not ending.is_in_compound and _plain(stem.text + ending.text) == wanted
        ]
        fitting.sort(reverse=True)
        marks = (
            [marks for share, marks in fitting if share >= LEAST_SHARE * fitting[0][0]]
            if fitting and fitting[0][1]
            else []
        )
    each = dict.fromkeys(mark for own in marks for mark in own.split(",") if mark)
    return tuple(Case(CASES[int(mark[0]) - 1], NUMBERS[mark[1]]) for mark in each)


def _plain(sounds: str) -> str:
    """Spell a word's last sound as the tables do."""
    key = spelling_key(sounds.strip())
    return key[:-1] + {"H": "s", "r": "s", "M": "m", "d": "t"}.get(key[-1:], key[-1:])
