"""How a line opens and how the one before it ended: all that the text says of whether an entry starts there."""

import random
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np
import regex

from importers.paper.entries.corrections import line_offset
from importers.paper.entries.lead_words import filing_key, lead_end
from importers.paper.pages.lines import FINISHED, NO_LINE, RUNS_ON, PrintedLine, style_end
from language.learning.logistic import SparseRows, columns_of, fit, two_classes
from language.text.words import WORD_OR_NUMBER, shape_of
from lexicon.records import Printed, Span

LOOKED_AT = 80
# Of the logistic regression.
ROUNDS = 30
# So many of an example's spaces are taken as places where a line might have ended.
BREAKS_PER_EXAMPLE = 150
# A long example counts for no more than one of so many lines.
MOST_LINES = 20
# Where an example's own breaks are known, its other spaces count for this much beside them.
OTHER_SPACES = 0.3
# A split or a join counts for so many examples.
BOUND_WEIGHT = 3.0

_WORDS = regex.compile(f"({WORD_OR_NUMBER.pattern})")
# A sign, a homonym's number, or a dagger that OCR has read as a letter.
_LEAD = regex.compile(r"(?:\W*(?:[ftj]|T |\d\.?)\W{0,2}(?=\p{Lu}{3}))?\W*")
_SENSE_NUMBER = regex.compile(r"\W*(?:\d+|\p{Ll}|[IVX]+)[.)°]|\W*\d")
# Hyphens, stress marks and tone marks stand within a headword. One capital says too little by itself: A PER SE.
_FIRST_WORD = regex.compile(r"(?:\p{Lu} (?=\p{Lu}{2}))?(?:[^\s,;:(\[/.]|\.(?=\S))*")


class Opening(NamedTuple):
    """`lead` is the signs before the first word, which is the one after any `lead_word`."""

    lead: str
    lead_word: str
    word: str
    following: list[str]
    type: str
    ending: str
    last_word: str

    @property
    def key(self) -> str:
        """Give the letters by which the line would be filed."""
        return filing_key(self.word)

    def features(self) -> list[str]:
        """Describe the opening in ways that carry over from one letter of the alphabet to the next."""
        gap, second, next_gap, third = (self.following + ["$"] * 4)[:4]
        shape = shape_of("".join(_WORDS.findall(self.word)) or "0")
        second_shape, third_shape = shape_of(second), shape_of(third)
        return [
            "any",
            f"lead {self.lead[-3:]}",
            f"shape {shape}",
            *([f"after {self.lead_word} {shape}"] if self.lead_word else []),
            f"length {shape} {min(len(self.word), 5)}",
            f"type {self.type}",
            f"gap {shape} {gap[:3]}",
            f"second {shape} {gap[:3]} {second_shape}",
            f"third {gap[:3]} {second_shape} {next_gap[:3]} {third_shape}",
            f"ending {self.ending}",
            f"after {self.ending[-1:]} {shape}",
            f"last {self.ending[-1:]} {shape_of(self.last_word or '0')}",
        ]

    def words(self) -> list[str]:
        second, third = (self.following + ["$"] * 4)[1:4:2]
        return [
            f"first word {self.word}",
            f"second word {second}",
            f"third word {third}",
            f"last word {self.last_word}",
        ]

    def first_guess(self, is_grammar_next: bool) -> float:
        """Give the log-odds of a start by what holds in most dictionaries, leaving type and layout aside."""
        gap = self.following[0] if self.following else ""
        is_capitals = self.word.isupper() and (len(self.key) > 1 or "(" in gap)
        clues = [
            (-2.5, True),
            (2.5, is_capitals and not gap.startswith(".")),
            (-1.0, gap.startswith(".") and "bold" not in self.type),
            (0.5, self.word[:1].isupper()),
            (-0.5, self.word[:1].islower() and "bold" not in self.type),
            (1.0, is_grammar_next or bool(regex.match(r",| ?[(\[/«]| [—–] ", gap))),
            (1.0, not self.ending or bool(FINISHED.search(self.ending))),
            (-4.0, bool(RUNS_ON.search(self.ending))),
            (
                -4.0,
                not self.key or ("bold" not in self.type and bool(_SENSE_NUMBER.match(self.word + gap))),
            ),
            (-2.0, bool(regex.match(r"\W*[-–—|(\[,;.]", self.lead)) and "bold" not in self.type),
            (-2.0, bool(regex.search(r"[–—]|- ", self.lead)) and "bold" not in self.type),
            (-1.5, self.type == "italic"),
        ]
        return sum(weight for weight, holds in clues if holds)


