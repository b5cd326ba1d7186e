"""A few splits and joins move the boundaries that are like them."""

from collections.abc import Iterable

import numpy as np
from scipy import sparse

from importers.paper.entries.corrections import Corrections
from importers.paper.entries.openings import Opening, in_context
from importers.paper.pages.lines import SMALLEST_INDENT, PrintedLine
from language.learning.logistic import SparseRows, columns_of, fit, two_classes

# A split or a join weighs as much as this share of the book's entries. So what is rare follows a few of them, and what
# most entries have in common does not.
BOUND_SHARE = 0.15
BOUND_WEIGHT = 10.0
PENALTY = 0.3
ROUNDS = 60
# However a line was decided, its log-odds count as within these: none moves for a slight cause, and each can move.
LEAST_SURE, SUREST = 3.0, 6.0
# A corrected line must come out right by so much, or those that are only like it would not.
MARGIN = 3.0
TURNS = 6
# One correction may be an exception. Nor do a few speak for more lines than this share of the entries.
FEWEST_ALIKE, RARE = 2, 0.4
# In a short book, each may still speak for so many.
FEWEST_MOVED = 4
# A line follows so many corrections if it has all that they have in common. Fewer only put it in doubt.
ENOUGH_ALIKE = 3
IN_DOUBT = 1.0


def mended(
    odds: np.ndarray, lines: Iterable[PrintedLine], corrections: Corrections, lead_words: tuple[str, ...]
) -> np.ndarray:
    """Give the lines' log-odds of a start, changed as little as will make the corrections come out right."""
    if not corrections.bounds:
        return odds
    names: dict[str, int] = {}
    rows = SparseRows()
    for _, line, _, opening in in_context(lines, lead_words):
        rows.add(columns_of(_features(line, opening), names))
    matrix = rows.matrix(len(names))
    # What one line alone has would explain a correction away.
    matrix = matrix[:, np.flatnonzero(matrix.sum(axis=0) > 1)]

    held = np.where(odds > 0, 1, -1) * np.clip(np.abs(odds), LEAST_SURE, SUREST)
    held[list(corrections.bounds)] -= [MARGIN if starts else -MARGIN for starts in corrections.bounds.values()]
    said = corrections.spelt_out | corrections.bounds
    shares = np.full(len(odds), BOUND_WEIGHT / max(BOUND_SHARE * (odds > 0).sum(), BOUND_WEIGHT))
    shares[list(corrections.spelt_out)] = 1
    shares[list(corrections.bounds)] = BOUND_WEIGHT

    # The other lines hold on to what they are. One that has given way then draws its like after it.
    result = held
    for _ in range(TURNS):
        was_start = result > 0
        targets = was_start.astype(np.float32)
        targets[list(said)] = list(said.values())
        result = held + matrix @ fit(matrix, two_classes(targets, shares, held), PENALTY, ROUNDS)[:, 0]
        if np.array_equal(result > 0, was_start):
            break
    is_alike, twins = _likeness(matrix, odds > 0, corrections)
    side = np.where(odds > 0, 1, -1)
    moves = ((result > 0) != (odds > 0)) & is_alike
    cases = [moves, twins >= ENOUGH_ALIKE, twins > 0]
    return np.asarray(np.select(cases, [result, -side * LEAST_SURE, side * np.minimum(np.abs(odds), IN_DOUBT)], odds))


def _likeness(matrix: sparse.csr_array, is_start: np.ndarray, corrections: Corrections) -> tuple[np.ndarray, ...]:
    """Say of each line whether it has a telling feature: one that is rare, and that several corrections agree on.

    Give also the number of those corrections, if the line has all else that they share but one, which may be chance.
    """
    said = corrections.spelt_out | corrections.bounds
    is_alike, twins = np.zeros(len(is_start), bool), np.zeros(len(is_start), int)
    for starts in (True, False):
        corrected = matrix[[number for number, each in corrections.bounds.items() if each == starts]]
        agreeing = corrected.sum(axis=0)
        against = matrix[[number for number, each in said.items() if each != starts]].sum(axis=0)
        movable = is_start != starts
        is_rare = matrix.T @ movable <= np.maximum(RARE * is_start.sum(), FEWEST_MOVED * agreeing)
        is_telling = (agreeing >= FEWEST_ALIKE + 2 * against) & is_rare
        is_alike |= movable & (matrix @ is_telling > 0)
        for has_feature in np.unique(corrected[:, np.flatnonzero(is_telling)].toarray().T, axis=0):
            shared = corrected.T @ has_feature == has_feature.sum()
            is_twin = movable & (matrix @ (shared & is_telling) > 0) & (matrix @ shared >= shared.sum() - 1)
            twins = np.maximum(twins, int(has_feature.sum()) * is_twin)
    return is_alike, twins


def _features(line: PrintedLine, opening: Opening) -> list[str]:
    is_indented = bool(line.geometry and line.geometry.indent > SMALLEST_INDENT)
    setting = f"{line.opens} {is_indented} {opening.type} {opening.lead_word}"
    return [f"{setting} {feature}" for feature in opening.features() + opening.words()]
