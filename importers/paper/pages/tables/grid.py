"""The columns and rows that a page's words would have, if the page were a table."""

from bisect import bisect
from collections.abc import Sequence
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple

import numpy as np

from importers.paper.pages.columns import Fragment
from importers.paper.pages.page import BoundingBox, Page, bounding_box

# All lengths are in word heights.
# Words are on one level if their middles are so near, and cells begin on one if they are within the second.
SAME_LEVEL, SAME_ROW = 0.5, 0.8
# No space between two words of a cell is so wide, unless the cell is justified.
WIDE_GAP = 1.0
NARROWEST_GUTTER = 0.6
SHORTEST_RULE = 4
SMALLEST_INDENT = 0.6
# A gutter may be crossed by one line in so many: a running head, or two words that OCR has joined.
LINES_PER_CROSSING = 12
# A line is set closer than a row is, if its distance is under this share of the rows' usual one.
CLOSE = 0.87
_SLOPES = np.array(sorted(np.linspace(-0.04, 0.04, 41), key=abs))
_BINS = 1000

# The lines of each column, from the top.
Columns = list[list[Fragment]]


class Sheet(NamedTuple):
    """A page made straight. Each of its `lines` has a fragment for each word. `size` is the usual height of one."""

    lines: list[list[Fragment]]
    rules: list[BoundingBox]
    size: float


def sheet_of(page: Page) -> Sheet:
    """OCR reads a rule as a bar, which is no word."""
    lines = [[word._replace(text=text) for word in line if (text := word.text.strip("|"))] for line in page.lines]
    boxes = np.array([word.box for line in lines for word in line] or [(0, 0, 0, 0)], float)
    size = max(float(np.median(boxes[:, 3] - boxes[:, 1])), 1e-6)
    slope = _slope(boxes, size)

    def straight(box: BoundingBox) -> BoundingBox:
        right, up = slope * (box[1] + box[3]) / 2, slope * (box[0] + box[2]) / 2
        return box[0] + right, box[1] - up, box[2] + right, box[3] - up

    words = [[Fragment([word], straight(word.box)) for word in line] for line in lines if line]
    return Sheet(words, [straight(rule) for rule in page.rules], size)


def _slope(boxes: np.ndarray, size: float) -> float:
    """Take the one at which most words begin under each other. A table's lines are too short to show it."""

    def sharpness(slope: float) -> float:
        lefts = np.sort(boxes[:, 0] + slope * boxes[:, 3])
        return float((np.searchsorted(lefts, lefts + size / 8) - np.arange(len(lefts))).sum())

    best = max(_SLOPES, key=sharpness)
    # In a few lines, some slope does a little better by chance.
    return float(best) if sharpness(best) > sharpness(0) + len(boxes) / 2 else 0.0


