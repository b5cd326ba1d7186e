"""The correcting page's operations, word by word, and a corrector who uses them. A browser test replays her."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from importers.runs.correcting.clauses import clause_starts
from language.text.words import WORD_OR_NUMBER
from lexicon.records import Printed, Span

# From one word up to another, counted in words.
Stretch = tuple[int, int]
Fields = frozenset[Span]
# These join a neighbour that has the same label.
RUNNING = ("definition", "translation", "example", "etymology", "note")
MOVES = {
    "ArrowRight": ("clause", 1), "ArrowLeft": ("clause", -1), "ArrowDown": ("field", 1), "ArrowUp": ("field", -1),
    "Control+ArrowRight": ("word", 1), "Control+ArrowLeft": ("word", -1),
}  # fmt: skip


class Action(NamedTuple):
    """A `key` by its name, a `label` or `label on` by the label, a `drag` over words, or a `grip` of a field's edge."""

    kind: str
    name: str = ""
    words: Stretch = (0, 0)


class Desk(NamedTuple):
    fields: Fields
    doubts: tuple[Stretch, ...]
    clauses: frozenset[int]
    paragraphs: frozenset[int]
    length: int
    selected: Stretch = (0, 0)

    def units(self, size: str) -> list[Stretch]:
        edges = {0, self.length, *self.paragraphs, *(edge for field in self.fields for edge in field[:2])}
        edges |= {"field": set(), "clause": set(self.clauses), "word": set(range(self.length))}[size]
        return list(pairwise(sorted(edges)))


def _starts(printed: Printed) -> list[int]:
    return [word.start() for word in WORD_OR_NUMBER.finditer(printed.text)]


def _by_words(spans: list[Span], starts: list[int]) -> list[Span]:
    counted = [(bisect_left(starts, start), bisect_left(starts, end), name) for start, end, name in spans]
    return [span for span in counted if span[0] < span[1]]


def fields_by_words(printed: Printed) -> Fields:
    return frozenset(_by_words(printed.label, _starts(printed)))


def desk_of(printed: Printed) -> Desk:
    starts = _starts(printed)
    doubts = tuple(sorted(span[:2] for span in _by_words(printed.doubts, starts)))
    clauses, paragraphs = (
        frozenset(bisect_left(starts, offset) for offset in offsets)
        for offsets in (clause_starts(printed), printed.paragraphs)
    )
    desk = Desk(fields_by_words(printed), doubts, clauses, paragraphs, len(starts))
    return desk._replace(selected=doubts[0] if doubts else desk.units("clause")[0])


def _given(desk: Desk, start: int, end: int, label: str) -> Desk:
    """Make these words one field, or none, and move on."""
    parts = [
        part
        for first, last, name in desk.fields
        for part in ((first, min(last, start), name), (max(first, end), last, name))
    ]
    fields = {part for part in parts if part[0] < part[1]} | ({(start, end, label)} if label else set())
    return desk._replace(fields=frozenset(fields))


def _moved_on(desk: Desk, start: int, end: int) -> Desk:
    doubts = tuple(doubt for doubt in desk.doubts if doubt[1] <= start or end <= doubt[0])
    later = [(max(first, end), last) for first, last in desk.units("clause") if last > end]
    return desk._replace(doubts=doubts, selected=later[0] if later else (start, end))


def _labelled(desk: Desk, start: int, end: int, label: str) -> Desk:
    first, last = start, end
    for left, right, name in desk.fields:
        if name == label and label in RUNNING:
            first = left if left < start <= right and (start < right or start not in desk.paragraphs) else first
            last = right if left <= end < right and (left < end or end not in desk.paragraphs) else last
    return _moved_on(_given(desk, first, last, label), start, end)


def after(desk: Desk, action: Action) -> Desk:
    start, end = desk.selected
    if action.kind == "drag":
        return desk._replace(selected=action.words)
    if action.kind == "label":
        return _labelled(desk, start, end, action.name)
    if action.kind == "label on":
        return _labelled(desk, start, next(last for _, last in desk.units("field") if last >= end), action.name)
    if action.kind == "grip":
        return _gripped(desk, action.name, *action.words)
    if action.name == "<" and (earlier := [field for field in desk.fields if field[0] < start]):
        first, last, label = max(earlier)
        return _moved_on(_given(desk, first, max(last, end), label), start, end)
    if action.name == ">" and (later := [field for field in desk.fields if field[1] > end]):
        first, last, label = min(later)
        return _moved_on(_given(desk, min(first, start), last, label), start, end)
    if action.name == "c" and (around := [field for field in desk.fields if field[0] < start < field[1]]):
        return _given(desk, start, around[0][1], around[0][2])
    return desk


def _gripped(desk: Desk, side: str, edge: int, target: int) -> Desk:
    """Move the `start` or the `end` of a field. The words that it gives up go to the field that touches it."""
    is_end = side == "end"
    first, last, label = next(field for field in desk.fields if field[is_end] == edge)
    if (target > edge) == is_end:
        moved = _given(desk, min(first, target), max(last, target), label)
    elif other := next((field for field in desk.fields if field[not is_end] == edge), None):
        moved = _given(desk, min(other[0], target), max(other[1], target), other[2])
    else:
        moved = _given(desk, min(edge, target), max(edge, target), "")
    return _moved_on(moved, min(edge, target), max(edge, target))


