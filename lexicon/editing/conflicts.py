"""Settling a conflict between a person's entry and a file's version of it."""

from collections.abc import Iterator

from django.db.models import QuerySet

from language.errors import InputError
from lexicon import records
from lexicon.editing.returning import status_on_return
from lexicon.models import Dictionary, Entry, Revision, Run
from lexicon.models.entries import decoded
from lexicon.storage.history import merge_with_file
from lexicon.storage.saving import Edit, save_entries
from lexicon.storage.updating import is_deleted, told_differences
from lexicon.versions.differences import Difference, changed
from lexicon.versions.from_file import FromFile
from lexicon.versions.merging import Merge, Side
from lexicon.versions.parts import copy_of, parts_of
from lexicon.versions.senses import sense_ids, without_senses


def in_conflict(dictionary: Dictionary) -> QuerySet[Entry]:
    """An entry that a person has deleted or merged is among them."""
    offered = Revision.objects.filter(offered__isnull=False, entry__key__startswith=dictionary.key_of(""))
    return Entry.objects.filter(current__in=offered.values("pk"))


def offered_to(entry: Entry) -> records.Entry:
    return decoded(entry.current.offered or entry.current.content)


def conflicts_of(entry: Entry) -> list[Difference]:
    """In each, the old text is the person's and the new the file's."""
    base, theirs = entry.current.from_file.base, offered_to(entry)
    if is_deleted(theirs):
        return []
    if not base or entry.removed:
        return told_differences(decoded(base) if base else entry.record, theirs)
    merge = merge_with_file(entry.current, theirs)
    return [changed(*each) for each in merge.conflicts] or told_differences(entry.record, merge.taking("theirs").record)


def settle(entry: Entry, side: Side, run: Run) -> None:
    """The file's version is the base from now on, so the same file asks nothing again."""
    base, theirs = entry.current.from_file.base, offered_to(entry)
    kept = Edit(entry.record, entry.current_id, removed=entry.removed, from_file=FromFile(entry.current.offered))
    if side == "ours":
        edits = [kept]
    elif is_deleted(theirs):
        edits = [kept._replace(removed=True)]
    elif not base:
        edits = [
            kept._replace(
                record=theirs if side == "theirs" else Merge(records.Entry(), entry.record, theirs).taking(side).record
            )
        ]
    elif entry.merged_into:
        heir = heir_of(entry)
        edits = [kept, Edit(Merge(decoded(base), heir.record, theirs).taking(side).record, heir.current_id)]
    else:
        edits = list(_with_moved_senses(entry, kept, decoded(base), theirs, side))
    save_entries(entry.dictionary, edits, run.author, run.reason, run)
    if entry.removed and not entry.merged_into and side != "ours":
        entry = Entry.objects.get(pk=entry.pk)
        restored = Edit(entry.record, entry.current_id, status_on_return(entry, run.author), removed=False)
        save_entries(entry.dictionary, [restored], run.author, run.reason, run)


def heir_of(entry: Entry) -> Entry:
    heir, passed = entry, set[str]()
    while heir.merged_into and heir.key not in passed:
        passed.add(heir.key)
        heir = Entry.objects.select_related("current").get(key=heir.merged_into)
    if heir.removed:
        raise InputError(f"“{entry}” was merged into “{heir}”, which is deleted. Restore that first.")
    return heir


def _with_moved_senses(
    entry: Entry, kept: Edit, base: records.Entry, theirs: records.Entry, side: Side
) -> Iterator[Edit]:
    """A change to a sense that was split off goes to the entry that has it now."""
    merge = merge_with_file(entry.current, theirs)
    gone = set(sense_ids(base)) - merge.kept_senses() - {""}
    moved: set[str] = set()
    for heir, ids in _split_from(entry, gone):
        old, new = (records.Entry(senses=_senses_among(each, ids)) for each in (base, theirs))
        record = Merge(old, heir.record, new).taking(side).record
        if record != heir.record:
            yield Edit(record, heir.current_id)
        moved |= ids
    if moved:
        merge = merge_with_file(entry.current, without_senses(copy_of(theirs), moved))
    yield kept._replace(record=merge.taking(side).record)


def _senses_among(record: records.Entry, ids: set[str]) -> list[records.Sense]:
    """Give the outermost, without the numbers that they have here."""
    parts = parts_of(copy_of(record))
    inside = [isinstance(part.value, records.Sense) and part.value.id in ids for part in parts]
    senses = [part.value for part, is_in in zip(parts, inside, strict=True) if is_in and not inside[part.owner]]
    for sense in senses:
        sense.number = ""  # type: ignore[attr-defined]  # a sense
    return senses  # type: ignore[return-value]  # as above


def _split_from(entry: Entry, ids: set[str]) -> Iterator[tuple[Entry, set[str]]]:
    """Give the entries that have these senses now, however many splits and merges ago they left."""
    runs = Run.objects.filter(
        is_whole=True, undone=False, left__isnull=True, undoes=None, revisions__entry=entry
    ).distinct()
    for run in runs.order_by("-pk") if ids else ():
        first, *others = run.revisions.order_by("pk")[:2]
        is_split = others and first.entry_id == entry.key and not others[0].merged_into
        if is_split and (own := ids.intersection(sense_ids(others[0].record))):
            new = Entry.objects.select_related("current").get(key=others[0].entry_id)
            further = list(_split_from(new, own))
            yield from further
            if (rest := own.difference(*(each for _, each in further))) and (new.merged_into or not new.removed):
                yield heir_of(new), rest
            ids = ids - own
