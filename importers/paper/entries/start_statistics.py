"""Where entries start, by the book's own statistics.

A first guess comes from what most dictionaries do, and from a model's examples. Alphabetical order then shows which of
the guessed starts are real, and the indents, type and shapes that go with them are learned, by turns (EM).
"""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.special import expit

from importers.paper.entries.openings import ROUNDS, Opening, learn_openings, opening_of
from importers.paper.entries.ordering import AlphabeticalOrder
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
_NO_LINE = PrintedLine("", [])


class _BookLayout(NamedTuple):
    """What holds for the lines as a whole."""

    line_length: float
    has_bold: bool
    has_paragraphs: bool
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


def find_starts(lines: Iterable[PrintedLine], examples: Sequence[Printed], profile: Profile) -> list[bool | None]:
    """Say of each line that is not a heading whether it starts an entry, or give None for front and back matter."""
    book = _survey(lines)
    names, weights = learn_openings(examples, book.line_length, book.has_bold) if examples else ({}, np.zeros(0))
    grammar = profile.compile(r"\S+,? {grammar}")
    own_names: dict[str, int] = {}
    by_book, by_examples = SparseRows(), SparseRows()
    keys, values = [], array("f")
    for before, line, after, opening in _in_context(lines):
        is_grammar_next, is_bold = bool(grammar.match(line.text)), "bold" in opening.type
        layout = list(_layout_clues(before, line, opening, book))
        features = opening.features()
        own = [*features[: 1 if examples else None], *(name for _, name in layout), *_indents(before, line, after)]
        by_book.add(columns_of(own, own_names))
        by_examples.add([names[name] for name in features + opening.words() if name in names] if examples else [])

        guess = opening.first_guess(is_grammar_next and not examples) + sum(weight for weight, _ in layout)
        gap, is_capitals = opening.following[0], opening.word.isupper()
        is_marked = is_bold or is_grammar_next or "«" in gap or (is_capitals and "(" in gap)
        values.extend(
            _LineFeatures(
                guess,
                line.page,
                line.opens,
                is_bold,
                is_capitals,
                (line.opens and book.has_paragraphs) or not opening.word[:1].islower(),
                is_marked,
            )
        )
        keys.append(opening.key)
    if not keys:
        return []

    rows = dict(zip(_LineFeatures._fields, np.array(values).reshape(len(keys), -1).T, strict=True))
    order = AlphabeticalOrder(keys)
    guesses = _with_usual_type(rows["guess"] + by_examples.matrix(len(names)) @ weights, rows, book)
    is_start = _refined(guesses, by_book.matrix(len(own_names)), order) & (order.lengths > 0)
    is_start = _as_corrected(is_start, lines, examples)
    if not (examples or order.holds(is_start) or rows["is_marked"][is_start].any()):
        return [None] * len(keys)
    return _without_outer_matter(is_start, order, rows["opens"] > 0, rows["page"])


def _as_corrected(is_start: np.ndarray, lines: Iterable[PrintedLine], examples: Sequence[Printed]) -> np.ndarray:
    """Where lines spell out an example, they are that entry: it starts with the first, and the next entry follows."""
    by_opening: dict[str, list[str]] = {}
    for example in examples:
        by_opening.setdefault(example.text.partition(" ")[0], []).append(example.text)
    rests: list[tuple[int, str]] = []
    for number, line in enumerate((line for line in lines if not line.heading) if examples else ()):
        rests += [(number, f"{text} ") for text in by_opening.get(line.text.partition(" ")[0], ())]
        rests = [(first, rest[len(line.text) + 1 :]) for first, rest in rests if rest.startswith(f"{line.text} ")]
        for first in (first for first, rest in rests if not rest):
            is_start[first : number + 1] = False
            is_start[first] = True
            is_start[number + 1 : number + 2] = True
    return is_start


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
    return np.asarray(scores + order.evidence(belief) > 0)


def _in_context(lines: Iterable[PrintedLine]) -> Iterator[tuple[PrintedLine, PrintedLine, PrintedLine, Opening]]:
    text = chain([_NO_LINE], (line for line in lines if not line.heading), [_NO_LINE])
    for (before, line), (_, after) in pairwise(pairwise(text)):
        yield before, line, after, opening_of(line.text, line.style, before.text)


def _survey(lines: Iterable[PrintedLine]) -> _BookLayout:
    lengths = []
    counts: Counter[str] = Counter()
    stretches: dict[str, tuple[int, int]] = {}
    for number, (before, line, _, opening) in enumerate(_in_context(lines)):
        lengths.append(len(line.text))
        counts["bold"] += "bold" in opening.type
        counts["opens"] += line.opens
        counts["opens after an end"] += line.opens and (not before.text or bool(FINISHED.search(before.text)))
        if line.geometry:
            counts[f"indented {_is_indented(line)}"] += 1
            counts[f"running on {_is_indented(line)}"] += _runs_on(before)
        seen, last = stretches.get(opening.key, (0, -2))
        stretches[opening.key] = (seen + 1, number // STRETCH) if number // STRETCH > last + 1 else (seen, last)

    has_paragraphs = (
        counts["opens"] > max(len(lengths) / 30, 1) and counts["opens after an end"] > 0.6 * counts["opens"]
    )
    common = frozenset(key for key, (seen, _) in stretches.items() if seen >= FEWEST_STRETCHES)
    return _BookLayout(
        float(np.percentile(lengths or [1], 75)),
        counts["bold"] > len(lengths) / 50,
        has_paragraphs,
        common,
        _indent_style(counts),
    )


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
        yield -2.0, "common word"
    if book.has_paragraphs and not line.geometry:
        yield (2.5, "opens") if line.opens else (-2.0, "goes on")
    elif line.geometry and line.opens:
        yield 1.0, "spaced"

    # The line before was cut short if this one's first word would have fitted on it.
    room = before.geometry.room * 2 if before.geometry else book.line_length - len(before.text)
    if not (book.has_paragraphs and not line.geometry):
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


def _without_outer_matter(
    is_start: np.ndarray, order: AlphabeticalOrder, opens: np.ndarray, pages: np.ndarray
) -> list[bool | None]:
    """Set aside what stands before and after the ordered run of entries."""
    first, last = order.extent(is_start, pages)
    starts = np.flatnonzero(is_start[: last + 1])
    end = len(is_start)
    if is_start[last + 1 :].any():
        end = last + 1 + int(is_start[last + 1 :].argmax())
    # Where entries are single paragraphs, a further paragraph is no part of the last one.
    if len(starts) > 20 and opens[first : last + 1].sum() < 1.05 * len(starts) and opens[last + 1 : end].any():
        end = last + 1 + int(opens[last + 1 : end].argmax())
    return [bool(starts_here) if first <= place < end else None for place, starts_here in enumerate(is_start)]
