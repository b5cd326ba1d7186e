"""What Lemmary knows of one language, read from its file in fixtures/languages."""

from functools import cache
from typing import Literal, get_args

import icu
import regex

from language.errors import InputError
from language.files.toml_files import TomlTable, checked, read_toml
from language.shipped import LANGUAGES

UNKNOWN = "und"
Upos = Literal[
    "ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM",
    "PART", "PRON", "PROPN", "PUNCT", "SCONJ", "SYM", "VERB", "X",
]  # fmt: skip
UPOS: tuple[str, ...] = get_args(Upos)
UNINFLECTED = frozenset({"ADV", "ADP", "CCONJ", "SCONJ", "PART", "INTJ"})
TAG = regex.compile(r"[A-Za-z]{2,3}(?:-[A-Za-z0-9]{1,8})*")


class GenderRule(TomlTable, kw_only=True):
    headword: str
    ending: str = ""
    gender: str
    confidence: float


class InflectedShape(TomlTable, kw_only=True):
    """`pattern` sees `headword,form`. A form that is not sure may be a spelling too."""

    upos: Upos
    pattern: str
    features: dict[str, str] = {}
    is_sure: bool = True


class Language(TomlTable, kw_only=True):
    codes: list[str]
    analyser: Literal["morfeusz", "english", ""] = ""
    paper_rules: str
    extended_rules: str
    vowels: str = ""
    tags: dict[str, Upos] = {}
    words: dict[Upos, str] = {}
    guesses: dict[str, str] = {}
    citation_forms: dict[str, str] = {}
    joins: dict[Upos, list[tuple[str, str]]] = {}
    inflected_forms: list[InflectedShape] = []
    features: dict[str, dict[str, str]] = {}
    genders: dict[str, str] = {}
    gender_rules: list[GenderRule] = []

    def upos_of(self, tag: str) -> str:
        """Give the Universal Dependencies class of one of the language's tags, or nothing if it has none."""
        return self.tags.get(tag) or (tag.upper() if tag.upper() in UPOS else "")

    def features_of(self, grammemes: frozenset[str]) -> set[tuple[str, str]]:
        """Give the name and value of each of the analyser's values, such as case and genitive for `gen`."""
        return {(name, values[each]) for name, values in self.features.items() for each in grammemes & values.keys()}

    def tag_of(self, upos: str) -> str:
        """Give the language's first tag in a class."""
        return next((tag for tag, its_class in self.tags.items() if its_class == upos), upos)


def check_tag(tag: str) -> str:
    if not TAG.fullmatch(tag):
        raise InputError(f'"{tag}" is not a language tag. Use BCP 47, such as pl, enm or pl-x-old; und is unknown.')
    return tag


def iso_639(tag: str) -> str:
    """Give the code of a tag's language, in two letters if it has such a one."""
    code = tag.partition("-")[0].lower()
    return str(icu.Locale(code).getLanguage()) or UNKNOWN if len(code) < 4 else code[:3]


def iso_639_3(tag: str) -> str:
    code = iso_639(tag)
    return str(icu.Locale(code).getISO3Language()) or (code if len(code) == 3 else UNKNOWN)


def describe(tag: str) -> Language:
    """Find a language by the first part of its tag, so that `pl-x-old` is Polish. Others get the general one."""
    return _languages().get(tag.partition("-")[0].lower()) or _languages()[UNKNOWN]


@cache
def _languages() -> dict[str, Language]:
    languages = [checked(read_toml(path), Language, path.name) for path in LANGUAGES.glob("*.toml")]
    return {code: language for language in languages for code in language.codes}
