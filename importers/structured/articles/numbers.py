"""The numbers of an article's senses. Each style of number is a level, in the order in which they first come."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from importers.structured.articles.markup import Line
from language.text.words import number_of

NUMBER = re.compile(
    r"(?P<digits>\(?\d{1,3}\)|\d{1,3}(?:\.(?![\d.])|:(?=\s)|°(?=\s|$)|>))|(?P<circled>[①-⑳])"
    r"|(?P<roman>[IVX]{1,5}(?:[.)](?=\s|$)|$))|(?P<letter>\(?[a-zа-я]\)|[a-zа-я]\.)(?=\s|$)"
)
_BOLD_NUMBER = re.compile(r"(?P<digits>\d{1,2})|(?P<roman>[IVX]{1,5})|(?P<letter>[a-z])")
_LETTERS = ("abcdefghijklmnopqrstuvwxyz", "абвгдежзиклмнопрстуфхцчшщэюя")
_WITHIN_A_LINE = re.compile(r"(?<!\S)(?:(\d{1,2})([.)])(?=\s\S|[^\W\d]{2})|([①-⑳]))")
# A book may skip a number or two.
LONGEST_STEP = 3
MOST_LEVELS = 6


class Number(NamedTuple):
    printed: str
    style: str
    value: int
    end: int


def number_at(line: Line) -> Number | None:
    found = NUMBER.match(line.text)
    bold = next((mark for mark in line.marks if not mark.start and mark.kind == "bold"), None)
    if not (found := found or (bold and _BOLD_NUMBER.fullmatch(line.text, 0, bold.end))):
        return None
    bare, kind = found[0].strip("().:>"), found.lastgroup
    if kind == "letter":
        value = max(letters.find(bare) for letters in _LETTERS) + 1
    else:
        value = number_of(bare.rstrip("°")) or 0
    return Number(bare, f"{kind}{found[0].replace(bare.rstrip('°'), '')}", value, found.end())


class Numbering:
    def __init__(self, lines: list[Line]) -> None:
        self._levels: list[Number] = []
        self._seconds = {each.style for each in map(number_at, lines) if each and each.value == 2}

    def restart(self) -> None:
        self._levels = []

    def depth_of(self, number: Number) -> int | None:
        """Take the number, if it fits those before it. `I` and `(a)` are words, unless `II` or `(b)` follows."""
        depth = next((place for place, each in enumerate(self._levels) if each.style == number.style), None)
        if depth is not None:
            step = number.value - self._levels[depth].value
            fits = step == 1 or (number.style.startswith("digits") and (number.value == 1 or 0 <= step <= LONGEST_STEP))
        else:
            depth = len(self._levels)
            is_plain = number.style.startswith(("digits", "circled"))
            fits = 0 < number.value <= 2 if is_plain else number.value == 1 and number.style in self._seconds
        if not fits or depth >= MOST_LEVELS:
            return None
        self._levels[depth:] = [number]
        return depth


def a_sense_to_a_line(lines: list[Line]) -> Iterator[Line]:
    """Cut up a line such as `1. bank 2. shore`, unless the article gives its numbers lines of their own."""
    opening = {found[0] for line in lines if (found := _WITHIN_A_LINE.match(line.text))}
    for line in lines:
        starts: list[int] = []
        sign = None
        for found in _WITHIN_A_LINE.finditer(line.text):
            is_next = number_of(found[1] or found[3]) == len(starts) + 1 and (not starts or found[2] == sign)
            if is_next and not (starts and found[0] in opening) and not _is_enclosed(line, found.start()):
                starts.append(found.start())
                sign = found[2]
        if len(starts) < 2:
            yield line
            continue
        parts = [line.cut(start, end) for start, end in pairwise([0, *starts, len(line.text)])]
        yield from (part for part in parts if part.text)


def _is_enclosed(line: Line, place: int) -> bool:
    """A number in brackets or an example, or after a comma or a link, belongs to the text."""
    before = line.text[max(0, place - 200) : place]
    if before.rfind("(") > before.rfind(")") or before.rfind("[") > before.rfind("]") or before.endswith("., "):
        return True
    return any(
        mark.start < place < mark.end if mark.kind == "example" else 0 <= place - mark.end <= 2 and ", " in before[-2:]
        for mark in line.marks
        if mark.kind in ("example", "link", "mention")
    )
