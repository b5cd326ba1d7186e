"""A PDF's letters in the order and with the spaces of their text, in the scripts for which PDFium gets these wrong."""

import unicodedata
from itertools import groupby
from typing import NamedTuple

import regex

from importers.paper.pages.page import BoundingBox
from language.text.words import RIGHT_TO_LEFT

# The narrowest space between words, as a share of the line's tallest letter.
WORD_GAP = 0.3

_LEFT_TO_RIGHT = regex.compile(r"[\p{Bidi_Class=L}\p{N}]")
_INDIC = regex.compile(r"[\u0900-\u0dff]")
_MIRRORED = str.maketrans("()[]«»", ")(][»«")


class Letter(NamedTuple):
    """`turns` are quarters of a rotation. `after` is what stands before it: nothing, a `space` or a `guess`.

    It is `joined` where there is known to be no space. `space_at` is where the space stands, if the PDF has one.
    The `size` of a letter that is not seen is 0.
    """

    text: str
    box: BoundingBox
    styles: frozenset[str]
    turns: int
    after: str
    space_at: float | None = None
    size: float = 0
    baseline: float = 0


def in_logical_order(letters: list[Letter]) -> list[Letter]:
    text = "".join([letter.text for letter in letters])
    if not RIGHT_TO_LEFT.search(text) and not _INDIC.search(text):
        return letters

    lines: list[list[Letter]] = []
    for letter in letters:
        if lines and (_is_mark(letter) or on_one_line(_tallest(lines[-1]).box, letter.box)):
            lines[-1].append(letter)
        else:
            lines.append([letter])
    return [letter for line in lines for letter in _mended(line)]


def _mended(line: list[Letter]) -> list[Letter]:
    text = "".join([letter.text for letter in line])
    if 2 * len(RIGHT_TO_LEFT.findall(text)) > len(_LEFT_TO_RIGHT.findall(text)):
        return _spaced_by_gaps(_from_the_right(line))
    # PDFium guesses a space after each syllable that a font draws as one shape.
    return _spaced_by_gaps(line) if _INDIC.search(text) else line


def _from_the_right(line: list[Letter]) -> list[Letter]:
    """Go by position. A mark stays after its letter, and a number or a Latin word keeps its own direction."""
    clusters: list[list[Letter]] = []
    for letter in line:
        if clusters and _is_mark(letter):
            clusters[-1].append(letter)
        else:
            clusters.append([letter._replace(after="")])
    clusters.sort(key=lambda cluster: -cluster[0].box[0] - cluster[0].box[2])
    spaces = sorted(letter.space_at for letter in line[1:] if letter.space_at is not None)
    for cluster in clusters:
        while spaces and spaces[-1] > cluster[0].box[0] - (cluster[0].box[2] - cluster[0].box[0]) / 4:
            cluster[0] = cluster[0]._replace(after="space")
            spaces.pop()
    runs = [
        (is_latin, list(run))
        for is_latin, run in groupby(clusters, lambda each: bool(_LEFT_TO_RIGHT.match(each[0].text)))
    ]
    ordered: list[Letter] = []
    for is_latin, run in runs:
        # A space is before a letter, so in a run that is turned round it passes to the letter's neighbour.
        befores = (
            [run[0][0].after, *(cluster[0].after for cluster in run[:0:-1])]
            if is_latin
            else [each[0].after for each in run]
        )
        for cluster, after in zip(run[::-1] if is_latin else run, befores, strict=True):
            ordered += [cluster[0]._replace(after=after), *cluster[1:]]

    brackets = [letter.text for letter in ordered if letter.text in "()[]"]
    if brackets and brackets[0] in ")]" and brackets[-1] in "([":
        return [letter._replace(text=letter.text.translate(_MIRRORED)) for letter in ordered]
    return ordered


def _spaced_by_gaps(line: list[Letter]) -> list[Letter]:
    tallest = _tallest(line).box
    narrowest = WORD_GAP * (tallest[3] - tallest[1])
    spaced = [line[0]._replace(after="space")]
    left, _, right, _ = line[0].box
    for letter in line[1:]:
        is_apart = letter.after == "space" or (
            not _is_mark(letter) and max(letter.box[0] - right, left - letter.box[2]) > narrowest
        )
        spaced.append(letter._replace(after="space" if is_apart else "joined"))
        left, right = (
            (letter.box[0], letter.box[2]) if is_apart else (min(left, letter.box[0]), max(right, letter.box[2]))
        )
    return spaced


def _is_mark(letter: Letter) -> bool:
    return unicodedata.category(letter.text).startswith("M")


def _tallest(line: list[Letter]) -> Letter:
    return max(line, key=lambda letter: letter.box[3] - letter.box[1])


def on_one_line(first: BoundingBox, second: BoundingBox) -> bool:
    overlap = min(first[3], second[3]) - max(first[1], second[1])
    return overlap >= 0.4 * min(first[3] - first[1], second[3] - second[1])
