"""Telling close languages, dialects and periods apart by their n-grams.

Ridge regression on TF-IDF and naive Bayes each score the labels. Cross-validation gives the weights that make chances
of
the two, and the limit under which a text is unknown.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import regex
from scipy import sparse

from language.errors import InputError
from language.files.cells import rows_of
from language.learning.logistic import Weights, chances, columns_of, matrix_of
from language.learning.model_files import ModelFile
from language.learning.ranking import fitted

UNKNOWN = "unknown"
LONGEST_GRAM, LONGEST_TEXT, MOST_LABELS, MOST_GRAMS = 4, 2000, 100, 400_000
PARTS, ROUNDS, PENALTY, SMOOTHING = 4, 20, 0.3, 0.1
# The share of right answers that may be lost to "unknown".
SACRIFICED = 0.05


class IdentifierModel(ModelFile, kw_only=True):
    format: str = "lemmary-identifier"
    version: int = 1
    labels: list[str]
    # For each n-gram its IDF, and for each label its ridge weight and its count.
    grams: Weights
    mixing: dict[str, float]
    least_familiarity: float
    accuracy: float

    @property
    def summary(self) -> str:
        return f"Labels: {', '.join(self.labels)}. Right in cross-validation: {self.accuracy:.1%}."


class Identification(NamedTuple):
    label: str
    confidence: float
    is_known: bool
    familiarity: float


def read_examples(path: Path, encoding: str = "") -> list[tuple[str, str]]:
    examples: list[tuple[str, str]] = []
    for number, cells in rows_of(path, [("label", "language", "dialect"), ("text", "line", "sentence")], encoding):
        label, text, *_ = [*cells, "", ""]
        if label and text:
            examples.append((label, text))
        elif (label or text) and (examples or number > 3):
            raise InputError(f"{path.name}, line {number}: expected a label and a text, parted by a tab.")
    return examples


def grams_of(text: str) -> list[str]:
    """Give each once. A word and a pair of words are in brackets."""
    words = text[:LONGEST_TEXT].split()
    text = f" {' '.join(words)} "
    lower = text.lower()
    grams = [lower[at : at + size] for size in range(1, LONGEST_GRAM + 1) for at in range(len(lower) - size + 1)]
    grams += [text[at : at + 2] for at in range(len(text))] if lower != text else []
    words = regex.findall(r"[\w\p{M}]+|\S", lower)
    return list(dict.fromkeys([*grams, *(f"[{word}]" for word in words), *map("[{} {}]".format, words, words[1:])]))


def _weighted(matrix: sparse.csr_array, idf: np.ndarray) -> sparse.csr_array:
    lengths = np.sqrt(matrix @ (idf * idf)) + 1e-9
    return sparse.csr_array(matrix * idf[None, :] * (1 / lengths)[:, None], dtype=np.float32)


def _table(matrix: sparse.csr_array, targets: np.ndarray) -> np.ndarray:
    """The regression is solved by conjugate gradients, for all labels at once."""
    holders = matrix.sum(0)
    idf = (np.log((1 + len(targets)) / (1 + holders)) + 1) * (holders > 0)
    rows = _weighted(matrix, idf)
    turned, residue = rows.T.tocsr(), targets - targets.mean(0)
    dual, direction, size = np.zeros_like(targets), residue, (residue * residue).sum(0) + 1e-12
    for _ in range(ROUNDS):
        product = rows @ (turned @ direction) + PENALTY * direction
        step = size / ((direction * product).sum(0) + 1e-12)
        dual, residue = dual + step * direction, residue - step * product
        earlier, size = size, (residue * residue).sum(0) + 1e-12
        direction = residue + size / earlier * direction
    return np.column_stack([idf, turned @ dual, np.minimum(matrix.T @ targets, 60_000)]).astype(np.float32)


class _Scorer:
    def __init__(self, table: np.ndarray) -> None:
        self.idf, (self.ridge, counts) = table[:, 0], np.split(table[:, 1:], 2, axis=1)
        self.bayes = np.log((counts + SMOOTHING) / (counts.sum(0) + SMOOTHING * (self.idf > 0).sum()))
        self.bayes = (self.bayes - self.bayes.mean(1, keepdims=True)) * (self.idf > 0)[:, None]
        self._has = (counts > 0).astype(np.float32)

    def figures(self, matrix: sparse.csr_array, sizes: np.ndarray) -> dict[str, np.ndarray]:
        """`sizes` count all the n-grams of each text, the new ones too."""
        ridge, sizes = _weighted(matrix, self.idf) @ self.ridge, sizes[:, None] + 1
        figures = {"ridge": ridge, "bayes": matrix @ self.bayes / np.sqrt(sizes), "covered": matrix @ self._has / sizes}
        return figures | {"long ridge": ridge * np.log(sizes / 200)}


def _judged(figures: dict[str, np.ndarray], mixing: dict[str, float]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Give each text's best label, its chance, and how familiar the text is as one of that label."""
    biases = np.array([mixing.get(str(place), 0) for place in range(figures["ridge"].shape[1])])
    found = chances(sum(mixing.get(name, 0) * values for name, values in figures.items()) + biases)
    best = np.arange(len(found)), found.argmax(1)
    return best[1], found[best], figures["ridge"][best] + figures["covered"][best]


