"""A printed entry's text is retyped, cut or joined, and all that is placed in it moves along."""

from msgspec.structs import replace
from rapidfuzz.distance import Levenshtein

from importers.paper.entries import pieces
from importers.paper.repair.applying import Repaired
from importers.runs.correcting.belonging import fitting_attachments
from importers.runs.correcting.proposing import Proposer
from importers.runs.correcting.rounds import RESHAPED
from language.errors import InputError
from lexicon import records
from lexicon.records import Printed, Repair, Span

# A printed entry, with the repairs that are placed in its text.
WithRepairs = tuple[Printed, list[Repair]]


def joined_entry(first: Printed, second: Printed, proposer: Proposer) -> Printed:
    """The second is labelled anew, except for what a person has labelled. Its lost headword is put in doubt."""
    seam, shift = len(first.text), len(first.text) + 1
    joined = replace(pieces.joined(first, second), confidence=RESHAPED)
    joined.bounds = sorted([(seam, False), *(bound for bound in joined.bounds if bound[0] not in (seam, shift))])
    lost = [(start, end, "subentry") for start, end, label in joined.label if label == "headword" and start > seam]
    joined.label = [span for span in joined.label if span[2] != "headword" or span[0] < seam]

    proposal = proposer.labelled(joined)
    proposed = [span for span in proposal.label if span[2] != "headword"] if proposal else []
    if proposal and not (second.checked or second.attached or second.confidence == RESHAPED):
        joined.label = _continued(first.label, proposed, shift)
        later = [doubt for doubt in proposal.doubts if doubt[0] >= (lost[-1][1] if lost else shift)]
        joined.doubts += [doubt for doubt in later if doubt not in joined.doubts]
    else:
        for start, end, _ in lost:
            joined.label += [(start, end, label) for left, right, label in proposed if left <= start < right]
        joined.label.sort()
    return replace(joined, doubts=lost + joined.doubts, attached=fitting_attachments(joined))


def _continued(labels: list[Span], proposed: list[Span], offset: int) -> list[Span]:
    """Go on from the offset with the proposed labels. A field that runs over it stays one."""
    labels = labels.copy()
    for start, end, label in (span for span in proposed if span[1] > offset):
        if start < offset and labels and labels[-1][2] == label:
            labels[-1] = (labels[-1][0], end, label)
        else:
            labels.append((max(start, offset), end, label))
    return labels


def retyped_entry(record: records.Entry, labelled: Printed) -> WithRepairs:
    """Move the type, layout, bounds and repairs to the new text. A repair of what was retyped is dropped."""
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
    retyped.cells = moving.cells()
    retyped.attached = fitting_attachments(labelled)
    retyped.bounds = [
        (moved if offset else 0, starts)
        for offset, starts in printed.bounds
        for moved, _, _ in moving.from_printed([(offset, len(printed.text), "")])
    ]
    return retyped, repairs


def part_of(whole: WithRepairs, start: int, end: int) -> WithRepairs:
    printed, repairs = whole
    part = replace(pieces.piece_of(printed, start, end), confidence=RESHAPED)
    part.attached = fitting_attachments(part)
    inside = [repair for repair in repairs if start <= repair.start and repair.end <= end]
    return part, [replace(repair, start=repair.start - start, end=repair.end - start) for repair in inside]
