"""Keeping a dictionary's rule sets, and having them at hand."""

import uuid
from functools import lru_cache

import msgspec
from django.db import transaction
from django.db.models import F

from language.errors import InputError
from language.grammar.description import UNKNOWN, iso_639
from language.spelling.choosing import shipped_for
from language.spelling.expanding import Expander
from language.spelling.rules import RuleSet
from lexicon.models import Dictionary, SpellingRules

DICTIONARIES_REMEMBERED = 32


@transaction.atomic
def add_rules(dictionary: Dictionary, rules: RuleSet) -> SpellingRules:
    if rules.language == UNKNOWN:
        rules = msgspec.structs.replace(rules, language=iso_639(dictionary.language))
    _stamp(dictionary)
    return dictionary.spelling_rules.create(content=msgspec.json.encode(rules).decode())


@transaction.atomic
def save_rules(row: SpellingRules, version: int) -> None:
    """Store `row.rules`, unless the set has changed since that version."""
    same = SpellingRules.objects.filter(pk=row.pk, version=version)
    if not same.update(content=msgspec.json.encode(row.rules).decode(), version=F("version") + 1):
        raise InputError("Someone has changed these rules since you opened them, so nothing was done. Look again.")
    _stamp(row.dictionary)


@transaction.atomic
def remove_rules(row: SpellingRules) -> None:
    row.delete()
    _stamp(row.dictionary)


def _stamp(dictionary: Dictionary) -> None:
    dictionary.spelling_stamp = uuid.uuid4().hex
    Dictionary.objects.filter(pk=dictionary.pk).update(spelling_stamp=dictionary.spelling_stamp)


def expanders_of(dictionary: Dictionary) -> dict[str, Expander]:
    """Give the dictionary's sets by name. One that has none uses those that ship for its language."""
    own = _own(dictionary.pk, dictionary.spelling_stamp) if dictionary.spelling_stamp else {}
    return own or _shipped(dictionary.language)


@lru_cache(DICTIONARIES_REMEMBERED)
def _own(dictionary: int, stamp: str) -> dict[str, Expander]:
    return {str(row.pk): Expander(row.rules) for row in SpellingRules.objects.filter(dictionary=dictionary)}


@lru_cache(DICTIONARIES_REMEMBERED)
def _shipped(language: str) -> dict[str, Expander]:
    return {name: _expander(name, rules.language) for name, rules in shipped_for(language).items()}


@lru_cache(DICTIONARIES_REMEMBERED)
def _expander(name: str, language: str) -> Expander:
    return Expander(shipped_for(language)[name])
