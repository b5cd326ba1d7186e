"""What a person does in one entry's history: going back to a revision, deleting, restoring and assigning."""

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet

from language.errors import InputError
from lexicon.editing.returning import status_on_return
from lexicon.editing.undoing import is_party, standing_restructurings, undo
from lexicon.models import Dictionary, Entry, Revision
from lexicon.storage.journal import change_rows
from lexicon.storage.saving import Edit, save_entries, save_entry, start_run


@transaction.atomic
def revert(entry: Entry, revision: Revision, author: User) -> Entry:
    """The entry keeps its status, and is no longer deleted."""
    entry = restore(entry, author) if entry.removed else entry
    for run in standing_restructurings([entry.key]):
        if run.revisions.filter(entry=entry, pk__gt=revision.pk).exists() and is_party(run, {entry.key}):
            raise InputError(
                f"That version is from before this change, which must be undone first, under Changes: {run}."
            )
    reason = f"Reverted to the version of {revision.created:%Y-%m-%d %H:%M}"
    return save_entry(entry.dictionary, Edit(revision.record, entry.current_id), author, reason)


@transaction.atomic
def delete(entry: Entry, author: User) -> None:
    run = start_run(entry.dictionary, author, f"Deleted “{entry}”")
    save_entries(entry.dictionary, [Edit(entry.record, entry.current_id, removed=True)], author, "Deleted", run)


@transaction.atomic
def restore(entry: Entry, author: User) -> Entry:
    """Restoring a merged entry undoes the merge, since its senses would otherwise stand in both."""
    if not entry.merged_into:
        run = start_run(entry.dictionary, author, f"Restored “{entry}”")
        edit = Edit(entry.record, entry.current_id, status_on_return(entry, author), removed=False)
        return save_entries(entry.dictionary, [edit], author, "Restored", run)[0]

    present = entry.history().filter(removed=False).values_list("pk", flat=True).first() or 0
    merging = entry.history().filter(pk__gt=present).earliest("pk").run
    if not merging or merging.revisions.exclude(merged_into="").exclude(entry=entry).exists():
        raise InputError(f"“{entry}” was merged in one change with others. Undo that under Changes.")
    undo(merging, author)
    return Entry.objects.get(pk=entry.pk)


@transaction.atomic
def assign(entries: QuerySet[Entry], person: User | None, dictionary: Dictionary, author: User, what: str = "") -> int:
    """Give how many were not that person's already."""
    run = start_run(dictionary, author, f"Assigned {what or 'entries'} to {person or 'nobody'}")
    return change_rows(run, entries, assignee_id=person.pk if person else None)
