"""The one query function, behind the site, the API and the command."""

from collections.abc import Callable, Iterator

from language.errors import InputError
from language.words import normal
from lexicon.access import Scope
from lexicon.models.parts import LONGEST_KEY
from lexicon.search import forms, texts
from lexicon.search.finder import Filters, Finder, Hit
from lexicon.search.keys import search_key

__all__ = ["MODES", "Filters", "Hit", "near_words", "search"]

HITS = 20
MOST_HITS = 1000
_NO_FILTERS = Filters()

Stage = Callable[[Finder, str, int], Iterator[Hit]]
# The stages of each mode, in the order of their rank. One runs only while more hits are wanted.
MODES: dict[str, tuple[Stage, ...]] = {
    "all": (forms.same_word, forms.ending, forms.beginning, texts.equivalent, forms.near, texts.in_definitions),
    "exact": (forms.same_word,),
    "pattern": (forms.same_word,),
    "prefix": (forms.same_word, forms.beginning),
    "near": (forms.same_word, forms.near),
    "meanings": (texts.equivalent, texts.in_definitions),
    "citations": (texts.in_citations,),
}


def search(query: str, scope: Scope, mode: str = "all", filters: Filters = _NO_FILTERS, limit: int = HITS) -> list[Hit]:
    """Give the best hits first, each entry once. With filters and no query, give the entries that pass them."""
    query, finder, limit = _cleaned(query), Finder(scope, filters), min(limit, MOST_HITS)
    if not query and filters != _NO_FILTERS:
        return [finder.hit(row, "filter") for row in finder.entries(limit)]
    if not search_key(query).strip():
        return []

    stages = MODES[mode]
    if mode in ("all", "pattern") and forms.is_pattern(query):
        stages = (forms.same_word, forms.pattern)
    hits: dict[str, Hit] = {}
    for stage in stages:
        # A word that is in the dictionary was not mistyped.
        if (
            stage is forms.near
            and mode == "all"
            and any(hit.match not in ("prefix", "equivalent") for hit in hits.values())
        ):
            continue
        for hit in stage(finder, query, limit):
            hits.setdefault(hit.key, hit)
            if len(hits) == limit:
                return list(hits.values())
    return list(hits.values())


def near_words(query: str, scope: Scope) -> list[str]:
    """Give words to offer when nothing is found."""
    return forms.near_words(Finder(scope, _NO_FILTERS), _cleaned(query))


def _cleaned(query: str) -> str:
    if len(query) > LONGEST_KEY:
        raise InputError(f"The query is longer than {LONGEST_KEY} characters.")
    return " ".join(normal(query).split())
