"""A person's corrections to a printed entry: its labels, its OCR errors, and where it begins and ends."""

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from msgspec.structs import replace
from rapidfuzz.distance import Levenshtein

from importers.paper.repair.applying import Repaired
from importers.runs.correcting.rereading import is_as_parsed, reread
from language.errors import InputError
from lexicon import records
from lexicon.editing.restructuring import merge_into
from lexicon.models import Dictionary, Entry
from lexicon.models.entries import CHECKED
from lexicon.records import Printed, Repair, Span
from lexicon.storage.saving import Edit, save_entries, start_run
from lexicon.volumes import put_into, volume_of

# A printed entry, with the repairs that are placed in its text.
_WithRepairs = tuple[Printed, list[Repair]]
_CHECKING = "Checked against the print"


def unchecked(dictionary: Dictionary) -> QuerySet[Entry]:
    """Give the entries that are most worth correcting first."""
    return dictionary.entries.present().filter(confidence__lt=CHECKED).order_by("confidence", "position")


def corrected(record: records.Entry, labelled: Printed, dictionary: Dictionary) -> records.Entry:
    """Give the record that follows from the text and labels that a person has given."""
    if not any(label == "headword" for _, _, label in labelled.label):
        raise InputError("Label the headword. If the text has none, join it to the entry before.")
    printed, repairs = _retyped(record, labelled)
    return reread(record, replace(printed, checked=True), repairs, dictionary)


def accept(entry: Entry, labelled: Printed, author: User) -> None:
    record = corrected(entry.record, labelled, entry.dictionary)
    save_entries(entry.dictionary, [Edit(record, entry.current_id)], author, _CHECKING)


@transaction.atomic
def split_at(entry: Entry, labelled: Printed, offset: int, author: User) -> None:
    """Both parts come up to be checked next. The second is labelled by the profile."""
    dictionary, whole = entry.dictionary, _retyped(entry.record, labelled)
    text = whole[0].text
    if not (text[:offset].strip() and text[offset:].strip()):
        raise InputError("Put the cursor where the second entry begins.")
    first, first_repairs = _part(whole, 0, len(text[:offset].rstrip()))
    second, second_repairs = _part(whole, len(text) - len(text[offset:].lstrip()), len(text))
    kept = reread(entry.record, first, first_repairs, dictionary)
    new = reread(records.Entry(), replace(second, label=[]), second_repairs, dictionary)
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

    shift = len(first.text) + 1
    labels = [(start, end, "definition" if name == "headword" else name) for start, end, name in second.label]
    joined = replace(first, text=f"{first.text} {second.text}", confidence=0.0, checked=False)
    joined.label, joined.style = first.label + _shifted(labels, shift), first.style + _shifted(second.style, shift)
    joined.breaks = [*first.breaks, shift - 1, *(offset + shift for offset in second.breaks)]
    joined.regions = first.regions + [region for region in second.regions if region not in first.regions]
    repairs = repairs + [replace(each, start=each.start + shift, end=each.end + shift) for each in more_repairs]

    record = reread(kept.record, joined, repairs, entry.dictionary)
    run = start_run(entry.dictionary, author, f"Joined “{gone}” to “{kept}”")
    return merge_into(kept, record, gone, run)


def _retyped(record: records.Entry, labelled: Printed) -> _WithRepairs:
    """Move the type, the line breaks and the repairs to the new text. A repair of what was retyped is dropped."""
    printed, text = record.printed, labelled.text
    if not printed:
        raise InputError("This entry has no printed text.")
    edits = [
        Repair("retyped", edit.src_start, edit.src_end, new=text[edit.dest_start : edit.dest_end])
        for edit in Levenshtein.opcodes(printed.text, text)
        if edit.tag != "equal"
    ]
    moving = Repaired(printed, edits)
    breaks = moving.from_printed([(offset, offset + 1, "") for offset in printed.breaks])
    repairs = [
        replace(repair, start=start, end=start + repair.end - repair.start)
        for repair in record.repairs
        for start, _, _ in moving.from_printed([(repair.start, repair.end + 1, "")])
        if not any(edit.start <= repair.end and repair.start <= edit.end for edit in edits)
    ]
    kept_breaks = [start for start, _, _ in breaks if text[start : start + 1] == " "]
    return replace(printed, text=text, label=labelled.label, style=moving.style, breaks=kept_breaks), repairs


def _part(whole: _WithRepairs, start: int, end: int) -> _WithRepairs:
    """Each part keeps all the regions, since the places of single lines are not stored."""
    printed, repairs = whole

    def within(spans: list[Span]) -> list[Span]:
        clipped = [(max(first, start), min(last, end), name) for first, last, name in spans]
        return _shifted([span for span in clipped if span[0] < span[1]], -start)

    part = replace(printed, text=printed.text[start:end], confidence=0.0, checked=False)
    part.label, part.style = within(printed.label), within(printed.style)
    part.breaks = [offset - start for offset in printed.breaks if start <= offset < end]
    inside = [repair for repair in repairs if start <= repair.start and repair.end <= end]
    return part, [replace(repair, start=repair.start - start, end=repair.end - start) for repair in inside]


def _shifted(spans: list[Span], shift: int) -> list[Span]:
    return [(start + shift, end + shift, name) for start, end, name in spans]
