"""A few of a stored book's printed entries, for work that a person waits for."""

from django.db.models import QuerySet

from lexicon.models import Entry
from lexicon.models.entries import decoded
from lexicon.records import Printed


def spread(entries: QuerySet[Entry], count: int) -> list[int]:
    """Give the ids of at most so many, evenly from the whole book."""
    ids = list(entries.order_by("position").values_list("pk", flat=True))
    return ids if len(ids) <= count else [ids[place * len(ids) // count] for place in range(count)]


def printed_by_id(ids: list[int]) -> dict[int, Printed]:
    rows = Entry.objects.filter(pk__in=ids).order_by("position").values_list("pk", "current__content")
    return {pk: printed for pk, content in rows if (printed := decoded(content).printed)}
