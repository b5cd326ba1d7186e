"""A page's words in reading order: its head, then each band of columns from the top, then its foot."""

from bisect import bisect
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple

import numpy as np
import regex
from scipy.ndimage import maximum_filter1d

from importers.paper.pages.page import BoundingBox, Page, PrintedWord, bounding_box
from language.text.words import share_from_the_right

BINS = 1000
# A gutter is crossed by at most this share of the lines that the columns beside it have.
GUTTER_SHARE = 0.15
FEWEST_LINES = 3
MANY_LINES = 15
# A narrower strip is a list of headwords or numbers beside its text, or a margin with notes.
NARROWEST_COLUMN = 0.55
MOST_EDGE_ROWS = 5
# The share of the text's height that a head may take.
HEAD_DEPTH = 0.1
# In word heights.
SHORTEST_RULE = 8
WIDE_LEADING = 1.35

_NUMBER = regex.compile(r"\W*\d{1,4}\W*")


class Fragment(NamedTuple):
    """Words on one line. `box` is on the page made straight, and mirrored if it is read from the right."""

    words: list[PrintedWord]
    box: BoundingBox

    @property
    def middle(self) -> float:
        return (self.box[1] + self.box[3]) / 2


class Block(NamedTuple):
    """A column, or else lines that belong to none: a running head, a heading across the columns, a foot."""

    rows: list[Fragment]
    is_column: bool


def blocks_of(page: Page) -> tuple[list[Block], float]:
    """Give the blocks in order, and the usual height of a word."""
    lines, rules = _straightened(page)
    words = [word for line in lines for word in line]
    size = max(median(word.box[3] - word.box[1] for word in words), 1e-6)
    gutters = _gutters(words, size, rules)
    fragments = [fragment for line in lines for fragment in _cut(line, gutters, size, bool(page.placing))]

    head, fragments = _over_rule(fragments, rules, size) or _edge(fragments, size, from_top=True)
    foot, fragments = _edge(fragments, size, from_top=False)
    across = [fragment for fragment in fragments if _spans(fragment, fragments, gutters, size)]
    cuts = sorted(across, key=lambda fragment: fragment.middle)

    cells: dict[tuple[int, int], list[Fragment]] = {}
    for fragment in fragments:
        band = bisect(cuts, fragment.middle, key=lambda cut: cut.middle)
        column = -1 if fragment in across else bisect(gutters, (fragment.box[0] + fragment.box[2]) / 2)
        cells.setdefault((band, column), []).append(fragment)
    body = [Block(_rows(cells[cell], size), cell[1] >= 0) for cell in sorted(cells)]
    return [Block(head, False), *body, Block(foot[::-1], False)], size


