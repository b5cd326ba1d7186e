"""A person's corrections to a printed entry: its labels, its OCR errors, and where it begins and ends."""

from typing import NamedTuple

from django.contrib.auth.models import User
from django.db import transaction
from msgspec.structs import replace
from rapidfuzz.distance import Levenshtein

from importers.paper.repair.applying import Repaired
from importers.runs.correcting.belonging import fitting_attachments, owners_in
from importers.runs.correcting.proposing import Proposer, doubts_of_bounds
from importers.runs.correcting.rereading import Rereader, is_as_parsed, reread
from importers.runs.correcting.rounds import RESHAPED
from language.errors import InputError
from lexicon import records
from lexicon.editing.restructuring import merge_into
from lexicon.models import Entry
from lexicon.records import Flag, Printed, Repair, Span
from lexicon.storage.saving import Edit, save_entries, start_run
from lexicon.volumes import put_into, volume_of

# A printed entry, with the repairs that are placed in its text.
_WithRepairs = tuple[Printed, list[Repair]]
_CHECKING = "Checked against the print"


class Preview(NamedTuple):
    """The `record` that accepting would store, the `flags` that it has until then, and what `owners_in` gives."""

    record: records.Entry
    flags: list[Flag]
    owners: dict[int, list[int]]


def preview_of(entry: Entry, labelled: Printed, proposer: Proposer) -> Preview:
    printed, repairs = _retyped(entry.record, labelled)
    profile = proposer.profile_with(printed, entry)
    rereader = Rereader(entry.dictionary, profile)
    record = rereader.reread(entry.record, replace(printed, checked=True), repairs)
    flags = rereader.reread(entry.record, replace(printed, checked=False), repairs).flags
    return Preview(record, flags, owners_in(printed, profile))


def accept(entry: Entry, labelled: Printed, author: User) -> None:
    if not any(label == "headword" for _, _, label in labelled.label):
        raise InputError("Label the headword. If the text has none, join it to the entry before.")
    printed, repairs = _retyped(entry.record, labelled)
    record = _read(entry.record, replace(printed, checked=True, doubts=[]), repairs, entry)
    save_entries(entry.dictionary, [Edit(record, entry.current_id)], author, _CHECKING)


def _read(record: records.Entry, printed: Printed, repairs: list[Repair], entry: Entry) -> records.Entry:
    return reread(record, printed, repairs, entry.dictionary, Proposer(entry.dictionary).profile_with(printed, entry))


@transaction.atomic
def split_at(entry: Entry, labelled: Printed, offset: int, author: User) -> None:
    """Both parts come up to be checked next. The second is labelled anew, unless it has been given a headword."""
    dictionary, whole = entry.dictionary, _retyped(entry.record, labelled)
    text = whole[0].text
    if not (text[:offset].strip() and text[offset:].strip()):
        raise InputError("Select the words with which the second entry begins.")
    first, first_repairs = _part(whole, 0, len(text[:offset].rstrip()))
    second, second_repairs = _part(whole, len(text) - len(text[offset:].lstrip()), len(text))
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
    pair = [(entry, _retyped(entry.record, labelled)), (other, (other.record.printed, other.record.repairs))]
    (kept, (first, repairs)), (gone, (second, more_repairs)) = pair[::-1] if is_before else pair

    if gone.edited and not is_as_parsed(gone.record, entry.dictionary):
        raise InputError(
            f'"{gone}" has been changed in the editor, and joining would lose that. Merge the entries there.'
        )

    joined = _joined(first, second, Proposer(entry.dictionary))
    shift = len(first.text) + 1
    repairs = repairs + [replace(each, start=each.start + shift, end=each.end + shift) for each in more_repairs]

    record = _read(kept.record, joined, repairs, kept)
    run = start_run(entry.dictionary, author, f"Joined “{gone}” to “{kept}”")
    return merge_into(kept, record, gone, run)


