"""How likely a string of letters is in a language: n-grams, interpolated after Witten and Bell."""

from collections import Counter
from collections.abc import Iterable
from math import log

from language.spelling.rules import END, START

HISTORY = 4
OPENING = START * HISTORY
MOST_REMEMBERED = 500_000


class CharacterModel(dict[str, float]):
    """Gives the cost of the last letter of a string of HISTORY + 1 letters."""

    def __init__(self, words: Iterable[str]) -> None:
        padded = [OPENING + word + END for word in words]
        longest = Counter(word[place : place + HISTORY + 1] for word in padded for place in range(len(word) - HISTORY))
        self._counts: dict[str, int] = dict(longest)
        level: dict[str, int] = longest
        # As Kneser and Ney do, a shorter n-gram counts the different letters that stand before it.
        for _ in range(HISTORY):
            level = Counter(gram[1:] for gram in level)
            self._counts.update(level)
        self._totals: dict[str, int] = {}
        self._kinds = Counter(gram[:-1] for gram in self._counts)
        for gram, count in self._counts.items():
            self._totals[gram[:-1]] = self._totals.get(gram[:-1], 0) + count

    def __missing__(self, gram: str) -> float:
        probability = 0.002
        for start in range(HISTORY, -1, -1):
            if not (total := self._totals.get(history := gram[start:-1])):
                break
            kinds = self._kinds[history]
            probability = (self._counts.get(gram[start:], 0) + kinds * probability) / (total + kinds)
        if len(self) > MOST_REMEMBERED:
            self.clear()
        self[gram] = cost = -log(probability)
        return cost

    def of(self, word: str) -> float:
        padded = OPENING + word + END
        return sum([self[padded[place : place + HISTORY + 1]] for place in range(len(word) + 1)])
