"""Where entries start, by the book's own statistics.

A first guess comes from what most dictionaries do, and from a model's examples. Alphabetical order then shows which of
the guessed starts are real, and the indents, type and shapes that go with them are learned, by turns (EM).
"""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.special import expit

from importers.paper.entries.corrections import Corrections
from importers.paper.entries.lead_words import lead_words_in, leads_entries, possible_lead_words
from importers.paper.entries.line_lists import MOST, bold_lines, is_grouped_list, listed_lines
from importers.paper.entries.mending import mended
from importers.paper.entries.openings import ROUNDS, Opening, in_context, learn_openings
from importers.paper.entries.ordering import AlphabeticalOrder
from importers.paper.entries.outer_matter import extent_of, start_under_title
from importers.paper.entries.start_rules import rulings
from importers.paper.pages.lines import FINISHED, RUNS_ON, SMALLEST_INDENT, PrintedLine
from importers.profiles.profile import Profile
from language.learning.logistic import SparseRows, columns_of, fit, two_classes
from lexicon.records import Printed

TURNS = 5
# Variants and cognates are nearly in order too, so order alone must not make starts of a whole kind of line.
MOST_GAIN = 2.0
# A word that opens lines in so many stretches of the book is a label or a common word.
STRETCH = 100
FEWEST_STRETCHES = 3
# So is one that opens so many lines all over a short book.
FEWEST_USES = 8
LONGEST_PRINTED_LINE = 150
# What a line gains by having the shape of a list's entries, and what any line gains where most have it.
LISTED, IN_LIST = 6.0, 1.0
# The log-odds of a line that a person or a rule has decided.
CERTAIN = 100.0
# Exceptions are few below this share of the entries, and then have no greater log-odds than these.
FEW, BARELY = 0.03, 1.0


class _BookLayout(NamedTuple):
    """What holds for the lines as a whole."""

    line_length: float
    has_bold: bool
    has_paragraphs: bool
    is_unwrapped: bool
    common_words: frozenset[str]
    starts_are_indented: bool | None


class _LineFeatures(NamedTuple):
    """What is kept of each line."""

    guess: float
    page: int
    opens: bool
    is_bold: bool
    is_capitals: bool
    has_capital: bool
    is_marked: bool
    is_title: bool
    is_finished: bool


class Weighed(NamedTuple):
    """Each line's log-odds of starting an entry, with its `_LineFeatures` by their names."""

    odds: np.ndarray
    order: AlphabeticalOrder
    rows: dict[str, np.ndarray]


def find_starts(
    lines: Iterable[PrintedLine], examples: Sequence[Printed], profile: Profile, corrections: Corrections
) -> tuple[list[float | None], tuple[str, ...]]:
    """Give each line's log-odds of starting an entry, or None for front and back matter, and the lead words."""
    (odds, order, rows), lead_words = weigh_lines(lines, examples, profile)
    if not len(odds):
        return [], lead_words
    odds = mended(_with_oddities_in_doubt(odds, rows), lines, corrections, lead_words)
    odds[order.lengths == 0] = -CERTAIN
    ruled = rulings(lines, profile, lead_words)
    for number, starts in (ruled | corrections.known).items():
        odds[number : number + 1] = CERTAIN if starts else -CERTAIN

    is_start = odds > 0
    if not (examples or order.holds(is_start) or (rows["is_marked"] + rows["is_listed"])[is_start].any()):
        return [None] * len(odds), ()
    extent = extent_of(is_start, order, rows)
    under_title = start_under_title(lines, extent.start, order, rows)
    if under_title is not None and odds[under_title] > -CERTAIN:
        odds[under_title], extent = CERTAIN, range(under_title, extent.stop)
    inside = [*extent[:1], *extent[-1:], *corrections.spelt_out, *corrections.bounds]
    first, last = min(inside, default=0), max(inside, default=-1)
    # An entry that a person has found beyond the others has all its lines.
    while last >= extent.stop and last + 1 < len(odds) and not is_start[last + 1]:
        last += 1
    return [each if first <= number <= last else None for number, each in enumerate(odds.tolist())], lead_words


def _with_oddities_in_doubt(odds: np.ndarray, rows: dict[str, np.ndarray]) -> np.ndarray:
    """Where the usual beginning nearly always goes with a start, the few exceptions either way are close decisions."""
    is_usual, is_start = rows["is_marked"] + rows["is_listed"] > 0, odds > 0
    for is_exception in (is_start & ~is_usual, ~is_start & is_usual):
        if is_exception.sum() < FEW * (is_start & is_usual).sum():
            odds = np.where(is_exception, np.clip(odds, -BARELY, BARELY), odds)
    return odds