def levels_of(fragments: Sequence[Fragment], size: float) -> list[list[Fragment]]:
    """Give what stands at each height, from the left."""
    levels: list[list[Fragment]] = []
    for fragment in sorted(fragments, key=lambda fragment: fragment.middle):
        if levels and fragment.middle - levels[-1][len(levels[-1]) // 2].middle < SAME_LEVEL * size:
            levels[-1].append(fragment)
        else:
            levels.append([fragment])
    return [sorted(level, key=lambda fragment: fragment.box[0]) for level in levels]


def has_wide_gap(level: Sequence[Fragment], size: float) -> bool:
    return any(after.box[0] - before.box[2] > WIDE_GAP * size for before, after in pairwise(level))


def gutters_of(levels: list[list[Fragment]], sheet: Sheet) -> list[float]:
    """Find the upright rules, and the strips that are white in the lines with gaps. A title or a preface has none."""
    gapped = [level for level in levels if has_wide_gap(level, sheet.size)]
    if len(gapped) < 2:
        return []
    left, _, right, _ = bounding_box([word.box for level in gapped for word in level])
    places = np.linspace(left, right, _BINS)
    cover, whole_cover = _cover(gapped, places), _cover(levels, places)
    upright = [(box[0] + box[2]) / 2 for box in sheet.rules if box[3] - box[1] > max(box[2] - box[0], sheet.size)]
    ruled = [place for place in upright if left < place < right]

    gutters = list(ruled)
    is_white = cover <= (len(gapped) + LINES_PER_CROSSING / 2) // LINES_PER_CROSSING
    for white, run in groupby(range(_BINS), is_white.__getitem__):
        strip = np.array(list(run))
        first, last = places[strip[0]], places[strip[-1]]
        is_inner = strip[0] > 0 and strip[-1] < _BINS - 1
        if white and is_inner and last - first > NARROWEST_GUTTER * sheet.size:
            whitest = strip[whole_cover[strip] == whole_cover[strip].min()]
            gutters += [] if any(first <= place <= last for place in ruled) else [places[whitest[len(whitest) // 2]]]
    return _with_text_between(sorted(gutters), places, cover)


def _cover(levels: list[list[Fragment]], places: np.ndarray) -> np.ndarray:
    """Count the words over each place."""
    lefts, rights = (np.sort([word.box[side] for level in levels for word in level]) for side in (0, 2))
    return np.asarray(np.searchsorted(lefts, places, "right") - np.searchsorted(rights, places))


def _with_text_between(gutters: list[float], places: np.ndarray, cover: np.ndarray) -> list[float]:
    """A rule may be double, or be drawn anew for each cell."""
    kept: list[float] = []
    for gutter in gutters:
        if not kept or (cover[(places > kept[-1]) & (places < gutter)] > 1).sum() > _BINS / 200:
            kept.append(float(gutter))
    return kept


def lies_across(level: Sequence[Fragment], gutters: Sequence[float], size: float) -> bool:
    """Say whether the words run on over a gutter, as those of a title or a note do."""
    margin = size / 2
    within = any(word.box[0] + margin < gutter < word.box[2] - margin for word in level for gutter in gutters)
    between = any(
        before.box[2] - margin <= gutter <= after.box[0] + margin and after.box[0] - before.box[2] < margin
        for before, after in pairwise(level)
        for gutter in gutters
    )
    return (within or between) and not has_wide_gap(level, size)


def columns_of(lines: list[list[Fragment]], gutters: list[float], size: float) -> Columns:
    """The words of one of the source's lines stay in their order, which may be from the right."""
    pieces: Columns = [[] for _ in range(len(gutters) + 1)]
    for line in lines:
        for column, words in groupby(line, lambda word: bisect(gutters, (word.box[0] + word.box[2]) / 2)):
            pieces[column].append(joined(list(words)))
    return [[joined(level) for level in levels_of(column, size)] for column in pieces]


def joined(fragments: Sequence[Fragment]) -> Fragment:
    left, _, right, _ = bounding_box([fragment.box for fragment in fragments])
    top, bottom = (median(fragment.box[side] for fragment in fragments) for side in (1, 3))
    return Fragment([word for fragment in fragments for word in fragment.words], (left, top, right, bottom))


def flush_lines(column: list[Fragment], size: float) -> list[Fragment]:
    """Give the lines that are not indented, or all where the column has no straight left edge."""
    lefts = sorted(line.box[0] for line in column)
    margin = lefts[len(lefts) // 10] if lefts else 0
    flush = [line for line in column if line.box[0] < margin + SMALLEST_INDENT * size]
    indented = [left for left in lefts if left >= margin + SMALLEST_INDENT * size]
    is_hanging = bool(indented) and sum(left < margin + 3 * size for left in indented) > 0.8 * len(indented)
    is_straight = sum(abs(left - margin) < size / 4 for left in lefts) > len(lefts) / 3
    return flush if is_straight and (is_hanging or len(flush) > len(indented)) else column


def has_neighbour(line: Fragment, others: Columns, size: float) -> bool:
    return any(abs(other.middle - line.middle) < SAME_ROW * size for column in others for other in column)


def row_starts(first: list[Fragment], others: Columns, size: float) -> list[Fragment]:
    """Give the lines of the first column that open a row."""
    starts = [line for line in flush_lines(first, size) if has_neighbour(line, others, size)]
    heights = [joined(level).middle for level in levels_of([line for each in (first, *others) for line in each], size)]
    above = {line.middle: line.middle - heights[max(bisect(heights, line.middle - size) - 1, 0)] for line in starts}
    usual = median(above.values() or [0])
    before = {line.middle: previous for previous, line in pairwise(first)}

    def goes_on(line: Fragment) -> bool:
        previous = before.get(line.middle)
        if not previous:
            return False
        text, distance = " ".join(word.text for word in previous.words), line.middle - previous.middle
        is_open = text.count("(") > text.count(")") and ")" in "".join(word.text for word in line.words)
        is_close = distance < CLOSE * usual and previous in starts
        return is_close or (is_open and "(" not in line.words[0].text and distance < 2 * size)

    return [line for line in starts if not goes_on(line)]


def bounds_between(starts: list[Fragment], columns: Columns, first: list[Fragment], size: float) -> list[float]:
    """Give the height at which each row begins. Its cells may be set at its top, in its middle or at its foot."""
    heights = sorted(line.middle for column in columns for line in column)
    own = [line.middle for line in first]
    bounds = []
    for start in starts:
        previous = max((height for height in own if height < start.middle), default=start.middle - 2 * size)
        between = [previous, *(height for height in heights if previous < height <= start.middle)]
        gaps = [(below - above, (above + below) / 2) for above, below in pairwise(between)]
        bounds.append([middle for gap, middle in gaps if gap >= CLOSE * max(gaps)[0]][-1])
    return bounds


def ruled_bounds(columns: Columns, sheet: Sheet) -> list[float]:
    """Give the heights of the rules that run across the columns, whole or cell by cell, and have text between them."""
    left, _, right, _ = bounding_box([line.box for column in columns for line in column])
    across = [Fragment([], box) for box in sheet.rules if box[2] - box[0] > SHORTEST_RULE * sheet.size]
    heights = sorted(line.middle for column in columns for line in column)
    bounds = {
        bisect(heights, level[0].middle): level[0].middle
        for level in levels_of(across, sheet.size)
        if sum(max(min(rule.box[2], right) - max(rule.box[0], left), 0) for rule in level) > 0.8 * (right - left)
    }
    return [height for above, height in bounds.items() if 0 < above < len(heights)]
