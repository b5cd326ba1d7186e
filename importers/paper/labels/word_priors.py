"""The prior of each field for each word and each letter trigram, by the labels that a whole book has been given so far.

This is how a few examples reach the book's whole vocabulary, and how Latin is told from German without knowing either.
"""

import numpy as np
from scipy import sparse

from importers.paper.labels.attributes import TokenAttributes
from importers.paper.labels.tokens import Tokens, hashed
from language.learning.minimising import Floats

# An entry is judged by the counts of the other folds, so that its own labels cannot confirm themselves.
FOLDS = 5
WORD_SMOOTHING = 3
TRIGRAM_SMOOTHING = 5
COLUMNS_PER_LABEL = 6


class WordPriors:
    def __init__(self, tokens: Tokens, counts: Floats) -> None:
        """`counts` has a row for each word of the text, with its weight spread over the labels."""
        self._words = {word: number for number, word in enumerate(tokens.words.types)}
        self._trigrams: dict[str, int] = {}
        for word in self._words:
            for trigram in _trigrams_of(word):
                self._trigrams.setdefault(trigram, len(self._trigrams))
        spelling = self._spelling(tokens)

        prior = (counts.sum(axis=0) + 1) / (counts.sum() + counts.shape[1])
        folds = _folds(tokens)
        self._by_word, self._by_trigram = [], []
        for fold in range(FOLDS):
            # The last row is for words that the text lacks.
            by_word = np.zeros((len(self._words) + 1, counts.shape[1]), np.float32)
            np.add.at(by_word, tokens.words.numbers[folds != fold], counts[folds != fold])
            by_trigram = spelling.T @ (by_word[:-1] / np.sqrt(np.maximum(by_word[:-1].sum(axis=1, keepdims=True), 1)))
            overall = (by_trigram.sum(axis=0) + 1) / (by_trigram.sum() + counts.shape[1])
            self._by_word.append(np.log(_smoothed(by_word, prior, WORD_SMOOTHING) / prior))
            self._by_trigram.append(np.log(_smoothed(by_trigram, prior, TRIGRAM_SMOOTHING) / overall))

    def columns(self, attributes: TokenAttributes) -> Floats:
        """Give the priors of each word and its spelling, and the means of its phrase, sentence and next phrases."""
        tokens = attributes.tokens
        spelling, folds = self._spelling(tokens), _folds(tokens)
        lengths = np.maximum(spelling.sum(axis=1), 1)[:, None] ** 0.7
        by_spelling = np.stack([spelling @ table / lengths for table in self._by_trigram])[folds, tokens.words.numbers]
        by_word = np.stack(self._by_word)[folds, tokens.words.of(lambda word: self._words.get(word, -1))]

        own = [np.maximum(by_word, -2), np.maximum(by_spelling, -2)]
        means = [
            part.sums(own[0] + own[1]) / part.length[:, None] for part in (attributes.phrases, attributes.sentences)
        ]
        phrases = attributes.phrases
        following = means[0][(phrases.last + 1) % len(tokens)] * (tokens.remaining[phrases.last] > 0)[:, None]
        preceding = means[0][phrases.first - 1] * (tokens.position[phrases.first] > 0)[:, None]
        return np.asarray(np.hstack([*own, *means, following / 2, preceding / 2]) / 2, np.float32)

    def _spelling(self, tokens: Tokens) -> sparse.csr_array:
        known = self._trigrams
        rows = [[known[each] for each in _trigrams_of(word) if each in known] for word in tokens.words.types]
        columns = [column for row in rows for column in row]
        bounds = np.cumsum([0, *map(len, rows)])
        return sparse.csr_array((np.ones(len(columns), np.float32), columns, bounds), (len(rows), len(known)))


def _trigrams_of(word: str) -> list[str]:
    word = f"^{word.lower()}$"
    return [word[place : place + 3] for place in range(len(word) - 2)]


def _folds(tokens: Tokens) -> np.ndarray:
    return np.array([hashed(entry.text) % FOLDS for entry in tokens.entries])[tokens.entry]


def _smoothed(counts: np.ndarray, prior: np.ndarray, strength: int) -> np.ndarray:
    return np.asarray((counts + strength * prior) / (counts.sum(axis=1, keepdims=True) + strength))
