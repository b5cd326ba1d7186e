"""The status with which a deleted entry comes back. Only a chief publishes, so nothing that one withdrew returns."""

from django.contrib.auth.models import User

from lexicon.access import CHIEF, has_role
from lexicon.models import Entry


def is_chief(user: User | None, entry: Entry) -> bool:
    """The command has every role."""
    return user is None or has_role(user, CHIEF, entry.dictionary)


def status_on_return(entry: Entry, author: User | None) -> int:
    if entry.status != Entry.Status.PUBLISHED:
        return entry.status
    if entry.merged_into:
        is_withdrawn = not Entry.objects.filter(key=entry.merged_into, status=Entry.Status.PUBLISHED).exists()
    elif is_chief(author, entry):
        is_withdrawn = False
    else:
        present = entry.history().filter(removed=False).values_list("pk", flat=True).first() or 0
        removal = entry.history().filter(pk__gt=present).last() or entry.current
        withdrawn = entry.dictionary.withdrawn
        is_withdrawn = is_chief(removal.author, entry) or bool(withdrawn and withdrawn > removal.created)
    return Entry.Status.DRAFT if is_withdrawn else Entry.Status.PUBLISHED
