"""Going back: one entry to an earlier revision, or all the entries of a run to what they were before it."""

from collections.abc import Iterator

import msgspec
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import OuterRef, Subquery
from msgspec.structs import replace

from language.errors import InputError
from lexicon.access import CHIEF, EDITOR, level_for_status
from lexicon.jobs import Progress, Result
from lexicon.models import Dictionary, Entry, Job, Revision, Run
from lexicon.models.entries import IS_SEEN, State
from lexicon.records import Header
from lexicon.spool import batches
from lexicon.storage.headers import save_header
from lexicon.storage.rebuilding import refresh
from lexicon.storage.saving import Edit, save_entries, save_entry, start_run

# Holds SQLite's one write lock for about a tenth of a second.
BATCH = 100


def revert(entry: Entry, revision: Revision, version: int, author: User) -> Entry:
    """The entry keeps its status, and is no longer deleted."""
    reason = f"Reverted to the version of {revision.created:%Y-%m-%d %H:%M}"
    return save_entry(entry.dictionary, Edit(revision.record, version, removed=False), author, reason)


def keys_in(run: Run) -> list[str]:
    return list(map(str, run.revisions.values_list("entry", flat=True).distinct()))


def can_be_undone(run: Run) -> bool:
    """Imports build on each other, so they are undone from the last one back."""
    later = Run.objects.filter(slug=run.slug, pk__gt=run.pk, is_import=True, undone=False).exclude(finished=None)
    return not run.undone and not (run.is_import and later.exists())


def level_to_undo(run: Run) -> int:
    """An import is a chief's to undo, and so is a change that has published or withdrawn entries."""
    earlier = Revision.objects.filter(IS_SEEN, entry=OuterRef("entry"), pk__lt=OuterRef("pk")).order_by("-pk")
    steps = run.revisions.annotate(before=Subquery(earlier.values("status")[:1])).exclude(before=None)
    pairs = steps.values_list("before", "status").distinct()
    return CHIEF if run.files else max((level_for_status(*pair) for pair in pairs), default=EDITOR)


def undo_job(job: Job, progress: Progress) -> Result:
    undone, left = undo(Run.objects.get(pk=job.arguments["run"]), job.own_dictionary, job.author, progress)
    return {"summary": f"Entries put back: {undone:,}. Left as they are, having been changed since: {left:,}."}


def undo(run: Run, dictionary: Dictionary, author: User, progress: Progress = lambda *_: None) -> tuple[int, int]:
    """Give the numbers of entries that are put back, and that are left because they have been changed since."""
    if not can_be_undone(run):
        raise InputError("This is undone already, or a later import must be undone first.")
    keys = keys_in(run)
    undoing, undone = start_run(dictionary, author, f"Undoing: {run}"), 0
    for number, batch in enumerate(batches(keys, BATCH)):
        progress("undoing", number * BATCH)
        with transaction.atomic():
            dictionary.mark_changed()
            edits = list(_back(run, batch))
            undone += len(save_entries(dictionary, edits, author, undoing.reason, undoing))

    with transaction.atomic():
        if run.is_import:
            _restore_settings(run, dictionary)
        Run.objects.filter(pk=run.pk).update(undone=True)
    refresh(dictionary)
    return undone, len(keys) - undone


def _back(run: Run, keys: list[str]) -> Iterator[Edit]:
    histories: dict[str, list[Revision]] = {}
    for revision in Revision.objects.filter(IS_SEEN, entry__key__in=keys).order_by("pk"):
        histories.setdefault(str(revision.entry_id), []).append(revision)

    for key, current in Entry.objects.filter(key__in=keys).values_list("key", "current"):
        history = histories[key]
        places = [place for place, revision in enumerate(history) if revision.run_id == run.pk]
        made, now = history[places[-1]], next(revision for revision in history if revision.pk == current)
        before = history[places[0] - 1] if places[0] else made
        state = before.state if places[0] else State(made.status, made.edited, removed=True)

        # What jobs have done to an import's entries goes with it. A change of status alone can always be undone.
        is_of_status = before is not made and before.content == made.content and before.removed == made.removed
        is_untouched = not now.edited if run.is_import else now.content == made.content
        if is_of_status or is_untouched:
            changes = {
                name: value for name, value in state._asdict().items() if getattr(now, name) == getattr(made, name)
            }
            kept = now.state._replace(**changes)
            record = before.record if is_untouched else now.record
            yield Edit(
                record, current, kept.status, kept.removed, kept.merged_into, kept.edited if is_untouched else None
            )


def _restore_settings(run: Run, dictionary: Dictionary) -> None:
    """The list of files stays, since edited entries and scans are numbered by it. A first import leaves all."""
    if run.settings_before["header"]:
        dictionary = Dictionary.objects.select_for_update().get(pk=dictionary.pk)
        dictionary.profile = run.settings_before["profile"]
        save_header(dictionary, replace(msgspec.convert(run.settings_before["header"], Header), files=dictionary.files))
