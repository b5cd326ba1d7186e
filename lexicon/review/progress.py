"""How far the work on a dictionary has come."""

from typing import NamedTuple

from django.db.models import Count

from lexicon.models import Dictionary, Entry


class WorkDone(NamedTuple):
    entries: int
    edited: int
    drafts: int
    reviewed: int
    published: int


def progress_of(dictionary: Dictionary) -> WorkDone:
    rows = list(dictionary.entries.values_list("removed", "status", "edited").annotate(count=Count("*")).order_by())
    counts = [(status, edited, count) for removed, status, edited, count in rows if not removed]
    by_status = [sum(count for status, _, count in counts if status == wanted) for wanted in Entry.Status]
    return WorkDone(sum(by_status), sum(count for _, edited, count in counts if edited), *by_status)
