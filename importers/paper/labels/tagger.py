"""One CRF of the field labeller, trained in turns with the priors of the book's words."""

from typing import NamedTuple

import numpy as np

from importers.paper.labels.attributes import TokenAttributes
from importers.paper.labels.word_priors import COLUMNS_PER_LABEL, WordPriors
from language.learning.crf import Crf, Examples, Features, Integers
from language.learning.minimising import Floats

# The rounds of the first training, and of each later one on the word priors that the one before it gave.
ROUNDS = (15, 15, 15)
# Rare fields are underrated after few examples, and a word is seldom rightly outside all fields.
RARITY_POWER = 0.5
UNLABELLED_SHARE = 0.4


class Lesson(NamedTuple):
    """The words of the examples and of a sample of the book. `shares` say how much each counts in the priors."""

    attributes: TokenAttributes
    features: Features
    exclusions: Floats
    shares: Floats
    is_example: np.ndarray


class Tagger:
    def __init__(self, lesson: Lesson, labels: Integers, weights: Floats) -> None:
        """It is taught the `labels` of the entries whose words have `weights`."""
        attributes, features, exclusions, shares, is_example = lesson
        tokens, count, taught = attributes.tokens, exclusions.shape[1], weights > 0
        self._favour = (np.bincount(labels, weights, count) + 50) ** -RARITY_POWER
        self._favour[0] *= UNLABELLED_SHARE

        starts = np.flatnonzero(tokens.position[taught] == 0)
        known = Features(features.own[taught], features.edge[taught], features.hints[taught], starts)
        dense = np.zeros((len(tokens), COLUMNS_PER_LABEL * count), np.float32)
        examples = Examples(
            known, labels[taught], weights[taught].astype(np.float32), attributes.sentences.number[taught]
        )
        self._crf = Crf(examples, dense.shape[1])
        self._crf.train(dense[taught], ROUNDS[0])
        predict = self._crf.predictor(features._replace(hints=features.hints + exclusions))
        for rounds in ROUNDS[1:]:
            chances = self._favoured(predict(dense))
            chances[is_example] = np.eye(count)[labels[is_example]]
            self._priors = WordPriors(tokens, chances * shares[:, None])
            dense = self._priors.columns(attributes)
            self._crf.train(dense[taught], rounds)

    def chances(self, attributes: TokenAttributes, features: Features) -> Floats:
        """Give a row for each word, and a column for each label."""
        return self._favoured(self._crf.predictor(features)(self._priors.columns(attributes)))

    def _favoured(self, chances: Floats) -> Floats:
        weighted = chances * self._favour
        return np.asarray(weighted / weighted.sum(axis=1, keepdims=True), np.float32)
