"""The full terms that an abbreviation may stand for."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import permutations, product
from typing import NamedTuple

from importers.profiles.profile import Abbreviation
from language.files.toml_files import TomlTable, checked, read_toml
from language.grammar.description import UNKNOWN, Upos, iso_639
from language.shipped import FIXTURES
from language.text.words import WORD, fold

# Of a label's words. A longer one is a remark, and no term.
MOST_WORDS = 4
# Of each word of a label that is read word by word.
MOST_READINGS = 4
_VOWELS = frozenset("aeiouy")


class Term(TomlTable):
    """`names` are by language, with commas between those of one. The first is in English."""

    names: dict[str, str]
    upos: Upos | None = None
    features: dict[str, str] = {}
    usage: bool = False

    def meaning(self, name: str = "") -> Abbreviation:
        return Abbreviation(name or self.names["en"].partition(",")[0], self.upos, self.features, self.usage)


class _File(TomlTable):
    terms: list[Term]


class _Name(NamedTuple):
    language: str
    words: list[str]
    meaning: Abbreviation


@cache
def all_terms() -> list[Term]:
    return checked(read_toml(FIXTURES / "terms.toml"), _File, "terms.toml").terms


@cache
def _names() -> list[_Name]:
    return [
        _Name(language, WORD.findall(fold(name)), term.meaning(name.strip()))
        for term in all_terms()
        for language, names in term.names.items()
        for name in names.split(",")
    ]


def languages_for(definition_language: str) -> list[str]:
    """Labels are in the language of the definitions, or else mostly in English or Latin."""
    every = [name.language for name in _names()] if definition_language in ("", UNKNOWN) else []
    return list(dict.fromkeys([iso_639(definition_language or UNKNOWN), "en", "la", *every]))


def readings_of(abbreviation: str, languages: Sequence[str]) -> list[Abbreviation]:
    """Give the readings in the first of the languages that has any. The commonest come first."""
    words = WORD.findall(fold(abbreviation))
    if not 0 < len(words) <= MOST_WORDS:
        return []
    for language in languages:
        names = [name for name in _names() if name.language == language]
        if readings := _as_one_term(words, names) or list(_word_by_word(words, names)):
            return readings
    return []


def _as_one_term(words: list[str], names: list[_Name]) -> list[Abbreviation]:
    """The words may be in another order: `part. pa.` is a past participle. A contraction is the last resort."""
    fitting = [name for name in names if len(name.words) == len(words)]
    for stands_for in (str.__eq__, _is_beginning, _is_contraction):
        found = [each for each in fitting if any(all(map(stands_for, words, own)) for own in permutations(each.words))]
        if found:
            in_order = [each for each in found if all(map(stands_for, words, each.words))]
            return [each.meaning for each in in_order + [each for each in found if each not in in_order]]
    return []


def _is_beginning(short: str, word: str) -> bool:
    return word.startswith(short)


def _is_contraction(short: str, word: str) -> bool:
    """As `sb` is of `substantive`."""
    letters = iter(word[1:])
    is_contracted = short[0] == word[0] and all(letter in letters for letter in short[1:])
    return word.startswith(short) or (is_contracted and _VOWELS.isdisjoint(short[1:]))


def _word_by_word(words: list[str], names: list[_Name]) -> Iterator[Abbreviation]:
    """The first word must name one class beyond doubt, and the others say more of it."""
    heads = [each for each in _as_one_term(words[:1], names) if each.is_class]
    if len(words) < 2 or len({each.upos for each in heads}) != 1:
        return
    head = heads[0]
    others = [[each for each in _as_one_term([word], names) if _can_follow(word, each, head)] for word in words[1:]]
    for rest in product(*(own[:MOST_READINGS] for own in others)):
        features = {name: value for each in rest for name, value in each.features.items()}
        yield Abbreviation(", ".join(each.means for each in (head, *rest)), head.upos, features)


def _can_follow(word: str, reading: Abbreviation, head: Abbreviation) -> bool:
    """A single letter could be anything, but for a gender."""
    if "gender" in reading.features:
        return head.upos != "VERB"
    return len(word) > 1 and not reading.usage and not reading.is_class and reading.upos in (None, head.upos)