def _ways_by_keys(desk: Desk) -> dict[Stretch, list[Action]]:
    """Give the fewest keys to each clause, field, word and doubt."""
    units = {size: desk.units(size) for size in ("clause", "field", "word")}
    ways: dict[Stretch, list[Action]] = {desk.selected: []}
    waiting = [desk.selected]
    for here in waiting:
        steps = {key: _unit_beside(units[size], here, way) for key, (size, way) in MOVES.items()}
        steps["Space"] = next((doubt for doubt in desk.doubts if doubt[0] > here[0]), (*desk.doubts, here)[0])
        steps["Home"], steps["End"] = units["clause"][0], units["clause"][-1]
        for key, there in steps.items():
            if there not in ways:
                ways[there] = [*ways[here], Action("key", key)]
                waiting.append(there)
    return ways


def _unit_beside(units: list[Stretch], here: Stretch, way: int) -> Stretch:
    """A step goes to the next unit. From more than one unit, it goes to the first or the last of these."""
    place = bisect_left(units, (here[0] + 1, 0)) - 1
    if units[place][1] < here[1]:
        return units[place] if way < 0 else units[bisect_left(units, (here[1], 0)) - 1]
    if way < 0 and units[place] != here:
        return units[place]
    return units[min(max(place + way, 0), len(units) - 1)]


def _by_keys(desk: Desk, ways: dict[Stretch, list[Action]], goal: Stretch) -> list[Action]:
    """Go to where the goal starts, and move the selection's end with Shift."""
    ends = {size: [last for _, last in desk.units(size) if last > goal[0]] for size in ("clause", "field", "word")}
    best = {end: way for (start, end), way in ways.items() if start == goal[0]}
    waiting = set(best)
    while (here := min(waiting, key=lambda end: (len(best[end]), end))) != goal[1]:
        waiting.remove(here)
        for key, (size, way) in MOVES.items():
            place = bisect_left(ends[size], here + 1) if way > 0 else bisect_left(ends[size], here) - 1
            there = ends[size][place] if 0 <= place < len(ends[size]) else here
            if there not in best or len(best[there]) > len(best[here]) + 1:
                best[there] = [*best[here], Action("key", f"Shift+{key}")]
                waiting.add(there)
    return best[goal[1]]


def _steps(desk: Desk, right: Fields, with_mouse: bool) -> Iterator[tuple[list[Action], Desk]]:
    """Give ways to mend the first few wrong fields, and what one key does where the cursor is."""
    wrong = sorted(desk.fields ^ right)
    edges = sorted({edge for field in wrong for edge in field[:2]})[:5]
    goals = {desk.selected, *((first, last) for first in edges for last in edges if first < last)}
    goals |= {field[:2] for field in wrong[:4]}
    ways = _ways_by_keys(desk)
    goals |= {unit for unit in ways if unit[0] in edges}
    for goal in sorted(goals):
        way = _by_keys(desk, ways, goal)
        if with_mouse and len(way) > 1:
            way = [Action("drag", words=goal)]
        there = desk._replace(selected=goal)
        label = next((name for first, last, name in right if first <= goal[0] < last), "")
        for action in (
            Action("label", label),
            Action("label on" if label else "label", label),
            *(Action("key", key) for key in "<>c"),
        ):
            yield [*way, action], after(there, action)

    for first, last, _ in sorted(desk.fields - right)[:4] if with_mouse else ():
        for target in edges:
            for side, edge, is_possible in (("end", last, target > first), ("start", first, target < last)):
                if is_possible and target != edge:
                    yield [grip := Action("grip", side, (edge, target))], after(desk, grip)


def _faults(fields: Fields, right: Fields) -> int:
    """Count the right fields that are missing, and the stretches that should have no label and have one."""
    taken = {word for first, last, _ in right for word in range(first, last)}
    stray = {word for first, last, _ in fields - right for word in range(first, last)} - taken
    return len(right - fields) + sum(word - 1 not in stray for word in stray)


def actions_for(desk: Desk, right: Fields, with_mouse: bool = True) -> list[Action]:
    done: list[Action] = []
    while faults := _faults(desk.fields, right):
        steps = [(faults - _faults(then.fields, right), way, then) for way, then in _steps(desk, right, with_mouse)]
        mended, way, then = max(steps, key=lambda step: (step[0] / len(step[1]), -step[2].selected[0]))
        if mended <= 0:
            way, then = _afresh(desk, min(right - desk.fields), with_mouse)
        done, desk = done + way, then
    return [*done, Action("key", "Enter")]


def _afresh(desk: Desk, field: Span, with_mouse: bool) -> tuple[list[Action], Desk]:
    """Label a field that would run into its like, and cut it off from these."""
    done: list[Action] = []
    start, end, label = field
    for goal, action in (
        ((start, end), Action("label", label)),
        *(((edge, edge + 1), Action("key", "c")) for edge in (start, end)),
    ):
        then = after(desk._replace(selected=goal), action)
        if then.fields != desk.fields:
            way = _by_keys(desk, _ways_by_keys(desk), goal)
            done += [*([Action("drag", words=goal)] if with_mouse and len(way) > 1 else way), action]
            desk = then
    return done, desk
