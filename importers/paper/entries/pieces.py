"""Cutting a piece out of a printed entry, and joining two, with all that is placed in their text."""

from msgspec.structs import replace

from lexicon.doubts import of_words
from lexicon.records import Printed, Span


def piece_of(entry: Printed, start: int, end: int) -> Printed:
    """It keeps all the regions, since the places of single lines are not stored."""

    def clipped(spans: list[Span]) -> list[Span]:
        inside = ((max(first, start), min(last, end), name) for first, last, name in spans)
        return _shifted([span for span in inside if span[0] < span[1]], -start)

    def within(offsets: list[int]) -> list[int]:
        return [offset - start for offset in offsets if start <= offset < end]

    return replace(
        entry,
        text=entry.text[start:end],
        style=clipped(entry.style),
        label=clipped(entry.label),
        breaks=within(entry.breaks),
        paragraphs=within(entry.paragraphs),
        attached=[(a - start, b - start) for a, b in entry.attached if start <= min(a, b) and max(a, b) < end],
        bounds=[(offset - start, starts) for offset, starts in entry.bounds if start <= offset < end],
        cells=[
            cell._replace(start=first, end=last)
            for cell in entry.cells
            for first, last, _ in clipped([(*cell[:2], "")])
        ],
        doubts=clipped(of_words(entry.doubts)),
        checked=False,
    )


def joined(first: Printed, second: Printed) -> Printed:
    """In a book of paragraphs, the second opens one."""
    seam = len(first.text)
    shift = seam + 1
    opens = [seam] if first.paragraphs or second.paragraphs or not (first.breaks or second.breaks) else []
    return replace(
        first,
        text=f"{first.text} {second.text}",
        style=first.style + _shifted(second.style, shift),
        label=first.label + _shifted(second.label, shift),
        breaks=[*first.breaks, seam, *(offset + shift for offset in second.breaks)],
        paragraphs=[*first.paragraphs, *opens, *(offset + shift for offset in second.paragraphs)],
        attached=first.attached + [(field + shift, owner + shift) for field, owner in second.attached],
        bounds=first.bounds + [(offset + shift, starts) for offset, starts in second.bounds if offset],
        regions=first.regions + [region for region in second.regions if region not in first.regions],
        cells=first.cells + [cell._replace(start=cell.start + shift, end=cell.end + shift) for cell in second.cells],
        doubts=of_words(first.doubts) + _shifted(of_words(second.doubts), shift),
        checked=False,
    )


def _shifted(spans: list[Span], shift: int) -> list[Span]:
    return [(start + shift, end + shift, name) for start, end, name in spans]
