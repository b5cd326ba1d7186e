"""What is known of the modern language's words: from lists, from an analyser, and from wordfreq and simplemma."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping
from functools import cache, cached_property, lru_cache
from importlib.util import find_spec
from itertools import chain, islice
from math import log10
from typing import NamedTuple

from rapidfuzz.distance import Prefix

from language.analysers import analyser_for
from language.grammar.description import iso_639
from language.spelling.letters import CharacterModel

# The name under which a word counts as known, where no list is given.
BUILT_IN = "modern"
WORDS_FOR_LETTERS = 25_000
LONGEST_ENDING, SHORTEST_STEM, MOST_ENDINGS = 6, 3, 600


class ModernLemma(NamedTuple):
    """`lists` are the names of those that have it."""

    text: str
    is_guess: bool
    lists: tuple[str, ...]


@cache
def frequencies_of(language: str) -> Mapping[str, float]:
    """Give wordfreq's words, the commonest first. They are case-folded."""
    if not find_spec("wordfreq"):
        return {}
    import wordfreq

    code = {"no": "nb", "hr": "sh", "sr": "sh", "bs": "sh"}.get(iso_639(language), iso_639(language))
    return dict(wordfreq.get_frequency_dict(code)) if code in wordfreq.available_languages() else {}


@cache
def forms_of(language: str) -> Mapping[str, str]:
    """Give simplemma's lemma for each form."""
    if not find_spec("simplemma"):
        return {}
    from simplemma.strategies.dictionaries import DefaultDictionaryFactory

    try:
        return DefaultDictionaryFactory().get_dictionary({"no": "nb"}.get(iso_639(language), iso_639(language)))
    except ValueError:
        return {}


@cache
def lemmatiser_of(language: str) -> Callable[[str], list[str]]:
    if analyser := analyser_for(language):
        return lambda word: list(dict.fromkeys(each.lemma.lower() for each in analyser(word)))
    forms = forms_of(language)
    return lambda word: [lemma.lower() for lemma in [forms.get(word) or forms.get(word.capitalize())] if lemma]


@cache
def lemmas_of(language: str) -> list[str]:
    """Give the common words that are lemmas, sorted."""
    forms = forms_of(language)
    return sorted(word for word in islice(frequencies_of(language), 100_000) if forms.get(word) == word)


@cache
def _endings_of(language: str) -> dict[str, list[str]]:
    """Give for each ending of a form the endings that its lemma may have, as common words show them."""
    lemmatise, counts = lemmatiser_of(language), Counter[tuple[str, str]]()
    for form in islice(frequencies_of(language), 40_000):
        for lemma in lemmatise(form):
            if (
                (stem := Prefix.similarity(form, lemma)) >= SHORTEST_STEM
                and form != lemma
                and len(form) - stem <= LONGEST_ENDING
            ):
                counts[form[stem:], lemma[stem:]] += 1
    endings: dict[str, list[str]] = {}
    for (ending, own), _ in counts.most_common(MOST_ENDINGS):
        endings.setdefault(ending, []).append(own)
    return endings


class Vocabulary:
    """`lists` have words in lower case, by the list's name. A mapping gives each word's frequency."""

    def __init__(self, language: str, lists: Mapping[str, Collection[str]] = {}) -> None:
        self.language, self.lists = language, lists
        self._frequencies, self._lemmatise = frequencies_of(language), lemmatiser_of(language)
        counted = [
            each
            for each in lists.values()
            if isinstance(each, Mapping) and max(each.values(), default=1) != min(each.values(), default=1)
        ]
        self._counted = [(each, sum(each.values())) for each in counted]
        self.lemmas = lru_cache(50_000)(self._lemmas)

    @property
    def is_empty(self) -> bool:
        return not (self.lists or self._frequencies or analyser_for(self.language) or forms_of(self.language))

    def zipf(self, word: str) -> float:
        """Give the logarithm of its occurrences in a billion words, or 0."""
        share = self._frequencies.get(word.casefold(), 0)
        for counts, total in self._counted:
            share = max(share, counts.get(word, 0) / total)
        return max(log10(share) + 9, 0) if share else 0

    def knows(self, word: str) -> bool:
        return any(word in each for each in self.lists.values()) or bool(self._lemmatise(word))

    def _listing(self, lemma: str) -> tuple[str, ...]:
        return tuple([name for name, words in self.lists.items() if lemma in words])

    def _lemmas(self, word: str) -> list[ModernLemma]:
        """A lemma is guessed from the ending only if none is known, and is then given only if a list has it."""
        analysed = self._lemmatise(word)
        known = [ModernLemma(each, False, self._listing(each) or (BUILT_IN,)) for each in analysed]
        known += [ModernLemma(word, False, lists) for lists in [self._listing(word)] if lists and word not in analysed]
        if known or not self.lists:
            return known
        return [
            ModernLemma(each, True, lists)
            for each in dict.fromkeys(self._guesses(word))
            if (lists := self._listing(each))
        ]

    def _guesses(self, word: str) -> Iterator[str]:
        endings = _endings_of(self.language)
        for stem in range(len(word), max(len(word) - LONGEST_ENDING, SHORTEST_STEM) - 1, -1):
            for ending in endings.get(word[stem:], ()) if endings else ([""] if len(word) - stem < 3 else []):
                yield word[:stem] + ending

    def common(self, count: int) -> list[str]:
        return [word for word in islice(self._frequencies, count) if word.isalpha()]

    @cached_property
    def sorted_words(self) -> list[str]:
        return sorted({*self._frequencies, *chain(*self.lists.values())})

    @cached_property
    def letters(self) -> CharacterModel:
        listed = sorted(chain(*self.lists.values()))
        return CharacterModel([*self.common(WORDS_FOR_LETTERS), *listed[:: len(listed) // WORDS_FOR_LETTERS + 1]])
