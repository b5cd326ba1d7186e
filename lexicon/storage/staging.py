"""An import's rows: written unseen in short transactions, then switched in by one."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from django.db import connection, transaction
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone

from language.errors import InputError
from lexicon import records
from lexicon.models import Dictionary, Entry, ImportRun, Revision, StagedEntry
from lexicon.spool import batches
from lexicon.storage.listing import Listing, content_of, listing_of
from lexicon.storage.parts import delete_parts, write_parts
from lexicon.storage.rows import insert

# Holds SQLite's one write lock for about a tenth of a second.
BATCH = 500

_LISTED = ", ".join(Listing._fields)
_MOVE = """
    UPDATE lexicon_entry SET position = staged.position FROM lexicon_stagedentry AS staged
    WHERE staged.run_id = %s AND staged.key = lexicon_entry.key AND staged.position != lexicon_entry.position
"""
_CHANGE = f"""
    UPDATE lexicon_entry SET current_id = staged.revision, removed = staged.removed, changed = %s,
        {", ".join(f"{name} = staged.{name}" for name in Listing._fields)}
    FROM lexicon_stagedentry AS staged
    WHERE staged.run_id = %s AND staged.base = lexicon_entry.current_id
        AND (staged.revision != staged.base OR staged.removed != lexicon_entry.removed)
"""
_ADD = f"""
    INSERT INTO lexicon_entry (dictionary_id, changed, status, was_published, edited, removed, key, position,
        current_id, {_LISTED})
    SELECT %s, %s, {Entry.Status.PUBLISHED}, true, false, false, key, position, revision, {_LISTED}
    FROM lexicon_stagedentry
    WHERE run_id = %s AND base IS NULL ORDER BY position
"""


class Change(NamedTuple):
    """What becomes of one entry. `base` is the revision that it has now, and `is_new` says the record differs."""

    record: records.Entry
    position: int
    base: int | None
    is_new: bool
    removed: bool = False


@contextmanager
def import_run(slug: str, files: list[str]) -> Iterator[ImportRun]:
    """Start a run, and leave nothing of it unless it is switched in. It displaces any that has not finished."""
    has_rows = Exists(StagedEntry.objects.filter(run=OuterRef("pk")))
    for earlier in ImportRun.objects.filter(Q(finished=None) | has_rows, slug=slug):
        _clear(earlier)
    run = ImportRun.objects.create(slug=slug, files=files)
    try:
        yield run
    finally:
        _clear(run)


@transaction.atomic
def stage(run: ImportRun, dictionary: Dictionary, changes: Sequence[Change]) -> None:
    _hold(run)
    new = [change.record for change in changes if change.is_new]
    revisions = Revision.objects.bulk_create(
        Revision(entry_id=dictionary.key_of(record.anchor), content=content_of(record), run=run, reason="Imported")
        for record in new
    )
    write_parts(dictionary, zip((revision.pk for revision in revisions), new, strict=True))

    ids = (revision.pk for revision in revisions)
    rows = [
        (
            run.pk,
            dictionary.key_of(record.anchor),
            position,
            base,
            next(ids) if is_new else base,
            removed,
            *listing_of(record, dictionary),
        )
        for record, position, base, is_new, removed in changes
    ]
    insert(StagedEntry, ("run_id", "key", "position", "base", "revision", "removed", *Listing._fields), rows)


def switch_in(run: ImportRun, dictionary: Dictionary) -> None:
    """An entry that was saved while the run was staged keeps what was saved. Call this within a transaction."""
    _hold(run)
    now = connection.ops.adapt_datetimefield_value(timezone.now())
    dictionary.mark_changed()
    with connection.cursor() as cursor:
        cursor.execute(_MOVE, [run.pk])
        cursor.execute(_CHANGE, [now, run.pk])
        cursor.execute(_ADD, [dictionary.pk, now, run.pk])
    _delete_revisions(list(run.revisions.filter(current_of=None).values_list("pk", flat=True)))
    ImportRun.objects.filter(pk=run.pk).update(finished=timezone.now())


def _hold(run: ImportRun) -> None:
    if not ImportRun.objects.select_for_update().filter(pk=run.pk, abandoned=False).exists():
        raise InputError(f'Another import into "{run.slug}" has started, so this one has changed nothing.')


def _clear(run: ImportRun) -> None:
    """Delete the parts of the revisions that the run has replaced, and all of a run that has not finished."""
    if ImportRun.objects.filter(pk=run.pk, finished=None).update(abandoned=True):
        _delete_revisions(list(run.revisions.values_list("pk", flat=True)))
        run.delete()
        return

    is_current = Exists(Entry.objects.filter(current=OuterRef("base")))
    replaced = run.staged.exclude(is_current).values_list("base", flat=True)
    for ids in batches(list(filter(None, replaced)), BATCH):
        with transaction.atomic():
            delete_parts(ids)
    run.staged.all().delete()


def _delete_revisions(revisions: list[int]) -> None:
    for ids in batches(revisions, BATCH):
        with transaction.atomic():
            delete_parts(ids)
            Revision.objects.filter(pk__in=ids).delete()
