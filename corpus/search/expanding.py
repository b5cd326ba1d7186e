"""The old spellings of a modern word that a collection really has."""

from functools import lru_cache, partial

from corpus.models import Collection, Term
from corpus.search.glosses import linked_scope
from language.spelling.expanding import Expander
from lexicon.access import Scope
from lexicon.models import Dictionary
from lexicon.search.reading_aid import moderniser_of, sets_in
from lexicon.spelling import expanders_of

COLLECTIONS_REMEMBERED = 4


def old_spellings(
    word: str, collection: Collection, scope: Scope, given: Expander | None = None
) -> dict[Term, list[str]]:
    """Give each with its rules, the commonest first.

    The rules are those `given`, else those of the linked dictionaries, else those that ship for the language.
    """
    linked = linked_scope(collection, scope)
    sets = {"": given} if given else sets_in(linked) or expanders_of(Dictionary(language=collection.language))
    if not sets:
        return {}
    keys = _keys(collection.pk, collection.terms.order_by("-pk").values_list("pk", "key").first())
    found = {
        variant.text: variant.changes
        for expander in sets.values()
        for variant in expander.occurring(word, keys, partial(moderniser_of, expander, linked))
    }
    terms = collection.counted_terms().filter(key__in=list(found), count__gt=0).order_by("-count", "key", "-kind")
    firsts = {term.key: term for term in reversed(terms)}
    return {term: found[term.key] for term in terms if firsts[term.key] is term}


@lru_cache(COLLECTIONS_REMEMBERED)
def _keys(collection: int, newest: object) -> list[str]:
    return sorted(set(Term.objects.filter(collection=collection).values_list("key", flat=True)))
