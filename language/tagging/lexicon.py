"""The words of the training text, indexed for what they say of a form that may be new."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import combinations
from math import inf

import numpy as np
import regex
from rapidfuzz.distance import Levenshtein, Prefix
from rapidfuzz.process import cdist

from language.spelling.alignment import Pair
from language.spelling.engine import LONGEST_WORD, Engine, Heuristic
from language.spelling.rules import Rule
from language.tagging.model import TrainingWord
from language.text.words import fold

LONGEST_ENDING, NEAREST = 6, 6
_DOUBLED = regex.compile(r"(.)\1")
_ALIKE = str.maketrans("vwjyk", "uuiic")


@cache
def _plain(letter: str) -> str:
    return fold(letter).translate(_ALIKE) or (letter if letter == "-" else "")


@lru_cache(100_000)
def skeleton(form: str) -> str:
    """Give the form without what scribes vary most: accents, doubled letters, and u for v or i for y."""
    return _DOUBLED.sub(r"\1", "".join(map(_plain, form))) or form


def lemma_pairs(words: Iterable[TrainingWord]) -> list[Pair]:
    pairs = dict.fromkeys((word.form.lower(), word.lemma.lower()) for word in words)
    return [
        pair for pair in pairs if max(map(len, pair)) < LONGEST_WORD and Levenshtein.normalized_similarity(*pair) > 0.3
    ]


def variant_pairs(words: Iterable[TrainingWord]) -> list[Pair]:
    """Give the spellings of one lemma and tag that are close, both ways, and each with itself."""
    spellings: dict[object, dict[str, None]] = {}
    for word in words:
        spellings.setdefault((word.lemma, word.tag), {})[word.form.lower()[:LONGEST_WORD]] = None
    pairs = [
        pair
        for own in spellings.values()
        for pair in combinations(list(own)[:12], 2)
        if Levenshtein.distance(*pair) <= 1 + (len(pair[0]) > 5)
    ]
    return list(dict.fromkeys([*pairs, *((b, a) for a, b in pairs), *((a, a) for pair in pairs for a in pair)]))


def _nested(table: dict[str, Counter[str]], key: str) -> Counter[str]:
    return table.get(key) or table.setdefault(key, Counter())


class Lexicon:
    """Forms and lemmas are in lower case. `modern` are further words that a lemma may be, sorted."""

    def __init__(
        self,
        words: Mapping[TrainingWord, int],
        lemma_rules: list[Rule],
        variant_rules: list[Rule],
        modern: Sequence[str],
    ) -> None:
        self.forms: dict[str, dict[tuple[str, str], int]] = {}
        self.lemmas: dict[str, Counter[str]] = {}
        self._cased: dict[str, Counter[str]] = {}
        for (form, lemma, tag), count in words.items():
            own, name = self.forms.setdefault(form.lower(), {}), tag.word_class
            own[lemma.lower(), name] = own.get((lemma.lower(), name), 0) + count
            _nested(self.lemmas, lemma.lower())[name] += count
            _nested(self._cased, f"{name} {lemma.lower()}")[lemma] += count
            _nested(self._cased, f"{name}\t{form[:1].isupper()}")["A" if lemma[:1].isupper() else "a"] += 1
        # By a form's ending, the letters that it loses and gains to become its lemma, in each class.
        self._changes: dict[str, Counter[tuple[int, str, str]]] = {}
        for form, own in self.forms.items():
            for lemma, name in own:
                lost = len(form) - (stem := Prefix.similarity(form, lemma))
                for size in range(lost, min(len(form), LONGEST_ENDING) + 1) if stem else ():
                    ending = form[len(form) - size :]
                    (self._changes.get(ending) or self._changes.setdefault(ending, Counter()))[
                        lost, lemma[stem:], name
                    ] += 1
        self._common = cache(self._commonest)
        self.lemma_endings = Counter(f"{name} {lemma[-2:]}" for lemma, own in self.lemmas.items() for name in own)
        self.class_sizes = Counter(name for own in self.lemmas.values() for name in own)
        self._sorted = sorted(self.forms)
        self._skeletons = list(map(skeleton, self._sorted))
        self._to_lemma, self._to_variant = Engine(lemma_rules), Engine(variant_rules)
        self._lemma_guide = Heuristic(sorted([*modern, *self.lemmas]), outside=4, width=4, margin=6)

    def nearest(self, forms: Sequence[str]) -> Iterator[list[tuple[str, float]]]:
        """Give for each form the known ones that are most like it, with their likeness."""
        count = min(NEAREST, len(self._sorted))
        for start in range(0, len(forms), 500):
            keys = [skeleton(form[:LONGEST_WORD]) for form in forms[start : start + 500]]
            for key, row in zip(
                keys, cdist(keys, self._skeletons, scorer=Levenshtein.distance, dtype=np.uint8), strict=True
            ):
                near = np.flatnonzero(row <= min(int(row.min()) + 1, (len(key) + 1) // 2))
                near = near[np.argsort(row[near], kind="stable")[: 4 * count]]
                found = [(self._sorted[place], _likeness(key, self._skeletons[place])) for place in near.tolist()]
                yield sorted(found, key=lambda pair: -pair[1])[:count]

    def spellings(self, form: str) -> list[tuple[str, float]]:
        """Give the known words of which the form is a predicted spelling, with the cost of each."""
        variants = self._to_variant.variants(form, Heuristic(self._sorted, outside=inf, width=3, margin=6))
        return [(each.text, each.cost) for each in variants if each.text in self.forms and each.text != form][:3]

    def by_rules(self, form: str) -> list[tuple[str, float]]:
        return [(each.text, each.cost) for each in self._to_lemma.variants(form, self._lemma_guide)]

    def by_ending(self, form: str) -> dict[tuple[str, str], float]:
        """Give lemmas and classes with their chances. A longer ending counts for more."""
        found: dict[tuple[str, str], float] = {}
        left = 1.0
        for size in range(min(len(form) - 1, LONGEST_ENDING), -1, -1):
            if (ending := form[len(form) - size :]) in self._changes and left > 0.01:
                changes, rest = self._common(ending)
                for lost, gained, name, share in changes:
                    key = form[: len(form) - lost] + gained, name
                    found[key] = found.get(key, 0) + left * share
                left *= rest
        return found

    def _commonest(self, ending: str) -> tuple[list[tuple[int, str, str, float]], float]:
        changes = self._changes[ending]
        total = changes.total() + 1 + len(changes)
        return [(*change, count / total) for change, count in changes.most_common(8)], (1 + len(changes)) / total

    def cased(self, lemma: str, word_class: str, form: str) -> str:
        if known := self._cased.get(f"{word_class} {lemma}"):
            return max(known, key=known.__getitem__)
        usual = self._cased.get(f"{word_class}\t{form[:1].isupper()}")
        if not usual or usual["A"] <= usual["a"]:
            return lemma
        return form if form.lower() == lemma and form[:1].isupper() else lemma[:1].upper() + lemma[1:]


def _likeness(first: str, second: str) -> float:
    """A difference at the end matters less than one at the beginning."""
    shared = Prefix.similarity(first, second) / max(len(first), len(second))
    return 0.75 * Levenshtein.normalized_similarity(first, second) + 0.25 * shared
