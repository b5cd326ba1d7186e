"""A person's corrections to a printed entry: its labels, its OCR errors, and where it begins and ends."""

from typing import NamedTuple

from django.contrib.auth.models import User
from django.db import transaction
from msgspec.structs import replace

from importers.runs.correcting.belonging import owners_in
from importers.runs.correcting.proposing import Proposer
from importers.runs.correcting.rereading import Rereader, is_as_parsed, reread
from importers.runs.correcting.reshaping import joined_entry, part_of, retyped_entry
from importers.runs.correcting.rounds import RESHAPED
from language.errors import InputError
from lexicon import records
from lexicon.editing.restructuring import merge_into
from lexicon.models import Entry
from lexicon.records import Flag, Printed, Repair
from lexicon.storage.saving import Edit, save_entries, start_run
from lexicon.volumes import put_into, volume_of

_CHECKING = "Checked against the print"


class Preview(NamedTuple):
    """The `record` that accepting would store, the `flags` that it has until then, and what `owners_in` gives."""

    record: records.Entry
    flags: list[Flag]
    owners: dict[int, list[int]]


def preview_of(entry: Entry, labelled: Printed, proposer: Proposer) -> Preview:
    printed, repairs = retyped_entry(entry.record, labelled)
    profile = proposer.profile_with(printed, entry)
    rereader = Rereader(entry.dictionary, profile)
    record = rereader.reread(entry.record, replace(printed, checked=True), repairs)
    flags = rereader.reread(entry.record, replace(printed, checked=False), repairs).flags
    return Preview(record, flags, owners_in(printed, profile))


def accept(entry: Entry, labelled: Printed, author: User) -> None:
    if not any(label == "headword" for _, _, label in labelled.label):
        raise InputError("Label the headword. If the text has none, join it to the entry before.")
    printed, repairs = retyped_entry(entry.record, labelled)
    record = _read(entry.record, replace(printed, checked=True, doubts=[]), repairs, entry)
    save_entries(entry.dictionary, [Edit(record, entry.current_id)], author, _CHECKING)


def _read(record: records.Entry, printed: Printed, repairs: list[Repair], entry: Entry) -> records.Entry:
    profile = Proposer(entry.dictionary).profile_with(printed, entry)
    return reread(record, printed, repairs, entry.dictionary, profile)


@transaction.atomic
def split_at(entry: Entry, labelled: Printed, offset: int, author: User) -> None:
    """Both parts come up to be checked next. The second is labelled anew, unless it has been given a headword."""
    dictionary, whole = entry.dictionary, retyped_entry(entry.record, labelled)
    text = whole[0].text
    if not (text[:offset].strip() and text[offset:].strip()):
        raise InputError("Select the words with which the second entry begins.")
    first, first_repairs = part_of(whole, 0, len(text[:offset].rstrip()))
    second, second_repairs = part_of(whole, len(text) - len(text[offset:].lstrip()), len(text))
    second.bounds = [(0, True), *(bound for bound in second.bounds if bound[0])]
    if not any(label == "headword" for _, _, label in second.label):
        second = Proposer(dictionary).labelled(second) or replace(second, label=[], attached=[])
    kept = _read(entry.record, first, first_repairs, entry)
    new = _read(records.Entry(), replace(second, confidence=RESHAPED), second_repairs, entry)
    put_into(new, volume_of(kept))

    run = start_run(dictionary, author, f"Split “{new.headword}” from “{entry}”", is_whole=True)
    edits = [Edit(kept, entry.current_id), Edit(new, None, entry.status, after=entry)]
    save_entries(dictionary, edits, author, run.reason, run)


def neighbour(entry: Entry, is_before: bool) -> Entry | None:
    """Give the printed entry next to this one. Entries that linking has added stand in no book."""
    entries = entry.dictionary.entries.present().exclude(kind__in=records.ADDED_KINDS).select_related("current")
    if is_before:
        found = entries.filter(position__lt=entry.position).order_by("-position").first()
    else:
        found = entries.filter(position__gt=entry.position).order_by("position").first()
    return found if found and found.record.printed else None


@transaction.atomic
def join(entry: Entry, labelled: Printed, is_before: bool, author: User) -> Entry:
    """Make one entry of this and the one before or after it, and give that."""
    other = neighbour(entry, is_before)
    if not other or not other.record.printed:
        raise InputError(f"There is no printed entry {'before' if is_before else 'after'} this one.")
    pair = [(entry, retyped_entry(entry.record, labelled)), (other, (other.record.printed, other.record.repairs))]
    (kept, (first, repairs)), (gone, (second, more_repairs)) = pair[::-1] if is_before else pair

    if gone.edited and not is_as_parsed(gone.record, entry.dictionary):
        raise InputError(
            f'"{gone}" has been changed in the editor, and joining would lose that. Merge the entries there.'
        )

    joined = joined_entry(first, second, Proposer(entry.dictionary))
    shift = len(first.text) + 1
    repairs = repairs + [replace(each, start=each.start + shift, end=each.end + shift) for each in more_repairs]

    record = _read(kept.record, joined, repairs, kept)
    run = start_run(entry.dictionary, author, f"Joined “{gone}” to “{kept}”")
    return merge_into(kept, record, gone, run)
