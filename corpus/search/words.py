"""From a word as it is typed to the terms of a collection."""

import re
from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

from corpus.models import Collection, Term
from corpus.words.spelling import FULLER_STEMS, WITH_V, Spelling
from language.sanskrit.sounds import has_inner_capitals

# A query in plain letters also finds a word with diacritics that is this many times as common: `vata` finds `vāta`.
COMMONER = 5
# In place of a scheme: the word was found without regard to its diacritics.
PLAIN = "ascii"


class WordTerms(NamedTuple):
    """`own` are the word's terms, each with the scheme in which it was read, and `alike` the lemmas that look so.

    A word `is_known` if the texts or the word list have it.
    """

    own: dict[Term, str]
    alike: list[Term]
    is_known: bool


def terms_of(word: str, collection: Collection, scheme: str = "") -> WordTerms:
    """Read the word in each scheme that it may be in, or only in the one that is given and just as it is."""
    spelling = collection.spelling
    readings = {
        name: key for name, key in spelling.readings(word).items() if scheme in ("", name) or not word.isascii()
    }
    keys = {each for key in readings.values() for each in _keys_for(key, spelling)}
    loose = spelling.loose_keys(word)
    is_plain = word.isascii() and scheme in ("", PLAIN)
    fuller, fuller_loose = set[str](), list[str]()
    if spelling.has_scripts:
        fuller = {re.sub(*rule, key, count=1) for key in readings.values() for rule in FULLER_STEMS}
        fuller_loose = [loose[0] + end for end in "ns" if is_plain]
    terms = _candidates(collection, keys | fuller, loose + fuller_loose)

    chosen: dict[Term, str] = {}
    for name, key in readings.items():
        chosen |= {term: name for term in _with_key(key, terms, spelling) if term not in chosen}
    own = {term: name for term, name in chosen.items() if term.count}

    attested = [term for term in terms if term.count and (term.key in keys or term.loose in loose)]
    spelt = [term for term in attested if term.loose == loose[0]]
    if not chosen and (is_plain or not spelling.has_scripts):
        own = dict.fromkeys(_lemmas(spelt) or _lemmas(attested) or spelt or attested, PLAIN)
    elif is_plain and spelling.has_scripts and not has_inner_capitals(word):
        own = {term: PLAIN for term in _lemmas(spelt) if term.count > COMMONER * _count(own)} | own

    stems = [term for term in _lemmas(terms) if term.count and term not in attested]
    if not scheme and stems and stems[0].count > _count(own):
        own = {stems[0]: next(iter(own.values()), next(iter(readings), PLAIN))} | own
    return WordTerms(own, [term for term in _lemmas(attested) + stems if term not in own], bool(chosen or own))


def _candidates(collection: Collection, keys: set[str], loose: list[str]) -> list[Term]:
    """Give the commonest first. A word that only private works have must not change what the public finds."""
    counted = collection.counted_terms()
    found = counted.filter(key__in=keys).union(counted.filter(loose__in=filter(None, loose)))
    return [term for term in found.order_by("-count", "id") if term.count or not term.in_all]


def _lemmas(terms: Iterable[Term]) -> list[Term]:
    return [term for term in terms if term.kind == Term.Kind.LEMMA]


def _count(terms: Iterable[Term]) -> int:
    return sum(term.count for term in terms)


def _keys_for(key: str, spelling: Spelling) -> list[str]:
    """An index of the first format has no key apart for a word whose v is no b."""
    return [*spelling.with_stems(key), key.removesuffix(WITH_V) if spelling.has_scripts else key]


def _with_key(key: str, terms: list[Term], spelling: Spelling) -> list[Term]:
    """Take it as a lemma, then as one with its ending, then as anything else."""
    same = [term for term in terms if term.key == key]
    if lemmas := _lemmas(same):
        own = lemmas if lemmas[0].count and spelling.has_scripts else same
        return [*own, *(term for term in _lemmas(terms) if term.key in spelling.with_stems(key)[1:])]
    attested = [[term for term in terms if term.key == each and term.count] for each in _keys_for(key, spelling)]
    return _lemmas(dict.fromkeys(chain(*attested))) or next(filter(None, attested), [])
