"""What the morphology on a card says, however it is written: `subst:sg:nom`, `Case=Nom|Number=Plur`, `f. gen. sg.`"""

from collections import Counter
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

import regex

from language.files.toml_files import TomlTable, checked, read_toml
from language.grammar.description import UNINFLECTED, UPOS, describe
from language.shipped import FIXTURES
from lexicon.models import Dictionary
from lexicon.records import Feature, Inference, PartOfSpeech

MORPHOLOGY = "automatic:morphology"
# Adjectives and pronouns have genders too, so this is below what the queue of doubtful classes lets pass.
BY_GENDER = 0.6
LABELS_REMEMBERED, LABELS_IN_EVIDENCE = 10_000, 5

_NAMED = regex.compile(r"(\w+)(?:\[\w+\])?=([\w,]+)")
_TOKEN = regex.compile(r"\d(?:st|nd|rd)|\d+|\p{L}[\p{L}\p{M}]*\d*")
# Only verbs have these. Pronouns have a person too, but also a case.
_OF_VERBS = frozenset({"tense", "mood", "voice", "verbForm"})


class _Table(TomlTable):
    classes: dict[str, str]
    features: dict[str, dict[str, str]]
    named: dict[str, dict[str, str]]
    beside: dict[str, dict[str, str]]


class _Terms(NamedTuple):
    classes: dict[str, str]
    features: dict[str, tuple[str, str]]
    named: dict[str, dict[str, str]]
    beside: dict[str, dict[str, str]]


class Reading(NamedTuple):
    """`upos` is empty unless the label settles it. One that `is_nominal` has a lone `n.`: a noun, or a neuter."""

    upos: str
    features: tuple[tuple[str, str], ...]
    is_nominal: bool = False

    def values_of(self, name: str) -> set[str]:
        return {value for own, value in self.features if own == name}

    def may_be(self, upos: str) -> bool:
        """A form with a case is no adverb, and no verb unless it is called a participle."""
        if self.upos:
            return self.upos == upos
        return not self.values_of("case") or upos not in {*UNINFLECTED, "VERB"}


@cache
def _terms() -> _Terms:
    table = checked(read_toml(FIXTURES / "morphology.toml"), _Table, "morphology.toml")
    classes = {word: upos for upos, words in table.classes.items() for word in words.split()}
    features = {
        word: (name, value)
        for name, values in table.features.items()
        for value, words in values.items()
        for word in (value, *words.split())
    }
    return _Terms(classes, features, table.named, table.beside)


class Morphology:
    """The dictionary's own tags and abbreviations go before the general ones."""

    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._tags = {tag.rstrip("."): upos for tag, upos in dictionary.tag_set.items()}
        self._meanings = {label.rstrip("."): means.lower() for label, means in dictionary.abbreviations.items()}
        self.read = lru_cache(LABELS_REMEMBERED)(self._read)

    def _read(self, label: str) -> Reading:
        features = [pair for name, values in _NAMED.findall(label) for pair in _named(name, values)]
        tokens = _TOKEN.findall(_NAMED.sub(" ", label))
        own = next((each for cues, each in _terms().beside.items() if not set(cues.split()).isdisjoint(tokens)), {})
        words = [own.get(token) or self._word_for(token) for token in tokens]
        features += _features_among(words)
        classes = {self._class_of(token, word) for token, word in zip(tokens, words, strict=True)} - {""}
        classes |= {value for _, value in _NAMED.findall(label) if value in UPOS}

        names = {name for name, _ in features}
        # `gen. sg., adv.` and `acc., after a prep.` speak of the form's use.
        classes -= UNINFLECTED if {"case", "number"} <= names else set()
        if "n" in words and "case" in names and "gender" not in names:
            features.append(("gender", "neuter"))
        if not classes and (names & _OF_VERBS or ("person" in names and "case" not in names) or words == ["v"]):
            classes = {"VERB"}
        return Reading(classes.pop() if len(classes) == 1 else "", tuple(dict.fromkeys(features)), words == ["n"])

    def _word_for(self, token: str) -> str:
        """`n.` is left as it is, since a book's noun may be a card's neuter."""
        means = self._meanings.get(token, "") if len(token) > 1 else ""
        return means if means in _terms().classes or means in _terms().features else token.lower()

    def _class_of(self, token: str, word: str) -> str:
        if word in _terms().features:
            return ""
        is_universal = token in UPOS and len(token) > 1
        return self._tags.get(token) or (token if is_universal else _terms().classes.get(word, ""))

    def parts_of_speech(self, labels: Sequence[str]) -> list[PartOfSpeech]:
        """Give each class that the labels settle, the commonest first, with its share of them."""
        settling = [label for label in labels if self.read(label).upos]
        counts = Counter(self.read(label).upos for label in settling)
        tally = {self._tag_of(upos): float(count) for upos, count in counts.items()}
        return [
            PartOfSpeech(
                self._tag_of(upos),
                upos,
                Inference(MORPHOLOGY, round(count / len(settling), 2), _evidence(settling), tally),
            )
            for upos, count in counts.most_common()
        ]

    def guess(self, labels: Sequence[str]) -> list[PartOfSpeech]:
        """A word of one gender is likely a noun, and one of several an adjective. A bare case says nothing."""
        telling = [label for label in labels if self.read(label).values_of("gender") or self.read(label).is_nominal]
        if not telling:
            return []
        upos = "ADJ" if len(self.genders(telling)) > 1 else "NOUN"
        return [PartOfSpeech(self._tag_of(upos), upos, Inference(MORPHOLOGY, BY_GENDER, _evidence(telling)))]

    def gender(self, labels: Sequence[str]) -> list[Feature]:
        """Give a noun's, if the labels agree on it."""
        if len(genders := self.genders(labels)) != 1:
            return []
        telling = [label for label in labels if self.read(label).values_of("gender")]
        return [Feature("gender", genders.pop(), Inference(MORPHOLOGY, 1.0, _evidence(telling)))]

    def genders(self, labels: Sequence[str]) -> set[str]:
        return {gender for label in set(labels) for gender in self.read(label).values_of("gender")}

    def _tag_of(self, upos: str) -> str:
        own = (tag for tag, its_class in self._dictionary.tag_set.items() if its_class == upos)
        return str(next(own, describe(self._dictionary.definition_language).tag_of(upos)))


def _features_among(words: list[str]) -> list[tuple[str, str]]:
    """A digit is a person only beside a number, since it may be a declension, as in `m. 2`."""
    features = {word: _terms().features[word] for word in words if word in _terms().features}
    names = {name for name, _ in features.values()}
    has_person = "number" in names and "gender" not in names
    return [pair for word, pair in features.items() if has_person or not word.isdecimal()]


def _named(name: str, values: str) -> list[tuple[str, str]]:
    """A value that is not in the table is kept as it is written."""
    name, pairs = name[0].lower() + name[1:], []
    for value in values.split(","):
        own, general = _terms().features.get(value.lower(), ("", ""))
        if value not in UPOS:
            pairs.append((name, general if own == name else _terms().named.get(name, {}).get(value.lower(), value)))
    return pairs


def _evidence(labels: Sequence[str]) -> str:
    return f"the cards have {'; '.join(label for label, _ in Counter(labels).most_common(LABELS_IN_EVIDENCE))}"
