"""What a tagger has learned, as plain values."""

from functools import lru_cache
from typing import NamedTuple

import regex
from msgspec import Struct, field

from language.files.conllu import EMPTY
from language.learning.logistic import Weights
from language.learning.model_files import ModelFile
from language.spelling.rules import Rule, RuleSet


class Tag(NamedTuple):
    """The three columns of CoNLL-U."""

    upos: str
    own: str = EMPTY
    features: str = EMPTY

    @property
    def word_class(self) -> str:
        """With no Universal Dependencies class, it is the beginning of the own tag, or of each of its joined parts."""
        return self.upos if self.upos != EMPTY or self.own == EMPTY else _class_in(self.own)


@lru_cache(10_000)
def _class_in(tag: str) -> str:
    heads = [regex.split(r"[:|.,]", part)[0] or part for part in regex.sub(r"\(.*?\)", "", tag).split("+")]
    return "+".join(head[:1] if len(head) > 8 or "--" in head else head for head in heads)


class TrainingWord(NamedTuple):
    """A word of the training text. Its `form` keeps its case."""

    form: str
    lemma: str
    tag: Tag


class EndingRule(NamedTuple):
    """A form with this ending has a lemma with that one. It may be of any lemma, or only of `lemmas`."""

    ending: str
    of_lemma: str
    word_class: str
    lemmas: tuple[str, ...] = ()


class Bridge(Struct):
    """What leads from the language of the training text to an older one."""

    spelling: RuleSet | None = None
    endings: list[EndingRule] = []
    hyperlemmas: dict[str, str] = {}


class SpacingCounts(Struct):
    """How often a scribe has joined a word to the one before it and after it, or written it with a space inside."""

    joined_before: dict[str, int] = {}
    joined_after: dict[str, int] = {}
    parted: dict[str, int] = {}


class Accuracy(Struct):
    """The shares of lemmas and of classes that were right in so many `words`, for a model `learned` from so many."""

    words: int
    lemmas: float | None
    classes: float | None
    learned: int = 0

    def __str__(self) -> str:
        shares = {"lemmas": self.lemmas, "word classes": self.classes}
        return " and ".join(f"{share:.1%} of {name}" for name, share in shares.items() if share is not None) or "none"


class TaggerModel(ModelFile, kw_only=True):
    format: str = "lemmary-tagger"
    version: int = 1
    language: str
    words: list[tuple[TrainingWord, int]]
    # From a form to its lemma, and to its other spellings.
    lemma_rules: list[Rule]
    variant_rules: list[Rule]
    classes: list[str]
    passes: list[Weights]
    lemma_weights: dict[str, float]
    transitions: list[tuple[Tag, Tag, int]]
    bridge: Bridge
    # Model files have it under this name.
    spacing: SpacingCounts = field(name="habits")
    held_out: Accuracy | None = None

    @property
    def summary(self) -> str:
        words, tags = sum(count for _, count in self.words), len({word.tag for word, _ in self.words})
        learned = f"Learned from {words:,} words, with {len(self.classes)} classes and {tags:,} tags."
        if not (test := self.held_out):
            return f"{learned} Its held-out accuracy is not known."
        return f"{learned} Held-out accuracy: {test}, on {test.words:,} words, after learning from {test.learned:,}."
