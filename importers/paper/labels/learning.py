"""The learned field labeller: a CRF on the examples, taught further by its own labels on the book."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from msgspec.structs import replace

from importers.paper.labels.attributes import BookStatistics, TokenAttributes
from importers.paper.labels.doubt import FieldOrder, Guess, with_doubts
from importers.paper.labels.features import edge_features, own_features
from importers.paper.labels.hints import Hints
from importers.paper.labels.plain_fields import PlainFields
from importers.paper.labels.rules import RuleLabeller
from importers.paper.labels.spans import Punctuation
from importers.paper.labels.tokens import Stretches, Tokens
from importers.paper.labels.word_priors import COLUMNS_PER_LABEL, WordPriors
from language.learning.crf import Crf, Examples, Features, Integers
from language.learning.minimising import Floats
from language.text.words import WORD_OR_NUMBER
from lexicon.records import Printed

# The rounds of the first training, and of each later one on the word priors that the one before it gave.
ROUNDS = (15, 15, 15)
# A longer entry counts for no more than one of so many words. One long article would otherwise outweigh all the rest.
FULL_WORDS = 100
# Rare fields are underrated after few examples, and a word is seldom rightly outside all fields.
RARITY_POWER = 0.5
UNLABELLED_SHARE = 0.4
# About so many characters of a book are labelled at once, and so many are learned from.
BATCH = 250_000
SAMPLE = 400_000


class LearnedLabeller:
    def __init__(self, examples: Sequence[Printed], sample: Sequence[Printed], rules: RuleLabeller) -> None:
        """`sample` is unlabelled text of the book, and `rules` are a profile's."""
        examples, sample = _with_words(examples), _with_words(sample)
        self._examples = {example.text: example for example in examples}
        self._labels = ["", *sorted({label for example in examples for _, _, label in example.label})]
        self._numbers = {label: number for number, label in enumerate(self._labels)}
        self._punctuation = Punctuation(examples)

        tokens = Tokens([*examples, *sample])
        self._statistics = BookStatistics(tokens)
        attributes = TokenAttributes(tokens, self._statistics)
        self._hints = Hints(examples, TokenAttributes(Tokens(examples), self._statistics), self._labels, rules)
        self._plain, self._order = PlainFields(examples, rules, self._hints.numbers_count_up), FieldOrder(examples)
        features = self._features(attributes)

        size = int(tokens.lengths[: len(examples)].sum())
        gold = tokens.span_codes(lambda entry: entry.label, self._numbers)[:size]
        shares = _shares(tokens, gold)
        self._favour = (np.bincount(gold, shares[:size], len(self._labels)) + 50) ** -RARITY_POWER
        self._favour[0] *= UNLABELLED_SHARE

        known = Features(
            features.own[:size], features.edge[:size], features.hints[:size], tokens.firsts[: len(examples)]
        )
        dense = np.zeros((len(tokens), COLUMNS_PER_LABEL * len(self._labels)), np.float32)
        self._crf = Crf(Examples(known, gold, shares[:size], attributes.sentences.number[:size]), dense.shape[1])
        self._crf.train(dense[:size], ROUNDS[0])
        predict = self._crf.predictor(features._replace(hints=features.hints + self._hints.exclusions(attributes)))
        for rounds in ROUNDS[1:]:
            chances = self._favoured(predict(dense))
            chances[:size] = np.eye(len(self._labels))[gold]
            self._priors = WordPriors(tokens, chances * shares[:, None])
            dense = self._priors.columns(attributes)
            self._crf.train(dense[:size], rounds)

    def label(self, entries: Iterable[Printed]) -> Iterator[Printed]:
        """An entry that has labels keeps them, and one that is among the examples gets the example's."""
        for batch in _batches(entries):
            waiting = _with_words([entry for entry in batch if not entry.label and entry.text not in self._examples])
            done = dict(zip(map(id, waiting), self._labelled(waiting), strict=True)) if waiting else {}
            for entry in batch:
                if not entry.label and entry.text in self._examples:
                    example = self._examples[entry.text]
                    yield replace(entry, label=example.label, attached=example.attached, doubts=[], confidence=1.0)
                else:
                    yield done.get(id(entry), entry)

    def _labelled(self, entries: list[Printed]) -> Iterator[Printed]:
        tokens = Tokens(entries)
        chances = self._chances(TokenAttributes(tokens, self._statistics))
        ranked = np.argsort(-chances, axis=1)[:, :2]
        best = ranked[:, 0]
        sureness = chances[np.arange(len(best)), best]
        names = np.array(self._labels)
        places = tokens.starts.tolist(), tokens.ends.tolist()
        words = list(zip(*places, names[best].tolist(), strict=True))
        guesses = list(map(Guess, *places, names[best].tolist(), names[ranked[:, -1]].tolist(), sureness.tolist()))

        for entry, first, length in zip(entries, tokens.firsts, tokens.lengths, strict=True):
            spans = self._punctuation.spans(entry, words[first : first + length])
            labelled = with_doubts(replace(entry, label=spans), guesses[first : first + length])
            yield self._order.with_doubts(self._plain.added_to(labelled))

    def _chances(self, attributes: TokenAttributes) -> Floats:
        features, dense = self._features(attributes), self._priors.columns(attributes)
        features = features._replace(hints=features.hints + self._hints.exclusions(attributes))
        chances = self._favoured(self._crf.predictor(features)(dense))
        if (more := self._hints.quotation_scores(attributes, chances.argmax(axis=1))) is None:
            return chances
        return self._favoured(self._crf.predictor(features._replace(hints=features.hints + more))(dense))

    def _favoured(self, chances: Floats) -> Floats:
        weighted = chances * self._favour
        return np.asarray(weighted / weighted.sum(axis=1, keepdims=True), np.float32)

    def _features(self, attributes: TokenAttributes) -> Features:
        tokens = attributes.tokens
        by_rules = self._hints.by_rules(tokens)
        own, edge = own_features(attributes, by_rules), edge_features(attributes, by_rules)
        return Features(own, edge, self._hints.scores(tokens, by_rules), tokens.firsts)


def sample_of(entries: Iterable[Printed]) -> list[Printed]:
    """Take entries evenly from the whole book. `entries` is gone through twice."""
    step = sum(len(entry.text) for entry in entries) // SAMPLE + 1
    return [replace(entry, label=[]) for place, entry in enumerate(entries) if place % step == 0]


def _with_words(entries: Sequence[Printed]) -> list[Printed]:
    return [entry for entry in entries if WORD_OR_NUMBER.search(entry.text)]


def _batches(entries: Iterable[Printed]) -> Iterator[list[Printed]]:
    batch: list[Printed] = []
    length = 0
    for entry in entries:
        batch.append(entry)
        length += len(entry.text)
        if length >= BATCH:
            yield batch
            batch, length = [], 0
    yield batch


def _shares(tokens: Tokens, gold: Integers) -> Floats:
    """An example that is mostly unlabelled was probably left unfinished, and counts for little."""
    is_labelled = np.append(gold > 0, np.ones(len(tokens) - len(gold)))
    entries = Stretches(tokens, tokens.position == 0)
    finished = np.maximum(entries.sums(is_labelled) / entries.length, 0.05)
    return np.asarray(np.minimum(1, FULL_WORDS / entries.length) * finished**2, np.float32)
