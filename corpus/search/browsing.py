"""Going through a collection by its alphabet, and through a work by its structure."""

from typing import Any

from django.db.models import Count, QuerySet

from corpus.models import Collection, Line, Term, Work


def _lemmas(collection: Collection) -> QuerySet[Term]:
    return collection.counted_terms().filter(kind=Term.Kind.LEMMA, count__gt=0)


def initials_of(collection: Collection) -> list[str]:
    return sorted(_lemmas(collection).values_list("initial", flat=True).distinct(), key=collection.spelling.sort_key)


def lemmas_under(collection: Collection, initial: str) -> QuerySet[Term]:
    return _lemmas(collection).filter(initial=initial).order_by("sort_key", "pk")


def lemmas_in(collection: Collection, lines: QuerySet[Line]) -> QuerySet[Term]:
    """Give the lemmas of some lines in alphabetical order, each with its count in those."""
    terms: Any = collection.terms  # The stubs take the annotation for a second `count`.
    found = terms.filter(kind=Term.Kind.LEMMA, occurrences__line__in=lines.order_by())
    return found.annotate(count=Count("occurrences")).order_by("sort_key", "pk")  # type: ignore[no-any-return]  # as above


def divisions_in(work: Work, path: str) -> list[str]:
    return [each for each in work.headings if each.rpartition("/")[0] == path]
