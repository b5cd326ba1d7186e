"""Books with one entry a line. They show it by the shape that their lines share, or by their order."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise
from statistics import mean
from typing import NamedTuple

import regex

from importers.paper.entries.lead_words import filing_key
from importers.paper.entries.openings import LOOKED_AT
from importers.paper.pages.lines import FINISHED, PrintedLine, style_end
from lexicon.records import Printed

FEWEST_LINES = 3
# Order alone says less than a shape does.
FEWEST_IN_ORDER = 8
# The rest are irregular entries, the ends of long ones, and headings.
MOST = 0.75
# Running text seldom has a sign or a label so near the beginning of its lines, so fewer lines will do.
MANY = 0.4
IN_ORDER = 0.85
SAMPLED_LINES = 1000

_WORD = r"(?:(?!--)[^\s,;:=(\[/–—])++"
_HEAD = rf"(?=\W{{0,2}}\p{{L}}){_WORD}"
_PHRASE = rf"{_HEAD}(?:,? {_WORD}| \([^()]*\)){{0,4}}?"
# Each shape with the share of the lines that must have it, the most telling first.
_SHAPES = [
    *((regex.compile(rf"{_PHRASE}{sign} ?\S"), MANY) for sign in (" ?:", " ?=", " ?(?:[–—]|--)", " [-|] ")),
    (regex.compile(rf"{_HEAD}(?: {_WORD})?, \p{{Ll}}{{1,5}}\. "), MANY),
    *(
        (regex.compile(rf"{_HEAD}(?: {_WORD})?{mark}"), MOST)
        for mark in (r" \p{Ll}{1,5}\. ", ", ", r" [(\[/]", r"(?<=\.) ")
    ),
]


class _Row(NamedTuple):
    """`shapes` are places in `_SHAPES`."""

    number: int
    key: str
    shapes: tuple[int, ...]
    is_after_stop: bool


def listed_lines(lines: Iterable[PrintedLine], by_paragraphs: bool, examples: Sequence[Printed]) -> list[int]:
    """Give the numbers of the lines that are like the entries of a list, or none if the book is no list."""
    rows = list(_rows(lines, by_paragraphs))
    total = len(rows)
    # Where entries end in a stop, a line after none is the rest of the one before.
    shaped = [row.is_after_stop for row in rows if row.shapes] or [row.is_after_stop for row in rows]
    if sum(shaped) > MOST * len(shaped):
        rows = [row for row in rows if row.is_after_stop]

    within = {shape for example in examples for line in _inner_lines(example) for shape in _shapes_of(line)}
    for shape, (_, share) in enumerate(_SHAPES):
        alike = [row for row in rows if shape in row.shapes]
        is_varied = 2 * len({row.key for row in alike}) > len(alike)
        if len(alike) >= max(FEWEST_LINES, share * total) and is_varied and shape not in within:
            return [row.number for row in _without_title(alike)]

    keys = [row.key for row in rows]
    if len(set(keys)) >= max(FEWEST_IN_ORDER, total / 2) and mean(a <= b for a, b in pairwise(keys)) > IN_ORDER:
        return [row.number for row in rows]
    return []


def is_grouped_list(lines: Iterable[PrintedLine], examples: Sequence[Printed]) -> bool:
    """Say whether the blank lines only part a list into groups, such as its letters."""
    sample = list(islice(lines, SAMPLED_LINES))
    listed = listed_lines(sample, False, examples)
    return len(listed) > max(MOST * len(sample), 2 * sum(sample[number].opens for number in listed))


def have_one_shape(first: str, second: str) -> bool:
    return bool({*_shapes_of(first)} & {*_shapes_of(second)})


def _without_title(rows: list[_Row]) -> list[_Row]:
    """A title may have the entries' shape. It is the book's first line, and far out of their order."""
    keys = [row.key for row in rows]
    is_sorted = len(keys) > FEWEST_IN_ORDER and mean(a <= b for a, b in pairwise(keys[1:])) > IN_ORDER
    return rows[1:] if is_sorted and not rows[0].number and keys[0] > keys[len(keys) // 4] else rows


def bold_lines(lines: Iterable[PrintedLine]) -> list[int]:
    """Give the numbers of the lines that are each a paragraph with a bold beginning, if many are."""
    are_so = [line.opens and 0 < style_end(line.style, 0, "bold") < len(line.text) for line in lines]
    return [number for number, is_so in enumerate(are_so) if is_so] if mean(are_so) > MANY else []


def _rows(lines: Iterable[PrintedLine], by_paragraphs: bool) -> Iterator[_Row]:
    is_after_stop = True
    for number, line in enumerate(lines):
        if line.opens or not by_paragraphs:
            key = filing_key(line.text.partition(" ")[0])
            yield _Row(number, key, _shapes_of(line.text), is_after_stop or line.opens)
        is_after_stop = bool(FINISHED.search(line.text[-1:]))


def _shapes_of(text: str) -> tuple[int, ...]:
    return tuple(shape for shape, (pattern, _) in enumerate(_SHAPES) if pattern.match(text, 0, LOOKED_AT))


def _inner_lines(example: Printed) -> list[str]:
    """Give the beginnings of the example's lines that follow a stop, and yet start no entry."""
    after_stop = (offset for offset in example.breaks if FINISHED.search(example.text[offset - 1 : offset]))
    return [example.text[offset + 1 : offset + LOOKED_AT] for offset in after_stop] if example.label else []
