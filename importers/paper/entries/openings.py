"""How a line opens and how the one before it ended: all that the text says of whether an entry starts there."""

import random
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import regex

from importers.paper.pages.lines import FINISHED, RUNS_ON, style_end
from language.learning.logistic import SparseRows, columns_of, fit, two_classes
from language.text.words import WORD_OR_NUMBER, fold, shape_of
from lexicon.records import Printed, Span

LOOKED_AT = 80
# Of the logistic regression.
ROUNDS = 30
# So many of an example's spaces are taken as places where a line might have ended.
BREAKS_PER_EXAMPLE = 150

_WORDS = regex.compile(f"({WORD_OR_NUMBER.pattern})")
# A sign, a homonym's number, or a dagger that OCR has read as a letter.
_LEAD = regex.compile(r"(?:\W*(?:[ftj]|T |\d\.?)\W{0,2}(?=\p{Lu}{3}))?\W*")
_SENSE_NUMBER = regex.compile(r"\W*(?:\d+|\p{Ll}|[IVX]+)[.)°]|\W*\d")
# Hyphens, stress marks and tone marks stand within a headword.
_FIRST_WORD = regex.compile(r"(?:[^\s,;:(\[/.]|\.(?=\S))*")


class Opening(NamedTuple):
    lead: str
    word: str
    following: list[str]
    type: str
    ending: str
    last_word: str

    @property
    def key(self) -> str:
        """Give the letters by which the line would be filed."""
        return "".join(filter(str.isalpha, fold(self.word)))

    def features(self) -> list[str]:
        """Describe the opening in ways that carry over from one letter of the alphabet to the next."""
        gap, second, next_gap, third = (self.following + ["$"] * 4)[:4]
        shape = shape_of("".join(_WORDS.findall(self.word)) or "0")
        second_shape, third_shape = shape_of(second), shape_of(third)
        return [
            "any",
            f"lead {self.lead[-3:]}",
            f"shape {shape}",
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


def opening_of(text: str, style: Sequence[Span], before: str, start: int = 0) -> Opening:
    """Describe the line that opens at `start`, after a line that ended as `before`."""
    lead = _LEAD.match(text, start, start + LOOKED_AT)
    position = lead.end() if lead else start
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
    return Opening(
        text[start:position], word, following, kind, ending.replace(" ", "")[-2:] or ("a" if before else ""), last_word
    )


def learn_openings(
    examples: Sequence[Printed], line_length: float, has_type: bool
) -> tuple[dict[str, int], np.ndarray]:
    """Give the features and weights that tell the examples' starts from the other places where a line may open."""
    names: dict[str, int] = {}
    table, rows = SparseRows(), []
    for opening, is_start, share in _cases(examples, line_length, has_type):
        table.add(columns_of(opening.features() + opening.words(), names))
        rows.append((opening.first_guess(False), is_start, share))
    guesses, targets, shares = np.array(rows, np.float32).T
    return names, fit(table.matrix(len(names)), two_classes(targets, shares, guesses), penalty=0.3, rounds=ROUNDS)[:, 0]


def _cases(examples: Sequence[Printed], line_length: float, has_type: bool) -> Iterator[tuple[Opening, bool, float]]:
    chooser = random.Random(0)
    for before, example in zip([examples[-1], *examples], examples, strict=False):
        text, style = example.text, example.style if has_type else []
        yield opening_of(text, style, before.text), True, 1.0

        places = [place + 1 for place, letter in enumerate(text) if letter == " "]
        chosen = chooser.sample(places, min(len(places), BREAKS_PER_EXAMPLE))
        for place in chosen:
            # A break is likelier after a full stop, which may end a paragraph, than at any other space.
            share = min(len(text) / line_length, 20) / len(chosen) * (2 if text[place - 2] == "." else 1)
            yield opening_of(text, style, text[max(place - 31, 0) : place - 1], place), False, share