def weigh_lines(
    lines: Iterable[PrintedLine], examples: Sequence[Printed], profile: Profile
) -> tuple[Weighed, tuple[str, ...]]:
    """Where the profile names no lead words, those that the book seems to have are tried, and kept if they hold."""
    if (given := profile.conventions_in_force.lead_words) is not None:
        return _weighed(lines, examples, profile, tuple(given)), tuple(given)

    taught = lead_words_in(examples)
    possible = {word: led for word, led in possible_lead_words(lines).items() if word not in taught}
    weighed = _weighed(lines, examples, profile, (*taught, *possible))
    starts = np.flatnonzero(weighed.odds > 0).tolist()
    found = [word for word, led in possible.items() if leads_entries(led, starts, weighed.order.keys)]
    if len(found) < len(possible):
        weighed = _weighed(lines, examples, profile, (*taught, *found))
    return weighed, (*taught, *found)


def _weighed(
    lines: Iterable[PrintedLine], examples: Sequence[Printed], profile: Profile, lead_words: tuple[str, ...]
) -> Weighed:
    book = _survey(lines, lead_words)
    if book.has_paragraphs and is_grouped_list(lines, examples):
        book = book._replace(has_paragraphs=False)
    names, weights = learn_openings(examples, book.line_length, book.has_bold, lead_words)
    is_taught = bool(names)
    grammar = profile.compile(r"\S+,? {grammar}")
    own_names: dict[str, int] = {}
    by_book, by_examples = SparseRows(), SparseRows()
    keys, values = [], array("f")
    for before, line, after, opening in in_context(lines, lead_words):
        is_grammar_next = bool(grammar.match(line.text, len(opening.lead_word)))
        layout = list(_layout_clues(before, line, opening, book))
        features = opening.features()
        own = [*features[: 1 if is_taught else None], *(name for _, name in layout), *_indents(before, line, after)]
        by_book.add(columns_of(own, own_names))
        by_examples.add([names[name] for name in features + opening.words() if name in names] if names else [])

        guess = opening.first_guess(is_grammar_next and not is_taught) + sum(weight for weight, _ in layout)
        values.extend(_line_features(before, line, opening, guess, is_grammar_next, book))
        keys.append(opening.key)

    order = AlphabeticalOrder(keys)
    rows = dict(zip(_LineFeatures._fields, np.array(values).reshape(-1, len(_LineFeatures._fields)).T, strict=True))
    if not keys:
        return Weighed(np.zeros(0), order, rows)
    rows["is_listed"] = np.zeros(len(keys))
    if not book.has_bold:
        rows["is_listed"][listed_lines(lines, book.has_paragraphs, examples)] = 1
    elif not book.has_paragraphs:
        rows["is_listed"][bold_lines(lines)] = 1
    guesses = _with_usual_type(rows["guess"] + by_examples.matrix(len(names)) @ weights, rows, book)
    guesses += LISTED * rows["is_listed"] + IN_LIST * (rows["is_listed"].mean() > MOST)
    if rows["is_listed"].any() and not order.holds(rows["is_listed"] > 0):
        return Weighed(guesses, order, rows)
    return Weighed(_refined(guesses, by_book.matrix(len(own_names)), order), order, rows)


def _line_features(
    before: PrintedLine, line: PrintedLine, opening: Opening, guess: float, is_grammar_next: bool, book: _BookLayout
) -> _LineFeatures:
    gap, is_bold, is_capitals = opening.following[0], "bold" in opening.type, opening.word.isupper()
    return _LineFeatures(
        guess,
        line.page,
        line.opens or _may_open(before, line),
        is_bold,
        is_capitals,
        has_capital=(line.opens and book.has_paragraphs) or not opening.word[:1].islower(),
        is_marked=is_bold or is_grammar_next or "«" in gap or (is_capitals and "(" in gap),
        is_title=line.text.isupper() and len(opening.key) > 1,
        is_finished=bool(FINISHED.search(line.text[-1:])),
    )


def _with_usual_type(guess: np.ndarray, rows: dict[str, np.ndarray], book: _BookLayout) -> np.ndarray:
    """A book sets all its headwords alike, so what nearly all the likeliest starts have is expected of the rest."""
    traits = [("is_bold", 2), ("is_capitals", 3), ("has_capital", 3), ("opens", 4 if book.has_paragraphs else 0)]
    likely = guess > 0
    likeliest = guess >= np.median(guess[likely]) if likely.any() else likely
    for name, weight in traits:
        if likeliest.sum() > 2 and rows[name][likeliest].mean() > 0.95 and rows[name][likely].mean() > 0.4:
            guess = guess - weight * (1 - rows[name])
    return guess


def _refined(guess: np.ndarray, matrix: sparse.csr_array, order: AlphabeticalOrder) -> np.ndarray:
    scores = guess
    belief = expit(scores)
    for _ in range(TURNS):
        belief = expit(scores + order.evidence(belief))
        weights = fit(matrix, two_classes(belief, np.ones(len(belief)), guess), penalty=0.5, rounds=ROUNDS)[:, 0]
        scores = guess + np.minimum(matrix @ weights, MOST_GAIN)
    return np.asarray(scores + order.evidence(belief))


