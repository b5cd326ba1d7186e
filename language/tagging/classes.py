"""A word's class among its neighbours, in two passes. The second sees what the first made of the whole text."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from language.learning.logistic import Weights, chances, fit, many_classes, matrix_of
from language.learning.minimising import Floats
from language.tagging.evidence import Evidence

PENALTY, ROUNDS = 0.7, 35
# What it adds to a class that a dictionary or a table of endings gives, for a word that the training text lacks.
GIVEN = 6.0
_EDGE = Evidence("", 9, "edge", [], {}, set())


class Observation(NamedTuple):
    text: str
    evidence: Evidence


Text = Sequence[Sequence[Observation]]
Numbers = Callable[[list[str]], list[int]]


def _first(text: Text, numbers: Numbers) -> Iterator[list[int]]:
    roles: dict[int, list[list[int]]] = {}

    def of(word: Evidence) -> list[list[int]]:
        """Give its features as the word itself, and as each of four neighbours."""
        if id(word) not in roles:
            near = [word.form, f"-{word.form[-2:]}", f"={word.outline}", *word.features[2:3]]
            names = [
                [f"{side} {each}" for each in near[skipped:]]
                for side, skipped in (("<", 0), (">", 0), ("<<", 2), (">>", 2))
            ]
            roles[id(word)] = [numbers(each) for each in (word.features, *names)]
        return roles[id(word)]

    for sentence in text:
        words = [_EDGE, _EDGE, *(token.evidence for token in sentence), _EDGE, _EDGE]
        own = list(map(of, words))
        for place, (written, word) in enumerate(sentence, 2):
            before, after = words[place - 1], words[place + 1]
            case = f"{written[:1].isupper()} {written[1:].isupper()} {before.form[:1].isalnum()} {not word.times}"
            pairs = [f"case {case}", f"{before.outline} < {word.outline}", f"{word.outline} > {after.outline}"]
            if word.times > 2:
                pairs += [f"{before.form} < {word.form}", f"{word.form} > {after.form}"]
            yield (
                own[place][0]
                + own[place - 1][1]
                + own[place + 1][2]
                + own[place - 2][3]
                + own[place + 2][4]
                + numbers(pairs)
            )


def _second(text: Text, first: Floats, numbers: Numbers) -> Iterator[list[int]]:
    elsewhere: dict[str, list[tuple[int, int]]] = {}
    best = first.argmax(1).tolist()
    for place, token in enumerate(token for sentence in text for token in sentence):
        if not token.evidence.times and len(own := elsewhere.setdefault(token.evidence.form, [])) < 4:
            own.append((place, best[place]))
    start = 0
    for sentence in text:
        found = [-1, -1, *best[start : start + len(sentence)], -1, -1]
        for place, (_, word) in enumerate(sentence):
            earlier, before, _, after, later = found[place : place + 5]
            names = [
                f"2< {before}",
                f"2> {after}",
                f"2<< {earlier} {before}",
                f"2>> {after} {later}",
                f"2<> {before} {after}",
            ]
            names += [f"2< {before} {word.outline}", f"2> {after} {word.outline}"]
            if word.times > 2:
                names += [f"2< {before} {word.form}", f"2> {after} {word.form}"]
            names += {f"2= {name}": 0 for other, name in elsewhere.get(word.form, ()) if other != start + place}
            yield numbers(names)
        start += len(sentence)


def learn_passes(text: Text, targets: np.ndarray, width: int, progress: Callable[[str, int], None]) -> list[Weights]:
    names: dict[str, int] = {}

    def numbers(features: list[str]) -> list[int]:
        return [names.setdefault(each, len(names)) for each in features]

    def fitted(matrix: sparse.csr_array, rows: np.ndarray | slice, rounds: int) -> tuple[np.ndarray, Floats]:
        progress("learning the word classes", 0)
        kept = np.flatnonzero(matrix[rows].sum(0) > 1)
        return kept, fit(matrix[rows][:, kept], many_classes(targets[rows], width), PENALTY, rounds)

    def packed(kept: np.ndarray, weights: Floats) -> Weights:
        listed = list(names)
        return Weights.of((listed[place] for place in kept), weights)

    matrix = matrix_of(_first(text, numbers), names)
    # The second pass must learn from guesses as poor as those for a new text.
    guesses, halves = np.zeros((len(targets), width), np.float32), np.arange(len(targets)) // 500 % 2
    for half in (0, 1) if halves.any() else ():
        kept, weights = fitted(matrix, halves != half, ROUNDS // 2)
        guesses[halves == half] = matrix[halves == half][:, kept] @ weights
    first = packed(*fitted(matrix, slice(None), ROUNDS // 2))
    more = matrix_of(_second(text, guesses, numbers), names)
    matrix.resize(more.shape)
    return [first, packed(*fitted(matrix + more, slice(None), ROUNDS))]


class Classifier:
    def __init__(self, classes: list[str], passes: list[Weights]) -> None:
        self._classes = {name: place for place, name in enumerate(classes)}
        first, second = passes
        self._names, self._second = second.places(), second.matrix()
        self._first = np.zeros_like(self._second)
        self._first[[self._names[name] for name in first.names]] = first.matrix()

    def _numbers(self, features: list[str]) -> list[int]:
        return [number for number in map(self._names.get, features) if number is not None]

    def chances(self, text: Text) -> Floats:
        matrix = matrix_of(_first(text, self._numbers), self._names)
        given = np.zeros((matrix.shape[0], len(self._classes)), np.float32)
        for place, (_, word) in enumerate(token for sentence in text for token in sentence):
            if word.given and not word.times:
                given[place, [self._classes[name] for name in word.given if name in self._classes]] = GIVEN
        more = matrix_of(_second(text, matrix @ self._first + given, self._numbers), self._names)
        return chances((matrix + more) @ self._second + given)