def _joined(first: Printed, second: Printed, proposer: Proposer) -> Printed:
    seam, shift = len(first.text), len(first.text) + 1
    joined = replace(first, text=f"{first.text} {second.text}", confidence=RESHAPED, checked=False, doubts=[])
    joined.style = first.style + _shifted(second.style, shift)
    joined.breaks = [*first.breaks, seam, *(offset + shift for offset in second.breaks)]
    joined.paragraphs = [*first.paragraphs, *(offset + shift for offset in second.paragraphs)]
    joined.regions = first.regions + [region for region in second.regions if region not in first.regions]
    joined.bounds = [bound for bound in first.bounds if bound[0] < seam]
    joined.bounds += [(seam, False), *((offset + shift, starts) for offset, starts in second.bounds if offset)]

    # What was read as the second one's head is something else. A person's labels stay, and the lost headword is asked about.
    lost = [(start + shift, end + shift) for start, end, label in second.label if label == "headword"]
    kept = _shifted([span for span in second.label if span[2] != "headword"], shift)
    proposal = proposer.labelled(joined)
    proposed = [span for span in proposal.label if span[2] != "headword"] if proposal else []
    if proposal and not (second.checked or second.attached or second.confidence == RESHAPED):
        joined.label = _continued(first.label, proposed, shift)
        joined.doubts = _shifted(_within(proposal.doubts, shift, len(joined.text)), shift)
    else:
        parts = [part for start, end in lost for part in _shifted(_within(proposed, start, end), start)]
        joined.label = sorted(first.label + parts + kept)
    joined.doubts = [doubt for doubt in joined.doubts if all(doubt[1] <= start or end <= doubt[0] for start, end in lost)]
    joined.doubts = sorted(joined.doubts + [(start, end, "subentry") for start, end in lost])
    joined.attached = first.attached + [(start + shift, owner + shift) for start, owner in second.attached]
    return replace(joined, attached=fitting_attachments(joined))


def _continued(labels: list[Span], proposed: list[Span], offset: int) -> list[Span]:
    """Go on from the offset with the proposed labels. A field that runs over it stays one."""
    labels = labels.copy()
    for start, end, label in (span for span in proposed if span[1] > offset):
        if start < offset and labels and labels[-1][2] == label:
            labels[-1] = (labels[-1][0], end, label)
        else:
            labels.append((max(start, offset), end, label))
    return labels


def _retyped(record: records.Entry, labelled: Printed) -> _WithRepairs:
    """Move the type, the layout, the bounds and the repairs to the new text. A repair of what was retyped is dropped."""
    printed, text = record.printed, labelled.text
    if not printed:
        raise InputError("This entry has no printed text.")
    edits = [
        Repair("retyped", edit.src_start, edit.src_end, new=text[edit.dest_start : edit.dest_end])
        for edit in Levenshtein.opcodes(printed.text, text)
        if edit.tag != "equal"
    ]
    moving = Repaired(printed, edits)
    repairs = [
        replace(repair, start=start, end=start + repair.end - repair.start)
        for repair in record.repairs
        for start, _, _ in moving.from_printed([(repair.start, repair.end + 1, "")])
        if not any(edit.start <= repair.end and repair.start <= edit.end for edit in edits)
    ]

    def spaces_at(offsets: list[int]) -> list[int]:
        moved = moving.from_printed([(offset, offset + 1, "") for offset in offsets])
        return [start for start, _, _ in moved if text[start : start + 1] == " "]

    retyped = replace(printed, text=text, label=labelled.label, style=moving.style, doubts=labelled.doubts)
    retyped.breaks, retyped.paragraphs = spaces_at(printed.breaks), spaces_at(printed.paragraphs)
    retyped.attached = fitting_attachments(labelled)
    retyped.bounds = [
        (moved, starts) for offset, starts in printed.bounds for moved in (spaces_at([offset]) if offset else [0])
    ]
    return retyped, repairs


def _part(whole: _WithRepairs, start: int, end: int) -> _WithRepairs:
    """Each part keeps all the regions, since the places of single lines are not stored."""
    printed, repairs = whole
    part = replace(printed, text=printed.text[start:end], confidence=RESHAPED, checked=False)
    part.label, part.style = _within(printed.label, start, end), _within(printed.style, start, end)
    part.doubts = _within([doubt for doubt in printed.doubts if doubt not in doubts_of_bounds(printed)], start, end)
    part.breaks = [offset - start for offset in printed.breaks if start <= offset < end]
    part.paragraphs = [offset - start for offset in printed.paragraphs if start <= offset < end]
    part.bounds = [(offset - start, starts) for offset, starts in printed.bounds if start <= offset < end]
    part.attached = [(field - start, owner - start) for field, owner in printed.attached]
    part.attached = fitting_attachments(part)
    inside = [repair for repair in repairs if start <= repair.start and repair.end <= end]
    return part, [replace(repair, start=repair.start - start, end=repair.end - start) for repair in inside]


def _within(spans: list[Span], start: int, end: int) -> list[Span]:
    """Clip the spans to this stretch, and count from its start."""
    clipped = [(max(first, start), min(last, end), name) for first, last, name in spans]
    return _shifted([span for span in clipped if span[0] < span[1]], -start)


def _shifted(spans: list[Span], shift: int) -> list[Span]:
    return [(start + shift, end + shift, name) for start, end, name in spans]
