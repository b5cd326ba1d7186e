"""An import's rows: written unseen in short transactions, then switched in by one."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from django.db import connection, transaction
from django.db.models import Exists, F, OuterRef, Q
from django.utils import timezone

from language.errors import InputError
from lexicon import records
from lexicon.models import Dictionary, Entry, Revision, Run, StagedEntry
from lexicon.models.entries import State
from lexicon.spool import batches
from lexicon.storage.listing import Listing, content_of, listing_of
from lexicon.storage.parts import delete_parts, write_parts
from lexicon.storage.rows import insert
from lexicon.versions.from_file import FromFile

# Holds SQLite's one write lock for about a tenth of a second.
BATCH = 500

_DISPLACED = 'Another import into "{}" has started, so this one has changed nothing.'
_MOVE = """
    UPDATE lexicon_entry SET position = staged.position, origin = staged.origin FROM lexicon_stagedentry AS staged
    WHERE staged.run_id = %s AND staged.key = lexicon_entry.key
        AND (staged.position != lexicon_entry.position OR staged.origin != COALESCE(lexicon_entry.origin, 0))
"""
_STAGED = "lexicon_stagedentry AS staged JOIN lexicon_revision AS revision ON revision.id = staged.revision"
_COPIED = {name: f"staged.{name}" for name in Listing._fields} | {name: f"revision.{name}" for name in State._fields}
_CHANGE = f"""
    UPDATE lexicon_entry SET current_id = staged.revision, changed = %s,
        {", ".join(f"{name} = {value}" for name, value in _COPIED.items())}
    FROM {_STAGED}
    WHERE staged.run_id = %s AND staged.base = lexicon_entry.current_id AND staged.revision != staged.base
"""
_ADD = f"""
    INSERT INTO lexicon_entry (dictionary_id, changed, was_published, is_homograph, key, position, origin, current_id,
        {", ".join(_COPIED)})
    SELECT %s, %s, revision.status = {Entry.Status.PUBLISHED}, false, key, position, origin, staged.revision,
        {", ".join(_COPIED.values())}
    FROM {_STAGED}
    WHERE staged.run_id = %s AND base IS NULL ORDER BY position
"""


class Change(NamedTuple):
    """What becomes of one entry. `base` is the revision that it has now. It gets a new one only with a `state`."""

    record: records.Entry
    position: int
    origin: int | None
    base: int | None
    state: State | None = None
    from_file: FromFile = FromFile()


@contextmanager
def import_run(run: Run) -> Iterator[Run]:
    """Start the run, and leave nothing of it unless it is switched in. It displaces any that has not finished."""
    run.save()
    try:
        has_rows = Exists(StagedEntry.objects.filter(run=OuterRef("pk")))
        for earlier in Run.objects.filter(Q(finished=None) | has_rows, slug=run.slug, pk__lt=run.pk):
            _clear(earlier)
        yield run
    finally:
        _clear(run)


@transaction.atomic
def stage(run: Run, dictionary: Dictionary, changes: Sequence[Change]) -> None:
    _hold(run)
    new = [(dictionary.key_of(change.record.anchor), change) for change in changes if change.state]
    now = connection.ops.adapt_datetimefield_value(timezone.now())
    insert(
        Revision,
        ("entry_id", "content", "run_id", "reason", "created", "imported", "offered", *State._fields),
        [
            (key, content, run.pk, run.reason, now, *change.from_file.columns(content), *(change.state or ()))
            for key, change in new
            for content in [content_of(change.record)]
        ],
    )
    revisions = {str(key): pk for key, pk in run.revisions.order_by("-pk").values_list("entry_id", "pk")[: len(new)]}
    write_parts(dictionary, [(revisions[key], change.record) for key, change in new])

    rows = [
        (run.pk, key, position, origin, base, revisions.get(key, base), *listing_of(record, dictionary))
        for record, position, origin, base, *_ in changes
        for key in [dictionary.key_of(record.anchor)]
    ]
    insert(StagedEntry, ("run_id", "key", "position", "origin", "base", "revision", *Listing._fields), rows)


def unstage_saved(run: Run) -> list[str]:
    """Give the keys of the entries that the run would change, and that have been saved since it read them.

    Call this within a transaction that has locked the dictionary, and stage them again.
    """
    _hold(run)
    others = Run.objects.filter(slug=run.slug, is_import=True, finished__gte=run.started)
    if others.exists():
        raise InputError(_DISPLACED.format(run.slug))
    is_current = Exists(Entry.objects.filter(current=OuterRef("base")))
    saved = run.staged.exclude(base=None).exclude(revision=F("base")).exclude(is_current)
    keys = list(saved.values_list("key", flat=True))
    run.staged.filter(key__in=keys).delete()
    return keys


def switch_in(run: Run, dictionary: Dictionary) -> None:
    """Call this after `unstage_saved`, in the same transaction."""
    now = connection.ops.adapt_datetimefield_value(timezone.now())
    dictionary.mark_changed()
    with connection.cursor() as cursor:
        cursor.execute(_MOVE, [run.pk])
        cursor.execute(_CHANGE, [now, run.pk])
        cursor.execute(_ADD, [dictionary.pk, now, run.pk])
    _delete_revisions(list(run.revisions.filter(current_of=None).values_list("pk", flat=True)))
    Run.objects.filter(pk=run.pk).update(finished=timezone.now())


def _hold(run: Run) -> None:
    if not Run.objects.select_for_update().filter(pk=run.pk, abandoned=False).exists():
        raise InputError(_DISPLACED.format(run.slug))


def _clear(run: Run) -> None:
    """Delete the parts of the revisions that the run has replaced, and all of a run that has not finished."""
    if Run.objects.filter(pk=run.pk, finished=None).update(abandoned=True):
        _delete_revisions(list(run.revisions.values_list("pk", flat=True)))
        Run.objects.filter(pk=run.pk).delete()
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
