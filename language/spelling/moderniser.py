"""The modern forms of old words, with their lemmas and credibility, alone or among their neighbours."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property, lru_cache
from math import log
from typing import NamedTuple

from language.spelling.engine import Respelling, as_a_whole, lowered
from language.spelling.ranking import Ranker
from language.spelling.rules import RuleSet
from language.spelling.vocabulary import ModernLemma, Vocabulary
from language.text.words import WORD, unbroken

# How much the neighbours count, how many occurrences a form needs before its own neighbours are half believed, and
# among how many forms they choose.
NEIGHBOUR_WEIGHT, NEIGHBOUR_SMOOTHING, CONSIDERED = 0.6, 3.0, 3
# Discovered rules change a word only where one form is so far ahead of the next.
LEAD = 3.0


class ModernForm(NamedTuple):
    text: str
    score: float
    variant: Respelling
    lemmas: list[ModernLemma]

    @property
    def group(self) -> int:
        """Give the credibility group of Pretkalniņa and others, from 1, the best, to 6."""
        if not self.lemmas:
            return 5 + self.variant.is_optional
        return 1 + 2 * self.variant.is_optional + self.lemmas[0].is_guess


def cased_like(word: str, variant: Respelling) -> str:
    if word.isupper() and len(word) > 1:
        return variant.text.upper()
    first = variant.rules[0] if variant.rules else None
    is_capital = word[:1].isupper() or (
        first and first.sensitive and first.new[:1].isupper() and word.startswith(first.old)
    )
    return variant.text[:1].upper() + variant.text[1:] if is_capital else variant.text


class Moderniser:
    def __init__(self, rules: RuleSet, vocabulary: Vocabulary) -> None:
        self.rules, self.vocabulary = rules, vocabulary
        self._has_obligatory = any(rule.obligatory for rule in rules.rules)
        self.forms = lru_cache(100_000)(self._forms)
        self._scored = lru_cache(100_000)(self._scores)

    @cached_property
    def _ranker(self) -> Ranker:
        return Ranker(self.rules, self.vocabulary)

    def _forms(self, word: str, with_optional: bool = True) -> list[ModernForm]:
        """Give them best first. What the pairs have for the word goes before what the rules make of it."""
        if not WORD.search(word) and lowered(word) not in self.rules.pairs:
            return [ModernForm(word, 0, Respelling(word, 0, ()), [])]
        ranked = self._ranker.ranked(word, with_optional)
        if self.rules.origin == "discovered" and ranked[1:] and ranked[0][1] - ranked[1][1] < LEAD:
            ranked.sort(key=lambda pair: pair[0].text != word.lower())
        seen, variants = self.rules.pairs.get(lowered(word), {}), {variant.text: variant for variant, _ in ranked}
        seen = {} if any(rule.obligatory for rule in ranked[0][0].rules) else seen
        scored = [(variants.get(text) or as_a_whole(word, text), log(count)) for text, count in seen.items()]
        scored += [
            (variant, score - ranked[0][1] - 10 * bool(seen)) for variant, score in ranked if variant.text not in seen
        ]
        return [
            ModernForm(cased_like(word, variant), score, variant, self.vocabulary.lemmas(variant.text))
            for variant, score in scored
        ]

    def _scores(self, word: str, count: int) -> list[tuple[str, float]]:
        if len(seen := self.rules.pairs.get(lowered(word), {})) >= count and not self._has_obligatory:
            return [(cased_like(word, Respelling(text, 0, ())), log(times)) for text, times in seen.items()]
        return [(each.text, each.score) for each in self.forms(word)]

    def sentence(self, words: Sequence[str], count: int = 1) -> list[list[str]]:
        """Give the best forms of each word."""
        scored = [self._scored(word, count) for word in words]
        firsts = ["", *(each[0][0].lower() for each in scored), ""]
        results = []
        for place, own in enumerate(scored):
            if self.rules.neighbours and len(own) > 1:
                best = sorted(
                    own[:CONSIDERED],
                    key=lambda pair: -pair[1] - self._fit(firsts[place], pair[0].lower(), firsts[place + 2]),
                )
                own, firsts[place + 1] = best + own[CONSIDERED:], best[0][0].lower()
            results.append([text for text, _ in own[:count]])
        return results

    def text(self, text: str) -> str:
        forms = iter(self.sentence(WORD.findall(text := unbroken(text))))
        return WORD.sub(lambda _: next(forms)[0], text)

    @cached_property
    def _totals(self) -> tuple[dict[str, int], Counter[str], int]:
        """Give how often each modern form occurs, how many others stand before it, and the number of words."""
        counts = {form: sum(after.values()) for form, after in self.rules.neighbours.items()}
        return counts, Counter(form for after in self.rules.neighbours.values() for form in after), sum(counts.values())

    def _fit(self, before: str, form: str, after: str) -> float:
        """Give how much likelier the neighbours are beside this form than anywhere."""
        counts, kinds_before, total = self._totals
        if not (count := counts.get(form)):
            return 0
        following, fit = self.rules.neighbours[form], 0.0
        for other, together, kinds in (
            (before, self.rules.neighbours.get(before, {}).get(form, 0), kinds_before[form]),
            (after, following.get(after, 0), len(following)),
        ):
            if usual := counts.get(other, 0) / total:
                smoothing = NEIGHBOUR_SMOOTHING * kinds
                fit += log((together + smoothing * usual) / (count + smoothing) / usual)
        return NEIGHBOUR_WEIGHT * fit

    def misfit(self, words: Sequence[str]) -> float:
        """Give how badly the rules explain a passage: 0 if each word becomes a known one by obligatory rules."""
        best = [self.forms(word)[0] for word in words]
        return sum(1 if not each.lemmas else 0.3 * each.variant.is_optional for each in best) / max(len(best), 1)
