"""An analyser of the modern language, made to read old words."""

from functools import lru_cache

from language.analysers import REMEMBERED_WORDS, Analyser, Analysis
from language.spelling.expanding import Expander
from language.spelling.rules import RuleSet

# Nearly any two letters are a rule away from some word.
SHORTEST_WORD = 3


def modernising(old: Analyser | None, modern: Analyser, rules: RuleSet) -> Analyser:
    """A headword that the `old` analyser lacks is read as its cheapest spelling that is a lemma of the `modern` one.

    The old word stands as the lemma. Inflected forms are so many that the rules would reach one by chance.
    """
    expander = Expander(rules)

    @lru_cache(REMEMBERED_WORDS)
    def analyse(word: str) -> tuple[Analysis, ...]:
        if own := (old and old(word)) or modern(word):
            return tuple(own)
        for variant in expander.modern(word) if len(word) >= SHORTEST_WORD else ():
            if found := [each for each in modern(variant.text) if each.lemma == variant.text]:
                return tuple(each._replace(lemma=word, read_as=variant.text) for each in found)
        return ()

    return analyse
