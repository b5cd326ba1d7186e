"""What a table's headings mean."""

import re
from collections.abc import Callable, Sequence
from functools import cache

import icu
from rapidfuzz.distance import Levenshtein

from importers.files.tables import plain_name
from importers.structured.table import glossary
from language.grammar.description import iso_639
from lexicon.formats.table import COLUMNS, EQUIVALENT, MEDIA_COLUMNS

EXAMPLE_TRANSLATION = "example translation"
# The columns that a person can name.
FIELDS = (*COLUMNS, EQUIVALENT, EXAMPLE_TRANSLATION, *MEDIA_COLUMNS)
# A column of one of these fields may be of one language, whose tag then follows: `equivalent de`.
IN_A_LANGUAGE = re.compile(rf"(definition|{EQUIVALENT}|{EXAMPLE_TRANSLATION})(?: ([a-z]{{2,3}}(?:-[A-Za-z0-9-]+)?))?")

# Each has the inflected forms that it names.
NAMED_FORMS = ("singular", "plural")

_READ = frozenset([*FIELDS, *NAMED_FORMS, *glossary.COLUMNS])
# A long name is known even with a letter wrong.
_LONG = ("pronunciation", "definition", "etymology", "synonyms", "headword")
_GLOSSES = ("gloss", "glosses", "translation", "translations", "equivalents", EQUIVALENT)
_DEFINITIONS = ("definition", "definitions", "meaning", "meanings", "def")
_EXAMPLES = ("example", "examples", "example sentence", "sentence")
_OTHER_NAMES = {
    "lemma": "headword",
    "variant": "variants",
    "notes": "note",
    **dict.fromkeys(["lexeme", "head word", "lexical unit", "lx", "haslo", "stichwort", "vedette", "lema"], "headword"),
    **dict.fromkeys(["part of speech", "word class", "category", "class", "type", "grammatical info", "ps"], "pos"),
    **dict.fromkeys([*_DEFINITIONS[1:], *_GLOSSES[:4], "sense", "description"], "definition"),
    **dict.fromkeys([*_EXAMPLES[1:], "vernacular example sentence"], "example"),
    **dict.fromkeys(["ipa", "phonetic", "phonetics", "transcription"], "pronunciation"),
    **dict.fromkeys(["variant form", "variant forms"], "variants"),
    **dict.fromkeys(["comment", "comments"], "note"),
    **dict.fromkeys(["audio", "audio file", "sound file", "recording"], "sound"),
    **dict.fromkeys(["image", "image file", "photo", "photo file", "illustration"], "picture"),
    "equivalents": EQUIVALENT,
    "entry id": "id",
    **glossary.OTHER_NAMES,
}
# One of these is the headword where no column has a better name.
_LAST_RESORTS = ("word", "entry", "term", "form", "orth", "wort", "mot", "palabra", "slowo")
# These headings have their meaning only if the cells bear it out.
_LOOSE_NAMES = ("category", "class", "type", "audio", "image", "photo", "illustration", "recording", *MEDIA_COLUMNS)
# In a heading, these are words and not the codes of languages.
_NO_LANGUAGES = ("alt", "lit", "new", "per", "sum")


def is_read(column: str) -> bool:
    return column in _READ or bool(IN_A_LANGUAGE.fullmatch(column))


def headword_candidates(names: Sequence[str]) -> list[str]:
    """Give the headings that may be the headword's, among which nothing but their order decides."""
    plain = dict(zip(names, map(plain_name, names), strict=True))
    ranks = (["headword"], [name for name, ours in _OTHER_NAMES.items() if ours == "headword"], _LAST_RESORTS)
    return next(filter(None, ([name for name in names if plain[name] in rank] for rank in ranks)), [])


def columns_of(names: Sequence[str], fits: Callable[[int, str], bool] = lambda *_: True) -> list[str]:
    """Give our name to each column that we know, and a name of its own to each other.

    `fits` tells whether the cells of the column at a place can be of a field.
    """
    plain = [
        next((long for long in _LONG if long not in names and Levenshtein.distance(long, name) == 1), name)
        for name in map(plain_name, names)
    ]
    if all(_OTHER_NAMES.get(name, name) != "headword" for name in plain):
        last_resort = next((name for name in _LAST_RESORTS if name in plain), None)
        plain = ["headword" if name == last_resort else name for name in plain]
    has_examples = any(_OTHER_NAMES.get(name, name) == "example" for name in plain)
    columns: list[str] = []
    for place, (name, known) in enumerate(zip(names, plain, strict=True)):
        ours = _OTHER_NAMES.get(known, known)
        if known in _GLOSSES[:4] and any(each in (*_DEFINITIONS, "description") for each in plain):
            ours = EQUIVALENT if fits(place, EQUIVALENT) else EXAMPLE_TRANSLATION if has_examples else name
        is_free = ours == known or ours not in (*plain, *columns)
        if not (is_free and ours in _READ and (known not in _LOOSE_NAMES or fits(place, ours))):
            are_words = "translation" not in known or fits(place, EQUIVALENT)
            ours = _in_a_language(name, has_examples, are_words) or name.strip() or f"column {place + 1}"
            ours = f"{ours} {place + 1}" if ours in MEDIA_COLUMNS else ours
        ours = name.strip() if ours in columns and not is_read(name.strip()) else ours
        columns.append(f"{ours} {place + 1}" if ours in columns else ours)
    return columns


def _in_a_language(name: str, has_examples: bool, are_words: bool) -> str:
    """Read `en_gloss`, `Gloss (English)` and the like. Translations that are sentences are those of the examples."""
    if name.startswith(f"{EQUIVALENT} ") and IN_A_LANGUAGE.fullmatch(name):
        return name
    words = plain_name(name).split()
    halves = [(" ".join(words[:cut]), " ".join(words[cut:])) for cut in range(1, min(len(words), 5))]
    for language, kind in (*halves, *(half[::-1] for half in halves)):
        tag = _language(language)
        if tag and (language not in ("id", "no") or (kind in _GLOSSES and language == words[0])):
            if kind in (*_GLOSSES, *_DEFINITIONS) and are_words:
                return f"{EQUIVALENT if kind in _GLOSSES else 'definition'} {tag}"
            if kind == EXAMPLE_TRANSLATION or (kind in (*_EXAMPLES, *_GLOSSES) and has_examples):
                return f"{EXAMPLE_TRANSLATION} {tag}"
    return ""


@cache
def _languages_by_name() -> dict[str, str]:
    english = icu.Locale("en")
    codes = sorted(icu.Locale.getISOLanguages(), key=len, reverse=True)
    return {plain_name(name): code for code in codes if (name := icu.Locale(code).getDisplayLanguage(english)) != code}


def _language(word: str) -> str:
    is_code = (
        len(word) < 4 and word.isascii() and iso_639(word) in icu.Locale.getISOLanguages() and word not in _NO_LANGUAGES
    )
    return _languages_by_name().get(word) or (iso_639(word) if is_code else "")
