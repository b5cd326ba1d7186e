"""A dictionary's conventions, as its TOML profile states them. docs/profiles.md explains each key."""

from collections.abc import Iterable
from typing import Literal, Self

import regex
from msgspec import field

from importers.profiles.conventions import Conventions
from language.files.toml_files import TomlTable
from language.grammar.description import UNKNOWN, Upos
from language.text.patterns import MOST_REPEATS, has_too_many_repeats
from language.text.words import LETTERS, WORD
from lexicon.records import Label

Method = Literal["combined", "paper"]
_LIST_NAME = regex.compile(r"(?<!\\[pPN])\{([a-z_]{3,})\}")


class Marks(TomlTable):
    bold: list[str] = field(default_factory=lambda: ["**", "__"])
    italic: list[str] = field(default_factory=lambda: ["*", "_"])
    superscript: list[str] = field(default_factory=lambda: ["^"])
    only_if_paired: bool = False


class Entries(TomlTable):
    start: str = ""
    continuation: str = ""
    paragraphs: bool = False
    begin_after: str = ""
    end_before: str = ""
    alphabetical: bool = False
    same_letters: list[tuple[str, str]] = []
    end: str = ""

    @property
    def by_rules(self) -> bool:
        return bool(self.start or self.paragraphs or self.alphabetical)


class FieldRule(TomlTable):
    label: Label
    pattern: str
    style: Literal["any", "bold", "italic", "superscript", "plain", "not bold"] = "any"
    after: list[Label | Literal["start"]] = []
    since: Label | None = None


class Headwords(TomlTable):
    optional_letters: bool = False
    components: bool = False
    attested_by_citations: bool = False
    reflexive: str = ""
    repeat: str = ""
    government: list[str] = []
    prepositions: list[str] = []


class Grammar(TomlTable):
    means: str = ""
    upos: Upos | None = None
    features: dict[str, str] = {}


class Abbreviation(Grammar):
    """What a linguist says one is. With no class and no features it is no grammar, and may be a `usage` label."""

    usage: bool = False

    @property
    def is_class(self) -> bool:
        return bool(self.upos) and not self.features


class CitedSource(TomlTable):
    title: str = ""
    date: str = ""


class Replacement(TomlTable):
    pattern: str
    by: str
    sure: bool = True


class Quotes(TomlTable):
    open: str
    close: str
    open_misread: list[str] = []
    close_misread: list[str] = []


class Repairs(TomlTable):
    hyphens: bool = True
    bold: bool = False
    spelling: bool = False
    order: bool = False
    confusions: list[tuple[str, str]] = []
    quotes: Quotes | None = None
    replace: list[Replacement] = []


class Enrichment(TomlTable):
    on: bool = False
    method: Method = "combined"
    analysers: dict[str, str] = {}
    phrase_rules: str = ""
    spelling: str = ""
    forms_among_spellings: bool = True
    endings: dict[Upos, list[dict[str, str]]] = {}


class Answers(TomlTable):
    """What a linguist has said in the admin. It goes before the rest of the profile, and outlasts an import."""

    conventions: Conventions = field(default_factory=Conventions)
    abbreviations: dict[str, Abbreviation] = {}

    def over(self, other: Self) -> Self:
        return type(self)(self.conventions.over(other.conventions), other.abbreviations | self.abbreviations)


class SenseMapping(TomlTable):
    id: str = ""
    number: str = ""
    pos: str = ""
    usage: str = ""
    definition: str = ""
    translation: str = ""
    example: str = ""
    example_text: str = "."
    example_translation: str = ""
    example_source: str = ""
    note: str = ""
    see: str = ""
    sense: str = ""


class Mapping(TomlTable):
    """`entry` is an element's name. The others are XPath: from the entry, and in `senses` from a sense."""

    entry: str = ""
    id: str = ""
    headword: str = ""
    homonym: str = ""
    pos: str = ""
    usage: str = ""
    pronunciation: str = ""
    forms: str = ""
    etymology: str = ""
    note: str = ""
    see: str = ""
    subentry: str = ""
    sense: str = "."
    senses: SenseMapping = field(default_factory=SenseMapping)


class Profile(TomlTable):
    title: str = ""
    code: str = ""
    description: str = ""
    licence: str = ""
    language: str = UNKNOWN
    definition_language: str = UNKNOWN
    language_coding: str = ""
    language_codes: dict[str, str] = {}
    ocr_language: str = ""
    alphabet: str = ""
    sort_as: list[tuple[str, str]] = []
    marks: Marks = field(default_factory=Marks)
    entries: Entries = field(default_factory=Entries)
    patterns: dict[str, str] = {}
    fields: list[FieldRule] = []
    headwords: Headwords = field(default_factory=Headwords)
    grammar: dict[str, Grammar] = {}
    qualifiers: dict[str, dict[str, str]] = {}
    references: dict[str, str] = {}
    subentries: dict[str, str] = {}
    sources: dict[str, CitedSource] = {}
    repair: Repairs = field(default_factory=Repairs)
    enrichment: Enrichment = field(default_factory=Enrichment)
    xml: Mapping = field(default_factory=Mapping)
    conventions: Conventions = field(default_factory=Conventions)
    learned: Conventions = field(default_factory=Conventions)
    answered: Answers = field(default_factory=Answers)

    @property
    def conventions_in_force(self) -> Conventions:
        return self.answered.conventions.over(self.conventions).over(self.learned)

    def compile(self, pattern: str) -> regex.Pattern[str]:
        """Compile a pattern, in which `{name}` stands for one of the profile's lists or named patterns."""
        answered = self.answered.abbreviations
        usage = [label for labels in self.qualifiers.values() for label in labels]
        lists = {
            "word": WORD.pattern,
            "letter": f"[{LETTERS}]",
            "grammar": any_of(
                [*self.grammar, *(label for label, each in answered.items() if each.upos or each.features)]
            ),
            "qualifiers": any_of([*usage, *(label for label, each in answered.items() if each.usage)]),
            "references": any_of(self.references),
            "subentries": any_of(self.subentries),
            "sources": any_of(self.sources),
            "government": any_of([*self.headwords.government, *self.headwords.prepositions]),
        }

        def expand(text: str) -> str:
            if unknown := set(_LIST_NAME.findall(text)) - lists.keys():
                raise regex.error(f"there is no list {{{min(unknown)}}}; there are: {', '.join(lists)}")
            return _LIST_NAME.sub(lambda name: f"(?:{lists[name[1]]})", text)

        for name, text in self.patterns.items():
            lists[name] = expand(text)
        if has_too_many_repeats(whole := expand(pattern)):
            raise regex.error(f"it has more than {MOST_REPEATS:,} counted repetitions")
        return regex.compile(whole)


def any_of(phrases: Iterable[str]) -> str:
    """Make a pattern for any of the phrases, the longest first, that does not stop inside a word."""
    ordered = sorted(filter(None, phrases), key=len, reverse=True)
    return "|".join(regex.escape(phrase) + (r"\b" if phrase[-1].isalnum() else "") for phrase in ordered) or "(?!)"
