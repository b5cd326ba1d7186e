"""The ways in which a printed ending may replace a word's end, and what a book's own entries teach of that."""

from collections import Counter, defaultdict

import regex
from rapidfuzz.distance import Prefix

from language.grammar.description import Language
from language.text.words import fold

# An ending replaces at most so many letters, and leaves at least so many.
MOST_REPLACED, LEAST_KEPT = 5, 1
LONGEST_CONTEXT = 4
# Of the entries with the same ending after the same letters, so many must join it in one way.
LEAST_AGREEMENT = 0.8
# With no regard to the letters before it, the regular join of an ending must have been right so often.
LEAST_REGULAR = 3


def possible_joins(word: str, ending: str, upos: str, language: Language) -> list[str]:
    """Give the regular one first, then those that replace ever more, and last that of `liber, -i`, which is *libri*."""
    cuts = range(len(word), max(len(word) - MOST_REPLACED, LEAST_KEPT) - 1, -1)
    joins = [regular_join(word, ending, upos, language), *(word[:cut] + ending for cut in cuts)]
    joins.append(word[:-2] + word[-1] + ending if len(word) > LEAST_KEPT + 2 else "")
    return list(dict.fromkeys(filter(None, joins)))


def regular_join(word: str, ending: str, upos: str, language: Language) -> str:
    """Give nothing in a language whose vowels are not known."""
    if not language.vowels:
        return ""
    for pattern, replacement in next((rules for name, rules in language.joins.items() if name == upos), []):
        text, changes = regex.subn(pattern, replacement, f"{word}+{ending}")
        if changes:
            return text

    stem = word[:-1] if word[-1] in language.vowels else word
    if ending[0] in language.vowels:
        return stem + ending
    # An ending that begins with a consonant repeats it, or else shows what the stem's last one becomes.
    repeated = [place for place in range(len(word))[1:][-MOST_REPLACED:] if fold(word[place]) == fold(ending[0])]
    return (word[: repeated[-1]] if repeated else stem[:-1] or stem) + ending


class Analogies:
    """`ręka, -ce` is joined as `mąka, -ce` is, once something has shown *mące*."""

    def __init__(self) -> None:
        self._changes: dict[tuple[str, str], Counter[tuple[int, str]]] = defaultdict(Counter)
        self._is_regular: dict[str, Counter[bool]] = defaultdict(Counter)

    def add(self, word: str, ending: str, form: str, is_regular: bool) -> None:
        kept = Prefix.similarity(word, form.removesuffix(ending))
        self._is_regular[ending][is_regular] += 1
        for length in range(max(len(word) - kept, 1), min(LONGEST_CONTEXT, len(word)) + 1):
            self._changes[ending, word[-length:]][len(word) - kept, form[kept:]] += 1

    def join(self, word: str, ending: str, regular: str) -> str:
        """Follow the entries that end most like the word. Give nothing if there are none, or if they differ."""
        for length in range(min(LONGEST_CONTEXT, len(word) - LEAST_KEPT), 0, -1):
            if changes := self._changes.get((ending, word[-length:])):
                (replaced, added), count = changes.most_common(1)[0]
                return word[: len(word) - replaced] + added if count >= LEAST_AGREEMENT * changes.total() else ""
        outcomes = self._is_regular.get(ending, Counter())
        return regular if outcomes[True] >= max(LEAST_REGULAR, LEAST_AGREEMENT * outcomes.total()) else ""
