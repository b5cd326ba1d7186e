"""The members of the compounds that a word list has as words of their own, such as `vātapitta`."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import lru_cache

from corpus.models import Collection, Term

COLLECTIONS_REMEMBERED = 4
# In sounds. A shorter first member is met by chance, and a last one may be a suffix such as -ja.
SHORTEST_FIRST, SHORTEST_LAST = 3, 2
# The vowels that have merged in a long one or a diphthong.
_MERGED = {"A": "aa aA Aa AA", "e": "ai aI Ai AI", "o": "au aU Au AU", "I": "ii Ii iI", "U": "uu", "E": "ae", "O": "ao"}


def compounds_by_member(counts: Mapping[str, int]) -> dict[str, list[str]]:
    """Take the lemmas' counts by their keys. Both members must be commoner, so `aśvagandhā` has nothing of a horse."""
    members: dict[str, set[str]] = defaultdict(set)
    for key in sorted(counts, key=len):
        for pair in _cuts(key):
            if all(counts.get(member, 0) > counts[key] > 0 for member in pair):
                members[key] |= {*pair, *members[pair[0]], *members[pair[1]]}
    compounds = defaultdict(list)
    for key, own in members.items():
        for member in own:
            compounds[member].append(key)
    return dict(compounds)


def _cuts(key: str) -> Iterator[tuple[str, str]]:
    """A stem in n loses it before the next member."""
    for place in range(SHORTEST_FIRST - 1, len(key) - 1):
        pairs = [(key[:place] + each[0], each[1] + key[place + 1 :]) for each in _MERGED.get(key[place], "").split()]
        for first, last in [(key[:place], key[place:]), *pairs]:
            if len(first) >= SHORTEST_FIRST and len(last) >= SHORTEST_LAST:
                yield from ((first, last), (f"{first}n", last))


def compounds_with(terms: list[Term], collection: Collection) -> list[Term]:
    """Give the commonest first."""
    lemmas = collection.counted_terms().filter(kind=Term.Kind.LEMMA, count__gt=0)
    if not collection.spelling.has_scripts or not terms:
        return []
    # A new import of a work gives it a new id, and a correction is noted as a change.
    state = tuple(collection.whole_works().values_list("pk", flat=True)), collection.changes.values_list("pk").first()
    known = _compounds(collection, collection.numbering, collection.hides_private, state)
    keys = {key for term in terms if term.kind == Term.Kind.LEMMA for key in known.get(term.key, ())}
    return list(lemmas.filter(key__in=keys).order_by("-count", "pk"))


@lru_cache(COLLECTIONS_REMEMBERED)
def _compounds(collection: Collection, *state: object) -> dict[str, list[str]]:
    return compounds_by_member(
        dict(collection.counted_terms().filter(kind=Term.Kind.LEMMA).values_list("key", "count"))
    )
