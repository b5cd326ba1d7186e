"""The one way to change an entry."""

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Max

from lexicon import records
from lexicon.anchors import free_anchors
from lexicon.json_records import from_json, to_json
from lexicon.models import Dictionary, Entry, Revision
from lexicon.storage.listing import content_of, listing_of
from lexicon.storage.parts import delete_parts, write_parts


class StaleEntry(Exception):
    """Someone has saved the entry since this version was read."""


@transaction.atomic
def save_entry(
    dictionary: Dictionary,
    record: records.Entry,
    version: int | None,
    author: User | None,
    reason: str = "",
    status: int | None = None,
) -> Entry:
    """Make the record its entry's current revision, if `version` still is. With no version, add a draft.

    An `author` is a person, whose entry imports and jobs leave alone from then on. Saving no change leaves no revision.
    """
    record = from_json(to_json(record))
    entry = _new_entry(dictionary, record) if version is None else _locked(dictionary, record, version)
    if version is not None:
        if entry.record == record and status in (None, entry.status):
            return entry
        delete_parts([version])

    entry.current = Revision.objects.create(
        entry_id=entry.key, content=content_of(record), author=author, reason=reason
    )
    entry.status = status or entry.status
    entry.was_published |= entry.status == Entry.Status.PUBLISHED
    entry.changed = entry.current.created
    entry.edited = entry.edited or author is not None
    for name, value in listing_of(record, dictionary)._asdict().items():
        setattr(entry, name, value)
    entry.save()
    write_parts(dictionary, [(entry.current_id, record)])
    dictionary.mark_changed()
    return entry


def _locked(dictionary: Dictionary, record: records.Entry, version: int) -> Entry:
    entry = Entry.objects.select_for_update().get(key=dictionary.key_of(record.anchor))
    if entry.current_id != version:
        raise StaleEntry(f'"{entry}" has been changed since it was read.')
    return entry


def _new_entry(dictionary: Dictionary, record: records.Entry) -> Entry:
    """People's entries have anchors of their own, `new.N`, which an import that is under way cannot be giving out."""
    entries = Dictionary.objects.select_for_update().get(pk=dictionary.pk).entries
    keys = entries.filter(key__startswith=dictionary.key_of("new.")).values_list("key", flat=True)
    record.anchor = next(free_anchors((key.partition(".")[2] for key in keys), "new"))
    last = entries.aggregate(last=Max("position", default=0))["last"]
    return Entry(
        dictionary=dictionary, key=dictionary.key_of(record.anchor), position=last + 1, status=Entry.Status.DRAFT
    )
