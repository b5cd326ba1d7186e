"""How sure a model is of an entry's labels, and where it is not."""

from collections.abc import Iterable, Sequence
from heapq import nsmallest
from itertools import groupby, pairwise
from math import prod
from statistics import mean
from typing import NamedTuple

from msgspec.structs import replace

from language.errors import InputError
from lexicon.doubts import DOUBTFUL_LABEL, READING_FLAGS, UNUSUAL
from lexicon.records import Book, Entry, Printed, Span

# A word with a greater chance counts as certain. The product for an entry then matches how often it is right.
CERTAIN = 0.9
# A word with less is put to a person. docs/measurements.md has what that catches.
DOUBTFUL = 0.75
# Whether a word is in one of these or in no field matters to the reader. For the others it is kept either way.
_WEIGHTY = frozenset({"headword", "sense-number", "example", "source"})
_BODY = frozenset({"definition", "translation", "example", "source"})
# The chance that an entry with such a field in a new place is right all the same.
IF_UNUSUAL = 0.5
# An entry's own grammar begins within so many characters.
HEAD = 80


class Guess(NamedTuple):
    """A word's likeliest label with its chance, and the next likeliest."""

    start: int
    end: int
    label: str
    other: str
    chance: float


def with_doubts(entry: Printed, guesses: Sequence[Guess]) -> Printed:
    """Neighbouring words that waver between the same two labels are one doubt.

    A confidence of 1 is for the examples themselves, and one of 0 for an entry that has just been split or joined.
    """
    runs = groupby(guesses, lambda guess: (guess.label, guess.other) if guess.chance < CERTAIN else None)
    unsure = [list(run) for labels, run in runs if labels]
    doubts = [span for run in unsure if (span := _doubt_in(run))]
    confidence = prod(min(guess.chance for guess in run) for run in unsure)
    return replace(entry, doubts=[*entry.doubts, *doubts], confidence=min(max(round(confidence, 4), 0.0001), 0.9999))


def _doubt_in(run: list[Guess]) -> Span | None:
    weak, labels = [guess for guess in run if guess.chance < DOUBTFUL], {run[0].label, run[0].other}
    if not weak or ("" in labels and labels.isdisjoint(_WEIGHTY)):
        return None
    return weak[0].start, weak[-1].end, run[0].other


class UsualBuild:
    """A model is blind to a build that no example has, so a field in a new place is in doubt."""

    def __init__(self, examples: Sequence[Printed]) -> None:
        self._seen = {(first, second[2]) for example in examples for first, second in _steps(example)}
        self._grammar = {
            each.text[start:end].rstrip(".")
            for each in examples
            for start, end, name in each.label
            if name == "grammar"
        }

    def with_doubts(self, entry: Printed) -> Printed:
        new = [(*second[:2], UNUSUAL) for first, second in _steps(entry) if (first, second[2]) not in self._seen]
        new += self._missed_grammar(entry)
        if not new or entry.confidence is None:
            return entry
        confidence = max(round(entry.confidence * IF_UNUSUAL, 4), 0.0001)
        return replace(entry, doubts=[*entry.doubts, *new], confidence=confidence)

    def _missed_grammar(self, entry: Printed) -> list[Span]:
        """Find the `s.` of `AWS, of a mill-wheel, s.` in an entry that was given no grammar."""
        if any(label == "grammar" for _, _, label in entry.label):
            return []
        italic = ((start, end) for start, end, style in entry.style if style == "italic" and start < HEAD)
        return [
            (start, end, "grammar")
            for start, end in italic
            if entry.text[:start].endswith(", ") and entry.text[start:end].rstrip(".") in self._grammar
        ]


def _steps(entry: Printed) -> list[tuple[str, Span]]:
    """Give each such field that follows another kind of them, after that one's label."""
    pairs = ((first[2], second) for first, second in pairwise(entry.label) if first[2] != second[2])
    return [(first, second) for first, second in pairs if first in _BODY and second[2] in _BODY]


def chance_of_whole(entry: Entry) -> float | None:
    """Give the chance that the entry is wholly right, if a model has read it. Any other doubt halves it."""
    if not entry.printed or entry.printed.checked:
        return 1.0 if entry.printed else None
    if entry.printed.confidence is None:
        return None
    is_in_doubt = any(flag.code in READING_FLAGS and flag.code != DOUBTFUL_LABEL for flag in entry.flags)
    return entry.printed.confidence / 2 if is_in_doubt else entry.printed.confidence


def estimate_in_words(entries: Iterable[Entry]) -> str:
    """Say nothing of a book that no model has read."""
    chances = [(chance_of_whole(entry), bool(entry.flags)) for entry in entries if entry.printed]
    known = [(chance, is_flagged) for chance, is_flagged in chances if chance is not None]
    if 2 * len(known) <= len(chances):
        return ""
    words = f"About {mean(chance for chance, _ in known):.0%} of the entries are wholly right, by the model's estimate"
    unflagged = [chance for chance, is_flagged in known if not is_flagged]
    return (
        f"{words}, and {mean(unflagged):.0%} of the {len(unflagged):,} that have no flag." if unflagged else f"{words}."
    )


def least_confident(entries: Iterable[Entry], count: int) -> list[Entry]:
    scored = ((chance, entry) for entry in entries if (chance := chance_of_whole(entry)) is not None)
    return [entry for _, entry in nsmallest(count, scored, key=lambda pair: pair[0])]


def doubtful_part(book: Book, count: int) -> Book:
    entries = least_confident(book.entries, count)
    if not entries:
        raise InputError("--doubtful needs a number above 0, and a --model, which gives each entry its confidence.")
    return Book(book.header, entries)
