"""Tagging and lemmatising with a model."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from math import exp
from typing import NamedTuple

from language.files.conllu import EMPTY
from language.spelling.vocabulary import lemmas_of
from language.tagging.boundaries import Retokeniser
from language.tagging.bridging import Readings
from language.tagging.classes import Classifier, Observation
from language.tagging.evidence import CandidateFinder, Evidence
from language.tagging.full_tags import FullTags
from language.tagging.lexicon import Lexicon
from language.tagging.model import Tag, TaggerModel

LEAST_CHANCE, MOST_REMEMBERED = 0.02, 100_000


class Prediction(NamedTuple):
    """`confidence` is that of the lemma and the class together."""

    lemma: str
    tag: Tag
    confidence: float


class Tagger:
    """A `dictionary` gives the readings of the forms that it has."""

    def __init__(self, model: TaggerModel, dictionary: Readings = lambda _: ()) -> None:
        self.model, words = model, dict(model.words)
        lexicon = Lexicon(words, model.lemma_rules, model.variant_rules, lemmas_of(model.language))
        self._finder = CandidateFinder(lexicon, model.language, model.bridge, dictionary)
        self._classifier, self._tags = Classifier(model.classes, model.passes), FullTags(words, model.transitions)
        self._evidence: dict[str, Evidence] = {}
        self._lemmas: dict[tuple[str, str], list[tuple[str, float]]] = {}
        self.hyperlemma = lru_cache(MOST_REMEMBERED)(self._finder.hyperlemma)

    def class_of(self, tag: Tag) -> str:
        """Give the class that a partly filled tag stands for, or `_`."""
        if tag.upos == EMPTY and tag.word_class not in self.model.classes:
            return self._classes_by_tag.get(tag.own, EMPTY) if tag.own != EMPTY else EMPTY
        return tag.word_class

    @cached_property
    def _classes_by_tag(self) -> dict[str, str]:
        return {word.tag.own: word.tag.word_class for word, _ in sorted(self.model.words, key=lambda pair: pair[1])}

    @cached_property
    def retokeniser(self) -> Retokeniser:
        return Retokeniser(self.model)

    def tag(
        self, sentences: Sequence[Sequence[str]], top: int = 1, fixed: Sequence[Sequence[str]] = ()
    ) -> list[list[list[Prediction]]]:
        """Give the best choices for each word. `fixed` has the classes that a person has set, and else `_`."""
        if len(self._evidence) > MOST_REMEMBERED:
            self._evidence, self._lemmas = {}, {}
        known = self._evidence
        known |= self._finder.evidence(list({word.lower() for each in sentences for word in each} - known.keys()))
        text = [[Observation(word, known[word.lower()]) for word in each] for each in sentences]
        rows = iter(self._classifier.chances(text).tolist())
        results = []
        for number, sentence in enumerate(text):
            classes = []
            for place in range(len(sentence)):
                ranked = sorted(zip(next(rows), self.model.classes, strict=True), reverse=True)[:top]
                classes.append([(1.0, name)] if fixed and (name := fixed[number][place]) != EMPTY else ranked)
            tags = self._tags.best(
                [(token.evidence.form, own[0][1]) for token, own in zip(sentence, classes, strict=True)]
            )
            results.append([self._choices(*each, top) for each in zip(sentence, classes, tags, strict=True)])
        return results

    def _choices(self, token: Observation, classes: list[tuple[float, str]], best: Tag, top: int) -> list[Prediction]:
        first, *others = (
            Prediction(
                self._finder.lexicon.cased(lemma, name, token.text),
                self._tags.options(token.evidence.form, name)[0][0] if place else best,
                round(chance * share, 3),
            )
            for place, (chance, name) in enumerate(classes)
            if not place or chance > LEAST_CHANCE
            for lemma, share in self._ranked(token, name)[:top]
        )
        likely = [first, *(each for each in others if each.confidence > LEAST_CHANCE)]
        return sorted(likely, key=lambda each: -each.confidence)[:top]

    def _ranked(self, token: Observation, word_class: str) -> list[tuple[str, float]]:
        if found := self._lemmas.get(key := (token.text.lower(), word_class)):
            return found
        weights = self.model.lemma_weights
        scores = {
            lemma: sum([weights.get(name, 0) * value for name, value in features.items()])
            for lemma, features in self._finder.candidates(token.evidence, word_class).items()
        }
        ranked = sorted(scores, key=lambda lemma: -scores[lemma])[:5]
        shares = [exp(scores[lemma] - scores[ranked[0]]) for lemma in ranked]
        self._lemmas[key] = found = [(lemma, share / sum(shares)) for lemma, share in zip(ranked, shares, strict=True)]
        return found
