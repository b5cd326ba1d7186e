"""From a word to its other spellings: those that a search should try, and those that a text really has."""

from collections.abc import Callable, Sequence
from functools import cached_property
from math import inf

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from language.spelling.engine import Engine, Heuristic, Respelling, reversed_rules
from language.spelling.moderniser import Moderniser
from language.spelling.rules import Rule, RuleSet

# A search tries the spellings that cost no more than this above the cheapest.
MOST_COST, WIDTH = 5.5, 20
NEAREST_TRIED, LEAST_LIKENESS = 300, 0.45
# A form counts as a reading of an old word if its score is within this of the best.
MARGIN = 1.0


class Expander:
    """It needs no vocabulary, so it is ready at once."""

    def __init__(self, rules: RuleSet) -> None:
        self.rules, self._forward, self._backward = rules, Engine(rules.rules), Engine(reversed_rules(rules.rules))

    @cached_property
    def _paired_with(self) -> dict[str, list[str]]:
        olds: dict[str, list[str]] = {}
        for old, forms in self.rules.pairs.items():
            for form, count in forms.items():
                if 4 * count >= sum(forms.values()):
                    olds.setdefault(form, []).append(old)
        return olds

    def modern(self, word: str) -> list[Respelling]:
        seen = [Respelling(form, 0, (Rule(word.lower(), form),)) for form in self.rules.pairs.get(word.lower(), ())]
        return _cheapest(word, self._forward, seen)

    def old(self, word: str) -> list[Respelling]:
        """Their rules are given as they are written, from old to modern."""
        seen = [
            Respelling(old, 0, (Rule(word.lower(), old),)) for old in self._paired_with.get(word.lower(), ())[:WIDTH]
        ]
        return [
            each._replace(rules=tuple(Rule(rule.new, rule.old) for rule in each.rules))
            for each in _cheapest(word, self._backward, seen)
        ]

    def occurring(self, word: str, forms: Sequence[str], moderniser: Callable[[], Moderniser]) -> list[Respelling]:
        """Give those of the sorted `forms` that are modernised to the word."""
        word = word.lower()
        near = process.extract(
            word, forms, scorer=Levenshtein.normalized_similarity, score_cutoff=LEAST_LIKENESS, limit=NEAREST_TRIED
        )
        far = self._backward.variants(word, Heuristic(forms, outside=inf, width=WIDTH))
        tried = {*(form for form, _, _ in near), *(each.text for each in far), *self._paired_with.get(word, ())}
        found = []
        for form in sorted(tried.intersection(forms) - {word}):
            reached = [
                each for each in self._forward.variants(form, Heuristic([word], outside=inf)) if each.text == word
            ]
            if reached or word in self.rules.pairs.get(form, ()):
                readings = moderniser().forms(form)
                is_unknown = not readings[0].lemmas and not self.rules.pairs and reached[0].cost <= MOST_COST
                if is_unknown or any(
                    each.text == word and each.score >= readings[0].score - MARGIN for each in readings
                ):
                    found.append(Respelling(form, 0, reached[0].rules if reached else (Rule(form, word),)))
        return found


def _cheapest(word: str, engine: Engine, seen: list[Respelling]) -> list[Respelling]:
    variants = engine.variants(word, Heuristic(width=WIDTH, margin=MOST_COST))
    return [each for each in [*seen, *variants] if each.text != word.lower()]
