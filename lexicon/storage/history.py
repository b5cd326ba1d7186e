"""Following the parts of an entry through its revisions."""

from collections.abc import Sequence
from itertools import pairwise

from lexicon import records
from lexicon.models import Revision
from lexicon.models.entries import IS_SEEN, decoded
from lexicon.versions.merging import Merge
from lexicon.versions.parts import Lineage, chained, lineage_of, parts_of


def revisions_of(key: str, first: int = 0, last: int | None = None) -> list[Revision]:
    revisions = Revision.objects.filter(IS_SEEN, entry_id=key, pk__gte=first).order_by("pk")
    return list(revisions if last is None else revisions.filter(pk__lte=last))


def traced(revisions: Sequence[Revision]) -> Lineage:
    """Give the lineage of the last of these revisions, which follow each other, from the first."""
    lineage: Lineage = list(range(len(parts_of(revisions[0].record))))
    for before, after in pairwise(revisions):
        if after.content != before.content:
            lineage = chained(lineage, after.lineage or lineage_of(after.record, before.record))
    return lineage


def merge_with_file(current: Revision, theirs: records.Entry) -> Merge:
    """Merge what a file now gives into an entry that files have given before."""
    content = current.from_file.base
    assert content, "No file has given the entry."
    history = revisions_of(str(current.entry_id), last=current.pk)
    first = len(history) - 1
    while first and history[first - 1].from_file.base == content:
        first -= 1
    base = decoded(content)
    lineage = chained(lineage_of(history[first].record, base), traced(history[first:]))
    return Merge(base, current.record, theirs, lineage)
