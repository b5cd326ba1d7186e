"""Alphabetical order in a language's or a dictionary's own alphabet."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache

import icu
import regex

from language.text.words import fold

SortKey = Callable[[str], bytes]
_FROM_FIRST_LETTER = regex.compile(r"[\p{L}\p{Co}].*")


def sort_key(language: str, alphabet: str = "", sort_as: Iterable[tuple[str, str]] = ()) -> SortKey:
    """Make a key that ignores case, spaces and hyphens.

    `alphabet` lists letters and digraphs in their order, in place of the language's. Each pair of `sort_as` rewrites a
    pattern in the lower-case word before it is sorted.
    """
    if alphabet.split():
        letters = ("'" + letter.replace("'", "''") + "'" for letter in alphabet.lower().split())
        collator = icu.RuleBasedCollator("&" + " < ".join(letters))
    else:
        collator = icu.Collator.createInstance(icu.Locale(language))
    collator.setStrength(icu.Collator.SECONDARY)
    collator.setAttribute(icu.UCollAttribute.ALTERNATE_HANDLING, icu.UCollAttributeValue.SHIFTED)
    rewrites = [(regex.compile(pattern), replacement) for pattern, replacement in sort_as]

    def key(word: str) -> bytes:
        word = word.lower()
        for pattern, replacement in rewrites:
            word = pattern.sub(replacement, word)
        return bytes(collator.getSortKey(word))

    return key


def initial_of(word: str, language: str, alphabet: str = "") -> str:
    """Give the letter or digraph under which the word is filed. A letter that the alphabet lacks loses its accents."""
    first = _FROM_FIRST_LETTER.search(word.lower())
    longest = len(next(iter(initials(language, alphabet)), ""))
    return _initial(first[0][: longest + 2], language, alphabet) if first else "#"


@lru_cache(maxsize=20_000)
def _initial(start: str, language: str, alphabet: str) -> str:
    for spelling in (start, fold(start)):
        if letter := next((letter for letter in initials(language, alphabet) if spelling.startswith(letter)), ""):
            return letter
    return fold(start)[:1] or "#"


@cache
def initials(language: str, alphabet: str) -> tuple[str, ...]:
    """Give the letters that head a dictionary's sections, the longest first."""
    letters = alphabet.lower().split()
    code = icu.Locale(language).getLanguage()
    if not letters and code in icu.Locale.getAvailableLocales():
        letters = [
            letter.lower() for letter in icu.LocaleData(code).getExemplarSet(0, icu.ULocaleDataExemplarSetType.ES_INDEX)
        ]
    return tuple(sorted((letter for letter in letters if len(letter) < 10), key=len, reverse=True))


def letters_of(language: str) -> frozenset[str]:
    """Give the lower-case letters of a language by the Unicode CLDR, or none if it is not listed there."""
    code = icu.Locale(language).getLanguage()
    if code not in icu.Locale.getAvailableLocales():
        return frozenset()
    return frozenset("".join(icu.LocaleData(code).getExemplarSet()))


def longest_ordered_run(keys: Sequence[bytes]) -> list[int]:
    """Give the positions of a longest subsequence that never descends, in O(n log n)."""
    ends: list[int] = []
    before: list[int] = []
    for position, key in enumerate(keys):
        length = bisect_right(ends, key, key=keys.__getitem__)
        before.append(ends[length - 1] if length else -1)
        ends[length : length + 1] = [position]

    run = []
    position = ends[-1] if ends else -1
    while position >= 0:
        run.append(position)
        position = before[position]
    return run[::-1]


def heaviest_ordered_run(keys: Sequence[bytes], weights: Sequence[int]) -> list[int]:
    """Give the positions of a subsequence that never descends and has the greatest weight."""
    repeated = [position for position, weight in enumerate(weights) for _ in range(weight)]
    return list(
        dict.fromkeys(repeated[each] for each in longest_ordered_run([keys[position] for position in repeated]))
    )