def _survey(lines: Iterable[PrintedLine], lead_words: tuple[str, ...]) -> _BookLayout:
    lengths = []
    counts: Counter[str] = Counter()
    uses: dict[str, list[int]] = {}
    for number, (before, line, _, opening) in enumerate(in_context(lines, lead_words)):
        lengths.append(len(line.text))
        counts["bold"] += "bold" in opening.type
        counts["opens"] += line.opens
        counts["opens after an end"] += line.opens and (not before.text or bool(FINISHED.search(before.text)))
        if line.geometry:
            counts[f"indented {_is_indented(line)}"] += 1
            counts[f"running on {_is_indented(line)}"] += _runs_on(before)
        uses.setdefault(opening.key, []).append(number)

    has_paragraphs = (
        counts["opens"] > max(len(lengths) / 30, 1) and counts["opens after an end"] > 0.6 * counts["opens"]
    )
    common = frozenset(key for key, own in uses.items() if _is_common(own, len(lengths)))
    return _BookLayout(
        float(np.percentile(lengths or [1], 75)),
        counts["bold"] > len(lengths) / 50,
        has_paragraphs,
        not has_paragraphs and _is_unwrapped(lengths),
        common,
        _indent_style(counts),
    )


def _is_unwrapped(lengths: list[int]) -> bool:
    """Lines of any length were not broken at a margin, so each is a paragraph."""
    middling, long = np.percentile(lengths or [1], [50, 90])
    return bool(long > max(LONGEST_PRINTED_LINE, 1.5 * middling))


def _is_common(uses: list[int], lines: int) -> bool:
    stretches, last = 0, -2
    for stretch in (number // STRETCH for number in uses):
        if stretch > last + 1:
            stretches, last = stretches + 1, stretch
    return stretches >= FEWEST_STRETCHES or (len(uses) >= FEWEST_USES and uses[-1] - uses[0] > 0.75 * lines)


def _may_open(before: PrintedLine, line: PrintedLine) -> bool:
    """No blank line shows at the top of a page."""
    return line.page != before.page and not line.geometry and bool(FINISHED.search(before.text))


def _runs_on(line: PrintedLine) -> bool:
    is_full = bool(line.geometry and line.geometry.room < 2)
    return bool(RUNS_ON.search(line.text)) or (is_full and not FINISHED.search(line.text))


def _is_indented(line: PrintedLine) -> bool:
    return bool(line.geometry and line.geometry.indent > SMALLEST_INDENT)


def _indent_style(counts: Counter[str]) -> bool | None:
    """Entries start with an indent, or hang out. Their kind of line seldom follows one that runs on."""
    flush, indented = (counts[f"running on {kind}"] / (counts[f"indented {kind}"] or 1) for kind in (False, True))
    if min(counts["indented False"], counts["indented True"]) < 3 or min(flush, indented) >= max(flush, indented) / 2:
        return None
    return indented < flush


def _layout_clues(
    before: PrintedLine, line: PrintedLine, opening: Opening, book: _BookLayout
) -> Iterator[tuple[float, str]]:
    """Give the features of a line's type and place, each after its weight in the first guess."""
    if book.has_bold:
        yield (4.0, "bold") if "bold" in opening.type else (-1.5, "not bold")
    if line.geometry and book.starts_are_indented is not None:
        yield (
            (1.5, "set as a start") if _is_indented(line) == book.starts_are_indented else (-4.0, "not set as a start")
        )
    if opening.key in book.common_words:
        # Sources and etymologies have paragraphs of their own, but are not set as a headword is.
        is_set_off = "bold" in opening.type or opening.word[1:].isupper() or opening.following[0].startswith(",")
        yield -4.0 if book.has_paragraphs and line.opens and not is_set_off else -2.0, "common word"
    if book.has_paragraphs and not line.geometry:
        yield (2.5, "opens") if line.opens else (1.0, "may open") if _may_open(before, line) else (-2.0, "goes on")
    elif line.geometry and line.opens:
        yield 1.0, "spaced"

    # The line before was cut short if this one's first word would have fitted on it.
    room = before.geometry.room * 2 if before.geometry else book.line_length - len(before.text)
    if book.is_unwrapped and not line.geometry:
        yield 4.0, "whole paragraph"
    elif not (book.has_paragraphs and not line.geometry):
        if room > len(opening.word) + 6 or not before.text:
            yield 1.5, "after a short line"
        else:
            yield (0.0, "after a nearly full line") if room > 3 else (-0.5, "after a full line")


def _indents(before: PrintedLine, line: PrintedLine, after: PrintedLine) -> list[str]:
    if not line.geometry:
        return []
    above, here, below = (
        "?" if not each.geometry else min(round(each.geometry.indent + 0.1), 3) for each in (before, line, after)
    )
    return [f"indent {here}", f"indents {here} {below}", f"indents {above} {here} {below}"]
