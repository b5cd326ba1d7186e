"""Finding the words of a transcript that each strip of a page has."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import regex
from rapidfuzz import fuzz, process
from rapidfuzz.distance import Levenshtein

from language.text.words import fold

# Lines that are looked at closely for each strip.
CANDIDATES = 5
# A strip may be a part of a line, but each cut counts as so many wrong letters.
CUT = 1.5
# The share of wrong letters at which a strip and a text are not taken for each other.
FURTHEST = 0.6
LONGEST_LINE = 60


class Match(NamedTuple):
    """The strip has the characters of the line from `start` to `end`."""

    distance: float
    strip: int
    line: int
    start: int
    end: int


def matches(readings: Sequence[str], lines: Sequence[str], is_placed: bool = False) -> list[Match]:
    """The order of either does not matter. The best matches are taken first, and no word twice.

    If the one line `is_placed` on the one strip, they are a match however badly it is read.
    """
    if is_placed and len(readings) == 1:
        return [Match(0, 0, 0, 0, len(lines[0]))]
    if not readings:
        return []
    keys, line_keys = [_key(each) for each in readings], [_key(each) for each in lines]
    likeness = process.cdist(keys, line_keys, scorer=fuzz.ratio)
    is_longer = np.array([len(key) for key in line_keys]) > np.array([[len(key)] for key in keys])
    inside = process.cdist(keys, line_keys, scorer=fuzz.partial_ratio) * is_longer
    found = [
        Match(distance, strip, line, start, end)
        for strip, key in enumerate(keys)
        for line in {
            *np.argsort(-likeness[strip])[:CANDIDATES].tolist(),
            *np.argsort(-inside[strip])[:CANDIDATES].tolist(),
        }
        for distance, start, end in _stretches(key, lines[line])
        if distance < FURTHEST
    ]

    taken: dict[int, Match] = {}
    used: dict[int, list[Match]] = {}
    for match in sorted(found, key=lambda match: (match.distance + 1 / (len(keys[match.strip]) + 1), match)):
        others = used.setdefault(match.line, [])
        if match.strip not in taken and all(match.end <= other.start or other.end <= match.start for other in others):
            taken[match.strip] = match
            others.append(match)
    return [taken[strip] for strip in sorted(taken)]


def _stretches(key: str, line: str) -> Iterator[tuple[float, int, int]]:
    words = [(*word.span(), _key(word[0])) for word in regex.finditer(r"\S+", line)][:LONGEST_LINE]
    for first, (start, _, _) in enumerate(words):
        text = ""
        for last, (_, end, word) in enumerate(words[first:], first):
            text += word
            if len(text) > 2 * len(key) + 2:
                break
            cuts = (first > 0) + (last < len(words) - 1)
            yield (Levenshtein.distance(key, text) + CUT * cuts) / max(len(key), len(text), 1), start, end


def _key(text: str) -> str:
    return "".join(fold(text).split())
