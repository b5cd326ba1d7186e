"""The other spellings under which a query is looked up."""

from collections.abc import Iterator
from typing import NamedTuple

from language.spelling.vocabulary import lemmatiser_of
from language.text.scripts import INDIC, common_spellings
from lexicon.access import Scope
from lexicon.models import Dictionary
from lexicon.search.keys import script_keys
from lexicon.spelling import expanders_of

FORMS_LEMMATISED = 8


class QuerySpelling(NamedTuple):
    """`match` names the kind of spelling, and is what a hit says of itself."""

    key: str
    match: str


def is_counted(dictionary: Dictionary) -> bool:
    """Tell whether its figures are up to date. Until they are, it may have any letter and any script."""
    return bool(dictionary.figures.get("version") == dictionary.version)


def _may_have_transliterations(dictionary: Dictionary) -> bool:
    return not is_counted(dictionary) or bool(dictionary.figures.get("has_transliterations"))


def other_spellings(query: str, scope: Scope, with_variants: bool = False) -> Iterator[QuerySpelling]:
    """Give them best first. They rank below the query's own spelling, and above prefixes."""
    if any(map(_may_have_transliterations, scope.dictionaries.values())):
        keys = sorted(script_keys(query, "sa"))
        yield from (QuerySpelling(key, "script") for key in keys)
        if with_variants and any(each.language.partition("-")[0] in INDIC for each in scope.dictionaries.values()):
            variants = dict.fromkeys(variant for key in keys for variant in common_spellings(key))
            yield from (QuerySpelling(key, "spelling") for key in variants if key not in keys)


def other_patterns(pattern: str, scope: Scope) -> list[str]:
    """Digits stand in for the wildcards, since they pass through every change of spelling."""
    if any(map(str.isdigit, pattern)):
        return []
    spellings = other_spellings(pattern.translate(str.maketrans("*?", "01")), scope)
    return [spelling.key.translate(str.maketrans("01", "*?")) for spelling in spellings]


def respellings(query: str, dictionary: Dictionary) -> dict[str, list[str]]:
    """Give the query's modern and old spellings and the lemmas of the modern, the likeliest first, with their rules."""
    variants = []
    for expander in expanders_of(dictionary).values():
        modern, lemmatise = expander.modern(query), lemmatiser_of(expander.rules.language)
        variants += [*modern, *expander.old(query)]
        variants += [each._replace(text=lemma) for each in modern[:FORMS_LEMMATISED] for lemma in lemmatise(each.text)]
    found: dict[str, list[str]] = {}
    for variant in sorted(variants, key=lambda each: each.cost):
        found.setdefault(variant.text, variant.changes)
    return found