def learn(
    examples: Sequence[tuple[str, str]], progress: Callable[[str, int], None] = lambda *_: None
) -> IdentifierModel:
    spellings = {
        label.casefold(): label for label, _ in reversed(Counter(label for label, _ in examples).most_common())
    }
    examples = list(dict.fromkeys((spellings[label.casefold()], text) for label, text in examples))
    counts = Counter(label for label, _ in examples)
    if not 2 <= len(counts) <= MOST_LABELS or min(counts.values()) < 2 or UNKNOWN in counts:
        found = ", ".join(f"{label[:20]} ({count})" for label, count in counts.most_common()[:-6:-1]) or "none"
        raise InputError(
            f'Give 2 to {MOST_LABELS} labels other than "{UNKNOWN}", each with two texts or more. A label stands '
            f"before its text. The rarest: {found}."
        )
    labels, names = sorted(counts), dict[str, int]()
    examples.sort(key=lambda example: example[0])
    matrix = matrix_of((columns_of(grams_of(text), names) for _, text in examples), names)
    sizes, kept = matrix.sum(1), np.sort(np.argsort(-matrix.sum(0), kind="stable")[:MOST_GRAMS])
    matrix, right = matrix[:, kept], np.array([labels.index(label) for label, _ in examples])
    targets, parts = np.eye(len(labels), dtype=np.float32)[right], np.arange(len(right)) % PARTS

    figures: dict[str, np.ndarray] = {}
    for part in range(PARTS):
        progress("cross-validating", part)
        held = parts == part
        for name, values in _Scorer(_table(matrix[~held], targets[~held])).figures(matrix[held], sizes[held]).items():
            figures.setdefault(name, np.zeros_like(targets))[held] = values
    cases = [
        (
            [
                {name: float(values[row, label]) for name, values in figures.items()} | {str(label): 1.0}
                for label in range(len(labels))
            ],
            int(right[row]),
        )
        for row in range(0, len(right), len(right) // 5000 + 1)
    ]
    mixing = fitted(cases, {"ridge": 5.0})
    best, _, familiarity = _judged(figures, mixing)
    least = float(np.quantile(familiarity[best == right], SACRIFICED)) if (best == right).any() else 0
    listed = list(names)
    grams = Weights.of((listed[place] for place in kept), _table(matrix, targets))
    return IdentifierModel(
        labels=labels, grams=grams, mixing=mixing, least_familiarity=least, accuracy=float((best == right).mean())
    )


class Identifier:
    def __init__(self, model: IdentifierModel) -> None:
        self.model, self._names, self._scorer = model, model.grams.places(), _Scorer(model.grams.matrix())

    def _numbers(self, grams: list[str]) -> list[int]:
        return [number for number in map(self._names.get, grams) if number is not None]

    def answers(self, texts: Sequence[str]) -> Iterator[Identification]:
        for start in range(0, len(texts), 1000):
            grams = list(map(grams_of, some := texts[start : start + 1000]))
            figures = self._scorer.figures(
                matrix_of(map(self._numbers, grams), self._names), np.array(list(map(len, grams)))
            )
            for text, best, chance, familiarity in zip(some, *_judged(figures, self.model.mixing), strict=True):
                is_known = bool(familiarity >= self.model.least_familiarity) and any(map(str.isalpha, text))
                yield Identification(self.model.labels[best], round(float(chance), 3), is_known, float(familiarity))

    def deciding(self, text: str, label: str, count: int = 8) -> list[str]:
        """Give the text's n-grams that speak most for the label."""
        scorer, column = self._scorer, self.model.labels.index(label)
        gains = {place: scorer.idf[place] * scorer.ridge[place, column] for place in self._numbers(grams_of(text))}
        best = sorted(gains, key=lambda place: -gains[place])[:count]
        return [self.model.grams.names[place].replace(" ", "_") for place in best if gains[place] > 0]
