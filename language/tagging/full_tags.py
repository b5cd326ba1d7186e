"""The whole tag within a word's class, by the word or its ending and by the tags around it."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache
from math import log

from language.files.conllu import EMPTY
from language.tagging.model import Tag, TrainingWord

EDGE = Tag("")
LONGEST_ENDING, CONSIDERED, SMOOTHING = 4, 4, 20


class FullTags:
    def __init__(self, words: Mapping[TrainingWord, int], transitions: Sequence[tuple[Tag, Tag, int]]) -> None:
        self._by_ending: dict[tuple[str, str], Counter[Tag]] = {}
        self._counts: Counter[Tag] = Counter()
        for (form, _, tag), count in words.items():
            name, form = tag.word_class, form.lower()
            self._by_ending.setdefault((name, f"^{form}"), Counter())[tag] += 2 * count
            for size in range(min(len(form), LONGEST_ENDING) + 1):
                self._by_ending.setdefault((name, form[len(form) - size :]), Counter())[tag] += 1
        self._pairs = {(first, second): count for first, second, count in transitions}
        for first, _, count in transitions:
            self._counts[first] += count
        self._total = self._counts.total()
        self.options, self._fit = lru_cache(100_000)(self._options), lru_cache(300_000)(self._transition)
        self._commonest = lru_cache(100_000)(lambda key: self._by_ending[key].most_common(2 * CONSIDERED))

    def _options(self, form: str, word_class: str) -> list[tuple[Tag, float]]:
        chances: dict[Tag, float] = {}
        left = 1.0
        for key in (f"^{form}", *(form[len(form) - size :] for size in range(min(len(form), LONGEST_ENDING), -1, -1))):
            if left > 0.02 and (word_class, key) in self._by_ending:
                own = self._commonest((word_class, key))
                total = sum(count + 1 for _, count in own)
                for tag, count in own:
                    chances[tag] = chances.get(tag, 0) + left * count / total
                left *= len(own) / total
        best = sorted(chances.items(), key=lambda pair: -pair[1])[:CONSIDERED]
        return [(tag, log(chance)) for tag, chance in best if chance > best[0][1] / 30] or [(Tag(word_class, EMPTY), 0)]

    def _transition(self, first: Tag, second: Tag) -> float:
        usual = (self._counts[second] + 1) / (self._total + 1)
        return log((self._pairs.get((first, second), 0) / usual + SMOOTHING) / (self._counts[first] + SMOOTHING))

    def best(self, words: Sequence[tuple[str, str]]) -> list[Tag]:
        """`words` are the forms of a sentence with their classes."""
        layers: list[list[tuple[float, int, Tag]]] = [[(0, 0, EDGE)]]
        for word in words:
            last = list(enumerate(layers[-1]))
            layers.append(
                [
                    max([(score + chance + self._fit(before, tag), place, tag) for place, (score, _, before) in last])
                    for tag, chance in self.options(*word)
                ]
            )
        tags, place = [], layers[-1].index(max(layers[-1]))
        for layer in layers[:0:-1]:
            _, place, tag = layer[place]
            tags.append(tag)
        return tags[::-1]
