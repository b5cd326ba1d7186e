"""Finding entries. Here is the one query function, behind the site, the API and the command.

Beside it, `entry_links` finds what one entry leads to, and `reading_aid` the entries for an old word.
"""

from collections.abc import Callable, Iterator

import regex

from language.errors import InputError
from language.text.words import normal
from lexicon.access import Scope
from lexicon.models.parts import LONGEST_KEY
from lexicon.search import forms, texts
from lexicon.search.finder import Filters, Finder, Hit
from lexicon.search.keys import search_key

__all__ = ["MODES", "Filters", "Hit", "as_word", "near_words", "search"]

HITS = 20
MOST_HITS = 1000
LONGEST_SHORT_WORD = 4
_NO_FILTERS = Filters()
# What a word that is copied from a text brings along.
_AROUND = regex.compile(r"""^[\s"'\p{Pi}\p{Pf}\p{Ps}]+|[\s"'.,;:!…।॥\p{Pi}\p{Pf}\p{Pe}]+$""")

Stage = Callable[[Finder, str, int], Iterator[Hit]]
# The stages of each mode, in the order of their rank. One runs only while more hits are wanted.
MODES: dict[str, tuple[Stage, ...]] = {
    "all": (forms.same_word, forms.respelt, forms.beginning, texts.equivalent, forms.near, texts.in_definitions),
    "exact": (forms.same_word,),
    "spelling": (forms.same_word, forms.respelt),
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

    if mode in ("meanings", "citations") and "*" in query:
        raise InputError("A star stands for letters only in a search for words. Give whole words here.")

    stages = MODES[mode]
    if mode in ("all", "pattern") and (forms.has_wildcards(query) or query.startswith("-")):
        stages = (forms.same_word, forms.pattern)
    elif (bare := as_word(query)) not in (query, "") and not any(forms.same_word(finder, query, limit)):
        query = bare
    hits: dict[str, Hit] = {}
    for stage in stages:
        # A short word has so many near ones that they help only where it is not in the dictionary itself.
        is_found = any(hit.match not in ("prefix", "equivalent") for hit in hits.values())
        if stage is forms.near and mode == "all" and is_found and len(query) <= LONGEST_SHORT_WORD:
            continue
        for hit in stage(finder, query, limit):
            hits.setdefault(hit.key, hit)
            if len(hits) == limit:
                return list(hits.values())
    return list(hits.values())


def near_words(query: str, scope: Scope, filters: Filters = _NO_FILTERS) -> list[str]:
    """Give words to offer when nothing is found."""
    return forms.near_words(Finder(scope, filters), _cleaned(query))


def as_word(query: str) -> str:
    """Give the query without the punctuation that a word brings along from a text."""
    return str(_AROUND.sub("", _cleaned(query)))


def _cleaned(query: str) -> str:
    if len(query) > LONGEST_KEY:
        raise InputError(f"The query is longer than {LONGEST_KEY} characters.")
    return " ".join(normal(query).split())
