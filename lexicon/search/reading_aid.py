"""What the reading aid says of a word: its modern forms, checked against the dictionaries, and their entries."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from language.errors import InputError
from language.grammar.description import iso_639
from language.spelling.choosing import chosen
from language.spelling.expanding import Expander
from language.spelling.moderniser import ModernForm, Moderniser
from language.spelling.rule_files import shipped
from language.spelling.vocabulary import Vocabulary
from lexicon.access import Scope
from lexicon.models import Dictionary, Entry
from lexicon.search import Hit, search
from lexicon.spelling import expanders_of

LONGEST_TEXT = 20_000
# Entries are looked up for so many of a word's forms, and so many are given for each.
FORMS_LOOKED_UP, ENTRIES = 3, 5
MODERNISERS_REMEMBERED = 6


class FormWithEntries(NamedTuple):
    form: ModernForm
    entries: list[Hit]


def sets_in(scope: Scope) -> dict[str, Expander]:
    return {name: each for own in scope.dictionaries.values() for name, each in expanders_of(own).items()}


def offered(scope: Scope) -> dict[str, Expander]:
    """Give the sets of the dictionaries, and after them the others that ship."""
    others = (expanders_of(Dictionary(language=rules.language)) for rules in shipped().values())
    return sets_in(scope) | {name: each for own in others for name, each in own.items()}


def choose(scope: Scope, name: str, year: int | None, typeface: str, passage: str) -> tuple[str, Moderniser]:
    if name and name not in offered(scope):
        raise InputError(f'There is no set of spelling rules named "{name}".')
    sets = {name: offered(scope)[name]} if name else offered(scope)
    rules = {name: each.rules for name, each in sets.items()}
    name = name or chosen(rules, lambda name: moderniser_of(sets[name], scope), year, typeface, passage, sets_in(scope))
    return name, moderniser_of(sets[name], scope)


def moderniser_of(expander: Expander, scope: Scope) -> Moderniser:
    """Its word lists are the published headwords of the dictionaries that are in its language or have these rules."""
    lists = [
        (each.pk, each.slug, each.version)
        for each in scope.dictionaries.values()
        if iso_639(each.language) == iso_639(expander.rules.language) or expander in expanders_of(each).values()
    ]
    return _moderniser(expander, tuple(lists))


@lru_cache(MODERNISERS_REMEMBERED)
def _moderniser(expander: Expander, dictionaries: Sequence[tuple[int, str, int]]) -> Moderniser:
    published = Entry.objects.present().filter(status=Entry.Status.PUBLISHED).values_list("headword", flat=True)
    lists = {slug: {word.lower() for word in published.filter(dictionary=pk)} for pk, slug, _ in dictionaries}
    return Moderniser(expander.rules, Vocabulary(expander.rules.language, expander.rules.lists | lists))


def readings(word: str, moderniser: Moderniser, scope: Scope, with_optional: bool = True) -> list[FormWithEntries]:
    found = []
    for place, form in enumerate(moderniser.forms(word, with_optional)):
        words = [form.text, *(lemma.text for lemma in form.lemmas[:ENTRIES])] if place < FORMS_LOOKED_UP else []
        found.append(FormWithEntries(form, entries_of(words, scope)))
    return found


def entries_of(words: Sequence[str], scope: Scope) -> list[Hit]:
    """Give those that have one of the words, or else one that differs in diacritics, spelling or script."""
    hits = [hit for word in dict.fromkeys(words) for hit in search(word, scope, "spelling", limit=ENTRIES)]
    same = [hit for hit in hits if hit.text.lower() in map(str.lower, words)]
    return list({hit.key: hit for hit in same or hits}.values())[:ENTRIES]
