"""Going through a collection by its alphabet, and through a work by its structure."""

from django.db.models import QuerySet

from corpus.models import Collection, Term, Work


def _lemmas(collection: Collection) -> QuerySet[Term]:
    return collection.counted_terms().filter(kind=Term.Kind.LEMMA, count__gt=0)


def initials_of(collection: Collection) -> list[str]:
    return sorted(_lemmas(collection).values_list("initial", flat=True).distinct(), key=collection.spelling.sort_key)


def lemmas_under(collection: Collection, initial: str) -> QuerySet[Term]:
    return _lemmas(collection).filter(initial=initial).order_by("sort_key", "pk")


def divisions_in(work: Work, path: str) -> list[str]:
    return [each for each in work.headings if each.rpartition("/")[0] == path]