def _straightened(page: Page) -> tuple[list[list[Fragment]], list[BoundingBox]]:
    """Give each word as a row of its own, and the rules."""
    long_lines = [(line[0].box, line[-1].box) for line in page.lines if len(line) > 3]
    slopes = [(last[3] - first[3]) / (last[0] - first[0]) for first, last in long_lines if last[0] != first[0]]
    slope = (
        float(np.clip(np.mean(sorted(slopes)[len(slopes) // 4 : -len(slopes) // 4]), -0.1, 0.1))
        if len(slopes) > 8
        else 0
    )
    text = "".join(word.text for line in page.lines for word in line)
    is_mirrored = share_from_the_right(text) > 0.5
    is_mirrored = is_mirrored if page.from_the_right is None else page.from_the_right

    def placed(word: PrintedWord) -> Fragment:
        left, top, right, bottom = word.box
        left, top, right, bottom = left + slope * top, top - slope * left, right + slope * top, bottom - slope * left
        return Fragment([word], (-right, top, -left, bottom) if is_mirrored else (left, top, right, bottom))

    rules = [placed(PrintedWord("", rule)).box for rule in page.rules]
    return [[placed(word) for word in line] for line in page.lines if line], rules


def _gutters(words: list[Fragment], size: float, rules: list[BoundingBox]) -> list[float]:
    """Find the white strips between columns, in the count of words over each point of the page's width."""
    edges = np.array([(word.box[0], word.box[2]) for word in words if word.words[0].text.strip("|")] or [(0, 1)])
    left, step = edges.min(), max(np.ptp(edges), 1e-6) / BINS
    bins = np.rint((edges - left) / step).astype(int)
    cover = np.cumsum(np.bincount(bins[:, 0], minlength=BINS + 1) - np.bincount(bins[:, 1], minlength=BINS + 1))
    # Columns that are parted by a rule may come close enough to touch.
    for rule in rules:
        middle = round(((rule[0] + rule[2]) / 2 - left) / step)
        if rule[3] - rule[1] > SHORTEST_RULE * size and 0 < middle < BINS:
            cover[middle - 1 : middle + 2] = 0

    reach = BINS // 4 + 1
    sides = [maximum_filter1d(cover, reach, origin=origin, mode="constant") for origin in (reach // 2, -(reach // 2))]
    beside = np.minimum(*sides)
    # However short a book's last column is, the page's number may stand in the gutter beside it.
    crossings = np.maximum(GUTTER_SHARE * beside, cover.max() >= MANY_LINES)
    is_white = (cover <= crossings) & (beside >= FEWEST_LINES)
    places, breadths = [], []
    for white, run in groupby(range(len(cover)), is_white.__getitem__):
        strip = np.array(list(run))
        # In a few lines, the spaces between words may fall under each other by chance.
        if white and (beside[strip].max() >= MANY_LINES or len(strip) * step > size):
            places.append(float(np.median(strip[cover[strip] == cover[strip].min()])))
            breadths.append(len(strip))

    inked = np.flatnonzero(cover >= min(FEWEST_LINES, cover.max()))
    while places:
        widths = np.diff([inked[0], *places, inked[-1]])
        narrowest = int(widths.argmin())
        if widths[narrowest] >= NARROWEST_COLUMN * widths.max() or _is_ragged_end(widths, narrowest):
            break
        weaker = min(range(len(places))[max(narrowest - 1, 0) : narrowest + 1], key=breadths.__getitem__)
        del places[weaker], breadths[weaker]
    return [left + place * step for place in places]


def _is_ragged_end(widths: np.ndarray, narrowest: int) -> bool:
    """A last column of short lines is narrow too."""
    return narrowest == len(widths) - 1 and bool(widths[-1] >= widths.max() / 4)


def _cut(line: list[Fragment], gutters: list[float], size: float, is_parted: bool) -> list[Fragment]:
    """Cut a line at the gutters, unless a word lies across one. A rule between columns may have been read as a bar.

    A scan's line `is_parted` at the narrow gutters already, so it is whole if it has only a word's space there.
    """

    def lies_across(word: Fragment) -> bool:
        return any(word.box[0] + size / 2 < gutter < word.box[2] - size / 2 for gutter in gutters)

    line = [
        word
        for word in line
        if word.words[0].text != "|" or all(abs(word.box[0] - gutter) > size for gutter in gutters)
    ]
    # A line with a wide gap is not one heading, even if a word of it juts into a gutter.
    has_gap = any(after.box[0] - before.box[2] > 1.5 * size for before, after in pairwise(line))
    is_whole = is_parted and all(after.box[0] - before.box[2] < 0.6 * size for before, after in pairwise(line))
    if line and (is_whole or (any(map(lies_across, line)) and not has_gap)):
        return [_joined(line)]
    columns = groupby(line, lambda word: bisect(gutters, (word.box[0] + word.box[2]) / 2))
    return [_joined(list(words)) for _, words in columns]


def _joined(fragments: list[Fragment]) -> Fragment:
    """A row's top and bottom are those of most of its words, which one tall bracket does not change."""
    left, _, right, _ = bounding_box([fragment.box for fragment in fragments])
    top, bottom = (median(fragment.box[side] for fragment in fragments) for side in (1, 3))
    return Fragment([word for fragment in fragments for word in fragment.words], (left, top, right, bottom))


def _rows(fragments: list[Fragment], size: float) -> list[Fragment]:
    """Join the fragments that are on one line."""
    groups: list[list[Fragment]] = []
    for fragment in sorted(fragments, key=lambda fragment: fragment.middle):
        if groups and _is_beside(fragment, max(groups[-1], key=lambda other: other.box[2] - other.box[0]), size):
            groups[-1].append(fragment)
        else:
            groups.append([fragment])
    return [_joined(sorted(group, key=lambda fragment: fragment.box[0])) for group in groups]


def _is_beside(fragment: Fragment, other: Fragment, size: float) -> bool:
    """A fragment that is mostly under the other is another line, however close."""
    drop = fragment.middle - other.middle
    overlap = min(other.box[2], fragment.box[2]) - max(other.box[0], fragment.box[0])
    return drop < (0.25 if overlap > 3 * size else 0.6) * size


def _spans(fragment: Fragment, fragments: list[Fragment], gutters: list[float], size: float) -> bool:
    """A heading lies across a gutter, with nothing beside it."""
    left, _, right, _ = fragment.box
    crosses = any(left + size < gutter < right - size for gutter in gutters)
    if not crosses and all(abs((left + right) / 2 - gutter) > 1.5 * size for gutter in gutters):
        return False
    clearance = (0.8 if crosses else 1.5) * size
    return all(other is fragment or abs(other.middle - fragment.middle) > clearance for other in fragments)


def _over_rule(
    fragments: list[Fragment], rules: list[BoundingBox], size: float
) -> tuple[list[Fragment], list[Fragment]] | None:
    """The few rows above a rule across the top of a page are its head, even if they fall apart at the gutter."""
    left, top, right, bottom = bounding_box([fragment.box for fragment in fragments])
    near = [rule for rule in rules if top < rule[1] and rule[3] < top + HEAD_DEPTH * (bottom - top)]
    for _, level, _, _ in sorted(near, key=lambda rule: -rule[1]):
        breadth = sum(rule[2] - rule[0] for rule in near if abs(rule[1] - level) < size / 2)
        rows = _rows([fragment for fragment in fragments if fragment.middle < level], size)
        if breadth > 0.4 * (right - left) and 0 < len(rows) <= 2:
            return rows, [fragment for fragment in fragments if fragment.middle >= level]
    return None


def _edge(fragments: list[Fragment], size: float, from_top: bool) -> tuple[list[Fragment], list[Fragment]]:
    """Take the rows of the head or the foot off the page: sparse ones that stand apart, or hold the page's number."""
    fragments = sorted(fragments, key=lambda fragment: fragment.middle, reverse=not from_top)
    left, _, right, _ = bounding_box([fragment.box for fragment in fragments])
    steps = [abs(after.middle - before.middle) for before, after in pairwise(fragments)]
    ends = [place + 1 for place, step in enumerate(steps) if step > 0.6 * size][:MOST_EDGE_ROWS]

    # Where the lines stand far apart, a head stands further.
    unit = max(size, _usual_distance(fragments, size) / WIDE_LEADING)
    rows: list[Fragment] = []
    taken = 0
    for start, end in pairwise([0, *ends]):
        row = _joined(sorted(fragments[start:end], key=lambda fragment: fragment.box[0]))
        is_sparse = (
            sum(word.box[2] - word.box[0] for word in row.words) < 0.5 * (right - left)
            or row.box[3] - row.box[1] > 2 * size
        )
        if not is_sparse:
            break
        rows.append(row)
        is_numbered = not start and _has_number_in_the_middle(fragments[start:end], (left + right) / 2, size)
        if is_numbered or _is_furniture(row, steps[end - 1] / unit, (row.box[0] - left) / size, is_outermost=not start):
            taken = len(rows)
    return rows[:taken], fragments[ends[taken - 1] if taken else 0 :]


def _has_number_in_the_middle(row: list[Fragment], middle: float, size: float) -> bool:
    """It has nothing near it but its brackets or dashes. The row may be mirrored, and its words' own boxes are not."""
    words = [word for fragment in row for word in fragment.words if any(map(str.isalnum, word.text))]
    near = [word for word in words if min(abs(word.box[0] - abs(middle)), abs(word.box[2] - abs(middle))) < 4 * size]
    return len(near) == 1 and bool(_NUMBER.fullmatch(near[0].text))


def _usual_distance(fragments: list[Fragment], size: float) -> float:
    """Give that from a line to the next one under it."""
    lefts, _, rights, _ = np.array([fragment.box for fragment in fragments]).T
    middles = np.array([fragment.middle for fragment in fragments])
    drops = middles - middles[:, None]
    is_under = (drops > size / 2) & (lefts < rights[:, None]) & (rights > lefts[:, None])
    nearest = np.where(is_under, drops, np.inf).min(1)
    return float(np.median(nearest[is_under.any(1)])) if is_under.any(1).sum() >= MANY_LINES else 0


def _is_furniture(row: Fragment, distance: float, indent: float, is_outermost: bool) -> bool:
    """`distance` is to the next row inwards. Both it and `indent` are in word heights."""
    text = " ".join(word.text for word in row.words)
    boxes = sorted(word.box for word in row.words)
    widest_gap = max((after[0] - before[2] for before, after in pairwise(boxes)), default=0) / max(
        row.box[3] - row.box[1], 1e-6
    )
    has_number = any(_NUMBER.fullmatch(word.text) for word in row.words)
    if text.endswith((".", ";", ",", "-")) and not text.isupper() and distance < 3:
        return has_number and is_outermost and distance > 1.8 and len(row.words) < 5
    if not is_outermost and distance < 3 and text != text.upper():
        return False
    is_set_off = indent > 4 or widest_gap > 3 or text.isupper()
    return (has_number and is_outermost and (distance > 1.6 or (is_set_off and text == text.upper()))) or (
        distance > 1.5 and is_set_off
    )
