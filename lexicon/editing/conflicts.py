"""Settling a conflict between a person's entry and a file's version of it."""

from collections.abc import Iterator

from django.db.models import QuerySet
from msgspec.structs import replace

from lexicon import records
from lexicon.editing.returning import status_on_return
from lexicon.editing.undoing import standing_restructurings
from lexicon.models import Dictionary, Entry, Revision, Run
from lexicon.models.entries import decoded
from lexicon.storage.history import merge_with_file
from lexicon.storage.saving import Edit, save_entries
from lexicon.storage.updating import is_deleted, told_differences
from lexicon.versions.differences import Difference, changed
from lexicon.versions.from_file import FromFile
from lexicon.versions.merging import Merge, Side
from lexicon.versions.parts import copy_of, lineage_of, parts_of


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
    """The file's version is the base from now on, so the same file asks nothing again.

    A deleted entry that takes the file's change comes back.
    """
    base, theirs, taker = entry.current.from_file.base, offered_to(entry), entry
    kept = Edit(entry.record, entry.current_id, removed=entry.removed, from_file=FromFile(entry.current.offered))
    if side == "ours":
        edits = [kept]
    elif is_deleted(theirs):
        edits = [kept._replace(removed=True)]
    elif not base:
        both = Merge(records.Entry(), entry.record, theirs).taking("both").record
        edits = [kept._replace(record=both if side == "both" else theirs)]
    elif entry.merged_into:
        taker = heir_of(entry)
        record = Merge(decoded(base), taker.record, theirs).taking(side).record
        edits = [kept, Edit(record, taker.current_id, removed=taker.removed)]
    else:
        edits = list(_with_moved_senses(entry, kept, decoded(base), theirs, side))
    save_entries(entry.dictionary, edits, run.author, run.reason, run)
    if taker.removed and not taker.merged_into and side != "ours" and not is_deleted(theirs):
        entry = Entry.objects.get(pk=taker.pk)
        restored = Edit(entry.record, entry.current_id, status_on_return(entry, run.author), removed=False)
        save_entries(entry.dictionary, [restored], run.author, run.reason, run)


def heir_of(entry: Entry) -> Entry:
    """Give the entry that it has been merged into, however many merges ago, or else itself."""
    heir, passed = entry, set[str]()
    while heir.merged_into and heir.key not in passed:
        passed.add(heir.key)
        heir = Entry.objects.select_related("current").get(key=heir.merged_into)
    return heir


def split_off(entry: Entry) -> Iterator[tuple[records.Entry, Entry]]:
    """Give each entry that was split from this one or from such an entry, as it began and as it is now."""
    for run in standing_restructurings([entry.key]).order_by("-pk"):
        first, *others = run.revisions.order_by("pk")[:2]
        if others and first.entry_id == entry.key and not others[0].merged_into:
            new = Entry.objects.select_related("current").get(key=others[0].entry_id)
            yield from split_off(new)
            if not (heir := heir_of(new)).removed and heir != entry:
                yield others[0].record, heir


def _with_moved_senses(
    entry: Entry, kept: Edit, base: records.Entry, theirs: records.Entry, side: Side
) -> Iterator[Edit]:
    """A change to a sense that was split off goes to the entry that has it now."""
    old, new = parts_of(base), parts_of(theirs := copy_of(theirs))
    theirs_by_base = {was: part.value for part, was in zip(new, lineage_of(theirs, base), strict=True)}
    gone = set(merge_with_file(entry.current, theirs).removed_by_us())
    changed_heirs: dict[Entry, records.Entry] = {}
    for began, heir in split_off(entry):
        held = gone.intersection(lineage_of(began, base, by_place=False))
        numbers = [each for each in sorted(held) if old[each].field == "senses" and old[each].owner not in held]
        gone -= held
        before = [old[each].value for each in numbers]
        after = [theirs_by_base[each] for each in numbers if each in theirs_by_base]
        versions = [records.Entry(senses=[replace(each, number="") for each in own]) for own in (before, after)]  # type: ignore[misc]  # senses
        record = changed_heirs.get(heir, heir.record)
        changed_heirs[heir] = Merge(versions[0], record, versions[1]).taking(side).record
        for owner in (part.value for part in new if isinstance(part.value, records.Entry | records.Sense)):
            owner.senses = [sense for sense in owner.senses if not any(sense is each for each in after)]

    yield from (Edit(record, heir.current_id) for heir, record in changed_heirs.items())
    yield kept._replace(record=merge_with_file(entry.current, theirs).taking(side).record)
