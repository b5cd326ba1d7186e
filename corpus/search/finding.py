"""The one function that finds a word in a collection, behind the site, the API and the command."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from django.db.models import Q, QuerySet, Value
from django.db.models.functions import StrIndex

from corpus.models import Collection, Line, Occurrence, Term, Work
from corpus.search.expanding import old_spellings
from corpus.search.glosses import entries_for, entries_meaning, linked_scope, synonyms_in, terms_of_entry
from corpus.storage.storing import linked_dictionaries
from language.errors import InputError
from language.text.words import WORD, normal
from lexicon import records
from lexicon.access import Scope
from lexicon.models import Dictionary
from lexicon.models.parts import LONGEST_KEY

# A query in plain letters also finds a word with diacritics that is this many times as common: `vata` finds `vāta`.
COMMONER = 5
_LEMMA = Term.Kind.LEMMA


class Match(NamedTuple):
    start: int
    end: int
    why: str


class Hit(NamedTuple):
    line: Line
    places: list[Match]


class WordHits(NamedTuple):
    """`terms` are what is searched for, each with how it follows from the query. `alike` are other words so spelt."""

    lines: QuerySet[Line]
    terms: dict[Term, str]
    alike: list[Term]
    # Where a part of a word is searched for: whether a token has it.
    has_part: Callable[[str], bool] | None = None

    def hits(self, lines: Iterable[Line]) -> list[Hit]:
        """Give the places in some of the `lines`."""
        hits = {line.pk: Hit(line, []) for line in lines}
        routes = {term.pk: route for term, route in self.terms.items()}
        occurrences = Occurrence.objects.filter(line__in=list(hits), term__in=list(routes)).order_by("start", "term")
        for pk, term, start, end, how in occurrences.values_list("line", "term", "start", "end", "how"):
            if not hits[pk].places or hits[pk].places[-1].end <= start:
                hits[pk].places.append(Match(start, end, ", ".join(filter(None, [routes[term], how]))))
        for line, places in hits.values():
            places += _parts_in(line.record.text, self.has_part) if self.has_part else []
        return list(hits.values())


def _parts_in(text: str, has_part: Callable[[str], bool]) -> list[Match]:
    """The places are whole tokens. A part that has a space in it is in none, so then the whole line is given."""
    spans = [found.span() for found in WORD.finditer(text) if has_part(found[0])]
    return [Match(start, end, "substring") for start, end in spans or [(0, len(text))]]


def find(query: str, collection: Collection, scope: Scope, synonyms: bool = False, substring: bool = False) -> WordHits:
    """A word that the texts lack is looked up among the meanings of the linked dictionaries that are in `scope`."""
    if len(query) > LONGEST_KEY:
        raise InputError(f"The query is longer than {LONGEST_KEY} characters.")
    query = normal(query).strip(' \t\r\n.,;:!?#|/।॥"„“”«»()[]')
    spelling = collection.spelling
    if not query:
        return WordHits(Line.objects.none(), {}, [])
    if substring:
        return _containing(query, collection)

    own, alike, is_known = _terms_of(query, collection)
    terms = dict.fromkeys(own, "")
    respelt = old_spellings(query, collection, scope)
    terms |= {term: f"spelling: {'; '.join(rules)}" for term, rules in respelt.items() if term not in terms}
    if synonyms or not (own or is_known):
        linked = linked_scope(collection, scope)
        named = [] if own else [hit.headword for hit in entries_meaning(query, linked)]
        terms |= {term: f"name: {term.text}" for term in _lemmas(named, collection) if term not in terms}
        if synonyms:
            others = synonyms_in(entries_for([query, *named, *(term.text for term in terms)], spelling, linked))
            terms |= {term: f"synonym: {term.text}" for term in _lemmas(others, collection) if term not in terms}
    return WordHits(_lines_with(terms, [collection]), terms, alike)


def _terms_of(query: str, collection: Collection) -> tuple[list[Term], list[Term], bool]:
    """Give the query's terms, the lemmas that look like it, and whether it is a word of the word list."""
    spelling = collection.spelling
    keys, loose = spelling.keys_of_headword(query), spelling.loose(query)
    terms = list(
        collection.counted_terms()
        .filter(key__in=keys)
        .union(collection.counted_terms().filter(loose=loose or None))
        .order_by("-count", "id")
    )
    alike = [term for term in terms if term.kind == _LEMMA and term.count]

    # A word that only private works have must not change what the public finds.
    terms = [term for term in terms if term.count or not term.in_all]

    # As a lemma, then as anything else, then without its ending, then as loosely spelt.
    typed = spelling.keys_of_query(query)
    tiers = [[term for term in terms if term.key == key and term.kind == _LEMMA] for key in typed]
    tiers += [[term for term in terms if term.key == key and term.kind == _LEMMA and term.count] for key in keys]
    tiers += [[term for term in terms if term.key == key and term.count] for key in keys]
    is_plain = query.isascii() or not spelling.has_scripts
    tiers += [alike, [term for term in terms if term.count]] if is_plain else []
    chosen = next(filter(None, tiers), [])
    if chosen and not chosen[0].count:
        chosen = [term for term in terms if term.key == chosen[0].key]
    elif not spelling.has_scripts:
        chosen += [term for term in terms if term.key in keys and term not in chosen]
    own = [term for term in chosen if term.count]
    if query.isascii() and query.islower() and spelling.has_scripts:
        usual = COMMONER * sum(term.count for term in own)
        own = [term for term in alike if term.count > usual and term not in own] + own
    return own, [term for term in alike if term not in own], bool(chosen)


def _lemmas(headwords: list[str], collection: Collection) -> list[Term]:
    keys = {key for headword in headwords for key in collection.spelling.keys_of_headword(headword)}
    return list(collection.counted_terms().filter(key__in=keys, kind=_LEMMA, count__gt=0).order_by("-count", "pk"))


def _lines_with(terms: Iterable[Term], collections: list[Collection]) -> QuerySet[Line]:
    """The collection is left out of the query, so that the database starts from the terms."""
    ids = Occurrence.objects.filter(term__in=[term.pk for term in terms]).values("line")
    hidden = Work.objects.filter(is_private=True, collection__in=[each for each in collections if each.hides_private])
    lines = Line.objects.filter(pk__in=ids, work__is_whole=True).exclude(work__in=hidden)
    return lines.order_by("work__position", "work", "position")


def _containing(query: str, collection: Collection) -> WordHits:
    """A part that is nowhere as it is typed is looked for without diacritics."""
    spelling = collection.spelling
    # SQLite's LIKE ignores case, which keys of Sanskrit need.
    for key in filter(None, spelling.keys_of_query(query)):
        if (lines := collection.lines().alias(place=StrIndex("key", Value(key))).filter(place__gt=0)).exists():
            return WordHits(lines, {}, [], lambda token: key in spelling.key(token))  # noqa: B023 - the loop ends here
    loose = spelling.loose(query)
    return WordHits(
        collection.lines().filter(Q(loose__contains=loose) if loose else Q(pk=None)),
        {},
        [],
        lambda token: loose in spelling.loose(token),
    )


def attestations(record: records.Entry, dictionary: Dictionary, among: Iterable[Collection]) -> WordHits:
    """Give the lines that have an entry's word, in the collections that are linked to its dictionary."""
    linked = [collection for collection in among if linked_dictionaries(collection, [dictionary])]
    terms = dict.fromkeys((term for collection in linked for term in terms_of_entry(record, collection)), "")
    return WordHits(_lines_with(terms, linked), terms, [])
