"""Applying repairs to a printed entry, and moving offsets between the two texts."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from itertools import accumulate

from lexicon.records import Printed, PrintedCell, Repair, Span

LOST_BOLD, STRAY_BOLD = "lost-bold", "stray-bold"
OF_TYPE = (LOST_BOLD, STRAY_BOLD)


def add_repairs(repairs: list[Repair], more: Iterable[Repair]) -> list[Repair]:
    """Join two lists in order of place. Of two repairs to the same characters, the earlier found is kept."""
    joined = list(repairs)
    changed = {offset for old in repairs if old.kind not in OF_TYPE for offset in range(old.start, old.end)}
    for repair in more:
        offsets = () if repair.kind in OF_TYPE else range(repair.start, repair.end)
        if changed.isdisjoint(offsets):
            changed.update(offsets)
            joined.append(repair)
    return sorted(joined, key=lambda repair: (repair.start, repair.end))


class Repaired:
    """An entry's `text` and `style` with those of its repairs that are made."""

    def __init__(self, printed: Printed, repairs: list[Repair]) -> None:
        self._printed, self._repairs = printed, repairs
        self.text, self.style = printed.text, printed.style
        made = [repair for repair in repairs if repair.state == "made"]
        edits = [repair for repair in made if repair.kind not in OF_TYPE]

        shifts = accumulate((len(edit.new) - (edit.end - edit.start) for edit in edits), initial=0)
        self._old = [(edit.start, edit.end) for edit in edits]
        self._new = [
            (edit.start + shift, edit.start + shift + len(edit.new)) for edit, shift in zip(edits, shifts, strict=False)
        ]
        for edit in reversed(edits):
            self.text = self.text[: edit.start] + edit.new + self.text[edit.end :]
        for repair in made:
            if repair.kind in OF_TYPE:
                self.style = _with_bold(self.style, repair)
        self.style = self.from_printed(self.style)

    def from_printed(self, spans: list[Span]) -> list[Span]:
        return _moved(spans, self._old, self._new)

    def to_printed(self, spans: list[Span]) -> list[Span]:
        return _moved(spans, self._new, self._old)

    def labelled(self, spans: list[Span]) -> Printed:
        """Give the repaired entry with these labels, and with what was said of places in the printed one."""
        printed = self._printed

        def moved(start: int) -> int:
            return _offset(start, self._old, self._new, is_end=False)

        return Printed(
            self.text,
            self.style,
            spans,
            confidence=printed.confidence,
            checked=printed.checked,
            doubts=self.from_printed(printed.doubts),
            attached=[(moved(field), moved(owner)) for field, owner in printed.attached],
            cells=self.cells(),
        )

    def cells(self) -> list[PrintedCell]:
        return [
            cell._replace(start=start, end=end)
            for cell in self._printed.cells
            for start, end, _ in self.from_printed([(cell.start, cell.end, "")])
        ]

    def then(self, find: Callable[[str, list[Span]], Iterable[Repair]]) -> list[Repair]:
        """Look for more damage in the repaired text, and give all the repairs, placed in the printed text."""
        more = list(find(self.text, self.style))
        for repair in more:
            is_insertion = repair.start == repair.end
            repair.start = _offset(repair.start, self._new, self._old, is_end=is_insertion)
            repair.end = _offset(repair.end, self._new, self._old, is_end=True)
            repair.old = self._printed.text[repair.start : repair.end]
            repair.new = repair.old if repair.kind in OF_TYPE else repair.new
        return add_repairs(self._repairs, more)


def _moved(spans: list[Span], source: list[tuple[int, int]], target: list[tuple[int, int]]) -> list[Span]:
    if not source:
        return spans
    moved: list[Span] = []
    for start, end, name in spans:
        start, end = _offset(start, source, target, is_end=False), _offset(end, source, target, is_end=True)
        if start < end:
            moved.append((start, end, name))
    return moved


def _offset(offset: int, source: list[tuple[int, int]], target: list[tuple[int, int]], is_end: bool) -> int:
    """An offset within an edit keeps its distance from the edit's start, as far as the edit reaches."""
    place = (bisect_left if is_end else bisect_right)(source, offset, key=lambda edit: edit[0]) - 1
    if place < 0:
        return offset
    (start, end), (new_start, new_end) = source[place], target[place]
    return new_end + offset - end if offset >= end else min(new_start + offset - start, new_end)


def _with_bold(style: list[Span], repair: Repair) -> list[Span]:
    start, end = repair.start, repair.end
    touched = [span for span in style if span[2] == "bold" and span[0] <= end and start <= span[1]]
    if repair.kind == LOST_BOLD:
        bold = [(min([start, *(span[0] for span in touched)]), max([end, *(span[1] for span in touched)]))]
    else:
        bold = [part for span in touched for part in ((span[0], start), (end, span[1])) if part[0] < part[1]]
    return sorted([span for span in style if span not in touched] + [(*part, "bold") for part in bold])
