"""The learned field labeller: a CRF on the examples, taught further by its own labels on the book."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from msgspec.structs import replace

from importers.paper.labels.attributes import BookStatistics, TokenAttributes
from importers.paper.labels.doubt import Guess, UsualBuild, with_doubts
from importers.paper.labels.features import edge_features, own_features
from importers.paper.labels.hints import Hints
from importers.paper.labels.plain_fields import PlainFields
from importers.paper.labels.rules import RuleLabeller
from importers.paper.labels.spans import Punctuation
from importers.paper.labels.tagger import Lesson, Tagger
from importers.paper.labels.tokens import Stretches, Tokens
from language.learning.crf import Features, Integers
from language.learning.minimising import Floats
from language.text.words import WORD_OR_NUMBER
from lexicon.records import Printed

# A longer entry counts for no more than one of so many words. One long article would otherwise outweigh all the rest.
FULL_WORDS = 100
# A second tagger learns also from some entries of the book in which the first gives each word this chance.
SURE, MOST_GUESSED = 0.75, 300
# Such an entry counts for this share of an example, and the first tagger's chances for this share of the second's.
GUESSED_SHARE, FIRST_SAY = 0.5, 0.3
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
        self._plain, self._usual = PlainFields(examples, rules, self._hints.numbers_count_up), UsualBuild(examples)
        features = self._features(attributes)

        is_example = tokens.entry < len(examples)
        gold = tokens.span_codes(lambda entry: entry.label, self._numbers) * is_example
        shares = _shares(tokens, gold[is_example])
        lesson = Lesson(attributes, features, self._hints.exclusions(attributes), shares, is_example)
        self._taggers = [Tagger(lesson, gold, shares * is_example)]

        (chances,) = self._chances(attributes, features)
        if (is_sure := _sure_entries(tokens, chances.max(axis=1) * ~is_example)).any():
            guessed = np.where(is_example, gold, chances.argmax(axis=1))
            self._taggers.append(Tagger(lesson, guessed, shares * (is_example + GUESSED_SHARE * is_sure)))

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
        attributes = TokenAttributes(tokens, self._statistics)
        chances = self._chances(attributes, self._features(attributes))
        ranked = np.argsort(-(FIRST_SAY * chances[0] + chances[-1]), axis=1)[:, :2]
        best = ranked[:, 0]
        # The second tagger has been taught its own guesses, and is too sure of them.
        sureness = np.min([each[np.arange(len(best)), best] for each in chances], axis=0)
        names = np.array(self._labels)
        places = tokens.starts.tolist(), tokens.ends.tolist()
        words = list(zip(*places, names[best].tolist(), strict=True))
        guesses = list(map(Guess, *places, names[best].tolist(), names[ranked[:, -1]].tolist(), sureness.tolist()))

        for entry, first, length in zip(entries, tokens.firsts, tokens.lengths, strict=True):
            spans = self._punctuation.spans(entry, words[first : first + length])
            labelled = with_doubts(replace(entry, label=spans), guesses[first : first + length])
            yield self._usual.with_doubts(self._plain.added_to(labelled))

    def _chances(self, attributes: TokenAttributes, features: Features) -> list[Floats]:
        features = features._replace(hints=features.hints + self._hints.exclusions(attributes))
        found = []
        for tagger in self._taggers:
            chances = tagger.chances(attributes, features)
            if (more := self._hints.quotation_scores(attributes, chances.argmax(axis=1))) is not None:
                chances = tagger.chances(attributes, features._replace(hints=features.hints + more))
            found.append(chances)
        return found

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


def _sure_entries(tokens: Tokens, sureness: Floats) -> np.ndarray:
    """Say of each word whether it is in one of them. They are taken evenly from the whole book."""
    sure = np.flatnonzero(np.minimum.reduceat(sureness, tokens.firsts) > SURE)
    return np.isin(tokens.entry, sure[:: len(sure) // MOST_GUESSED + 1])


def _shares(tokens: Tokens, gold: Integers) -> Floats:
    """An example that is mostly unlabelled was probably left unfinished, and counts for little."""
    is_labelled = np.append(gold > 0, np.ones(len(tokens) - len(gold)))
    entries = Stretches(tokens, tokens.position == 0)
    finished = np.maximum(entries.sums(is_labelled) / entries.length, 0.05)
    return np.asarray(np.minimum(1, FULL_WORDS / entries.length) * finished**2, np.float32)
