"""Front and back matter: what stands before the first entry and after the last."""

from collections.abc import Iterable, Mapping
from itertools import islice

import numpy as np

from importers.paper.entries.line_lists import have_one_shape
from importers.paper.entries.ordering import AlphabeticalOrder
from importers.paper.pages.lines import PrintedLine

# What this share of the entries have, a title or a preface lacks.
USUAL = 0.8
FEWEST_ENTRIES = 5
TITLE_LINES = 3


def extent_of(is_start: np.ndarray, order: AlphabeticalOrder, rows: Mapping[str, np.ndarray]) -> range:
    """Give the lines of the dictionary itself."""
    first, last = order.extent(is_start, rows["page"])
    if (listed := np.flatnonzero(is_start & (rows["is_listed"] > 0))).size:
        first_listed, last_listed = _widened(listed[0], listed[-1], is_start & order.fits(is_start, 2))
        first, last = max(first, first_listed), min(last, last_listed)
    if last < first:
        return range(0)
    starts = first + np.flatnonzero(is_start[first : last + 1])
    if len(starts) >= FEWEST_ENTRIES:
        starts = _without_odd_ends(starts, is_start, order, rows)
    first, last = starts[0], starts[-1]

    opens = rows["opens"] > 0
    ends = is_start | ((rows["is_title"] > 0) & opens & (rows["is_title"][first:last].sum() < len(starts) / 10))
    # Where entries are single paragraphs, a further paragraph is no part of the last one.
    inner_paragraphs = (opens & ~is_start)[first:last].sum()
    if (len(starts) > 20 or listed.size) and inner_paragraphs < len(starts) / 20:
        ends |= opens
    return range(first, last + 1 + int(np.append(ends[last + 1 :], True).argmax()))


def start_under_title(
    lines: Iterable[PrintedLine], first: int, order: AlphabeticalOrder, rows: Mapping[str, np.ndarray]
) -> int | None:
    """An entry right under the title shares its paragraph. It is like the next, and sorts just before it."""
    opening = np.flatnonzero(rows["opens"][:first])
    if not opening.size or not rows["opens"][first]:
        return None
    below = int(opening[-1]) + 1
    *paragraph, entry = islice(lines, below, first + 1)
    for number, line in enumerate(paragraph[:TITLE_LINES], below):
        is_alike = (rows["is_bold"][number] and rows["is_bold"][first]) or have_one_shape(line.text, entry.text)
        if is_alike and "" < order.keys[first][:1] <= order.keys[number] <= order.keys[first]:
            return number
    return None


def _widened(first: int, last: int, fits: np.ndarray) -> tuple[int, int]:
    """An entry of another shape at the end of a list belongs to it if it is in its place."""
    while first > 0 and fits[first - 1]:
        first -= 1
    while last + 1 < len(fits) and fits[last + 1]:
        last += 1
    return first, last


def _without_odd_ends(
    starts: np.ndarray, is_start: np.ndarray, order: AlphabeticalOrder, rows: Mapping[str, np.ndarray]
) -> np.ndarray:
    """Drop the starts at each end that neither look like the others nor begin like their neighbours."""
    is_odd = np.zeros(len(starts), bool)
    for has in (rows["is_title"][starts] == 0, rows["is_marked"][starts] > 0):
        if has.mean() >= USUAL:
            is_odd |= ~has
    is_one_line = np.append(np.diff(starts) == 1, False)
    is_title = (rows["is_title"][starts] > 0) | (is_one_line & (rows["is_finished"][starts] == 0))
    is_placed = np.where(is_title, order.fits(is_start, 2)[starts], order.fits(is_start, 1)[starts])
    kept = np.flatnonzero(~is_odd | is_placed | (rows["is_listed"][starts] > 0))
    return starts[kept[0] : kept[-1] + 1]
