"""What speaks for a variant, as named figures, and the weights that make a score of them."""

from collections import Counter
from math import log1p

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from language.learning.ranking import Features
from language.spelling.engine import Engine, Heuristic, Respelling, as_a_whole
from language.spelling.letters import CharacterModel
from language.spelling.rules import Rule, RuleSet
from language.spelling.vocabulary import WORDS_FOR_LETTERS, Vocabulary

# For rules that come with no pairs to learn the weights from.
WRITTEN = {"rules": -1.0, "letters": -0.35, "zipf": 0.7, "counted": 1.0, "known": 4.0, "guessed": 3.0}
SLIP = 9.0
DISCOVERED = {"by no rule": -4.0, "rules": -1.0, "letters": -0.3, "zipf": 0.6, "known": 3.0, "same": 1.0}


class Ranker:
    def __init__(self, rules: RuleSet, vocabulary: Vocabulary) -> None:
        self.engine, self._vocabulary, self._pairs = Engine(rules.rules), vocabulary, rules.pairs
        self._weights = rules.weights or (WRITTEN if rules.origin == "written" else DISCOVERED)
        self._counts: Counter[str] = Counter()
        self._spellings: dict[str, list[str]] = {}
        # The old words of the pairs, by themselves and by what is left of them without one letter.
        self._near: dict[str, list[str]] = {}
        for old, forms in rules.pairs.items():
            self._counts.update(forms)
            for form in forms:
                self._spellings.setdefault(form, []).append(old)
            for key in _shortened(old):
                self._near.setdefault(key, []).append(old)
        if rules.pairs:
            self._own = CharacterModel(self._counts)
            self._letters = CharacterModel([*self._counts, *self._counts, *vocabulary.common(WORDS_FOR_LETTERS)])
            self._guide = Heuristic(sorted([*vocabulary.sorted_words, *self._counts]), 1.5, self._letters, 0.4, 10, 8)
        else:
            self._letters = vocabulary.letters
            # One slip leaves a word's first two letters or its last two as they are.
            self._common: dict[str, list[str]] = {}
            for common in vocabulary.common(2 * WORDS_FOR_LETTERS):
                for key in _ends(common):
                    self._common.setdefault(key, []).append(common)
            self._guide = Heuristic(vocabulary.sorted_words, 2, self._letters, 0.35, 16, 14)

    def candidates(self, word: str, with_optional: bool = True) -> list[tuple[Respelling, Features]]:
        variants = {each.text: each for each in self.engine.variants(word, self._guide, with_optional)}
        word, best = word.lower(), min(each.cost for each in variants.values())
        is_bound = any(rule.obligatory for each in variants.values() for rule in each.rules)
        by_analogy: Counter[str] = Counter()
        for old in {old for key in _shortened(word) for old in self._near.get(key, ())} if self._pairs else ():
            by_analogy.update(self._pairs[old].keys())
        others = sorted(by_analogy, key=lambda text: (-by_analogy[text], text))[:5]
        if self._weights is not WRITTEN:
            others.append(word)
        found = [(each, self._features(word, each.text) | {"rules": each.cost - best}) for each in variants.values()]
        found += [
            (as_a_whole(word, text), self._features(word, text) | {"by no rule": 1})
            for text in dict.fromkeys(others)
            if text not in variants and not is_bound
        ]
        if self._weights is WRITTEN and with_optional and not any(features["known"] for _, features in found):
            found += self._corrected(word, list(variants.values())[:2], best)
        for variant, features in found if self._pairs else ():
            features["analogy"] = log1p(by_analogy[variant.text])
        return found

    def _corrected(self, word: str, variants: list[Respelling], best: float) -> list[tuple[Respelling, Features]]:
        """Give the common words that are one slip from a variant, since no rules foresee every error of OCR."""
        found: dict[str, tuple[Respelling, Features]] = {}
        for variant in variants if len(word) > 3 else ():
            alike = [common for key in _ends(variant.text) for common in self._common.get(key, ())]
            for text, _, _ in process.extract(
                variant.text, alike, scorer=Levenshtein.distance, score_cutoff=1, limit=4
            ):
                corrected = Respelling(text, variant.cost + SLIP, (*variant.rules, Rule(variant.text, text, cost=SLIP)))
                found.setdefault(text, (corrected, self._features(word, text) | {"rules": corrected.cost - best}))
        return [each for each in found.values() if each[1]["known"]]

    def _features(self, word: str, text: str) -> Features:
        lemmas, zipf = self._vocabulary.lemmas(text), self._vocabulary.zipf(text)
        is_known = bool(lemmas) and not lemmas[0].is_guess
        features: Features = {
            "letters": self._letters.of(text),
            "zipf": zipf,
            "counted": zipf > 0,
            "known": is_known,
            "guessed": bool(lemmas) and not is_known,
            "same": text == word,
            "same and known": text == word and is_known,
        }
        if self._pairs:
            nearest = min(
                (Levenshtein.normalized_distance(word, old) for old in self._spellings.get(text, ())[:30]), default=0
            )
            features |= {
                "own letters": self._own.of(text),
                "length": len(text) - len(word),
                "distance": Levenshtein.distance(word, text),
                "seen": text in self._counts,
                "times seen": log1p(self._counts[text]),
                "spellings": log1p(len(self._spellings.get(text, ()))),
                "unlike its spellings": nearest,
                "seen and known": is_known and text in self._counts,
                "same and common": zipf * (text == word),
                "long and known": is_known * len(text) / 10,
                "short and common": zipf / len(text),
                "spaces": text.count(" "),
            }
        return features

    def ranked(self, word: str, with_optional: bool = True) -> list[tuple[Respelling, float]]:
        weights = self._weights
        scored = [
            (variant, sum([weights.get(name, 0) * value for name, value in features.items()]))
            for variant, features in self.candidates(word, with_optional)
        ]
        return sorted(scored, key=lambda pair: -pair[1])


def _ends(word: str) -> tuple[str, str]:
    return f"{word[:2]}-", f"-{word[-2:]}"


def _shortened(word: str) -> set[str]:
    if not 3 < len(word) < 30:
        return {word}
    return {word, *(word[:place] + word[place + 1 :] for place in range(len(word)))}