def opening_of(text: str, style: Sequence[Span], before: str, lead_words: tuple[str, ...], start: int = 0) -> Opening:
    """Describe the line that opens at `start`, after a line that ended as `before`."""
    lead = _LEAD.match(text, start, start + LOOKED_AT)
    signs_end = lead.end() if lead else start
    position = lead_end(text, style, signs_end, lead_words)
    first = _FIRST_WORD.match(text, position, start + LOOKED_AT)
    word = first[0] if first else ""
    following = _WORDS.split(text[position + len(word) : start + LOOKED_AT], 2)[:4]

    bold_end = style_end(style, position, "bold")
    has = {
        "bold": bold_end,
        "throughout": bold_end >= len(text.rstrip(".,;:")) > 0,
        "italic": style_end(style, position, "italic"),
    }
    *_, last_word, ending = ["", *_WORDS.split(before[-30:])]
    kind = " ".join(name for name, holds in has.items() if holds)
    ending = ending.replace(" ", "")[-2:] or ("a" if before else "")
    return Opening(text[start:signs_end], text[signs_end:position], word, following, kind, ending, last_word)


def in_context(
    lines: Iterable[PrintedLine], lead_words: tuple[str, ...]
) -> Iterator[tuple[PrintedLine, PrintedLine, PrintedLine, Opening]]:
    """Give each line between the one before and the one after, with its opening."""
    for (before, line), (_, after) in pairwise(pairwise(chain([NO_LINE], lines, [NO_LINE]))):
        yield before, line, after, opening_of(line.text, line.style, before.text, lead_words)


def learn_openings(
    examples: Sequence[Printed], line_length: float, has_type: bool, lead_words: tuple[str, ...]
) -> tuple[dict[str, int], np.ndarray]:
    """Give the features and weights that tell the examples' starts from the other places where a line may open."""
    if not any(example.label for example in examples):
        return {}, np.zeros(0)
    names: dict[str, int] = {}
    table, rows = SparseRows(), []
    chooser = random.Random(0)
    for previous, example in zip([*examples[-1:], *examples], examples, strict=False):
        for place, is_start, share in _cases(example, line_length, chooser):
            before = example.text[max(place - 31, 0) : place - 1] if place else previous.text
            opening = opening_of(example.text, example.style if has_type else [], before, lead_words, place)
            table.add(columns_of(opening.features() + opening.words(), names))
            rows.append((opening.first_guess(False), is_start, share))
    guesses, targets, shares = np.array(rows, np.float32).T
    return names, fit(table.matrix(len(names)), two_classes(targets, shares, guesses), penalty=0.3, rounds=ROUNDS)[:, 0]


def _cases(example: Printed, line_length: float, chooser: random.Random) -> Iterator[tuple[int, bool, float]]:
    """Give offsets at which a line opens or might, each with whether an entry starts there and with its weight."""
    for offset, starts in example.bounds:
        yield line_offset(example, offset), starts, BOUND_WEIGHT
    if not example.label:
        return
    yield 0, True, 1.0

    breaks = chooser.sample(example.breaks, min(len(example.breaks), BREAKS_PER_EXAMPLE))
    for offset in breaks:
        yield offset + 1, False, 1.0 if offset in example.paragraphs else min(MOST_LINES / len(breaks), 1)

    text = example.text
    places = [place + 1 for place, letter in enumerate(text) if letter == " "]
    chosen = chooser.sample(places, min(len(places), BREAKS_PER_EXAMPLE))
    for place in chosen:
        # A break is likelier after a full stop, which may end a paragraph, than at any other space.
        share = min(len(text) / line_length, MOST_LINES) / len(chosen) * (2 if text[place - 2] == "." else 1)
        yield place, False, share * OTHER_SPACES if breaks else share
