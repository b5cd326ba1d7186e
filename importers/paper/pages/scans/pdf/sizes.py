"""Raised letters, lowered digits and small capitals, which a PDF shows only by its letters' sizes and places."""

from collections import Counter
from collections.abc import Iterator

from importers.paper.pages.scans.pdf.letters import Letter, on_one_line

# Both are set at these shares of the text's size.
SMALLER = (0.45, 0.87)
# Shares of the text's size too: a raised letter is so far above the line, and a small capital no further.
RAISED, ON_THE_LINE = 0.18, 0.05
LOWERED = -0.08


def with_sized_styles(letters: list[Letter]) -> list[Letter]:
    if len({letter.size for letter in letters}) < 2:
        return letters
    return [letter for line in _lines(letters) for letter in _styled(line)]


def _lines(letters: list[Letter]) -> Iterator[list[Letter]]:
    """A wide gap ends a line, since the next column may have another size."""
    line = letters[:1]
    for letter in letters[1:]:
        before = line[-1].box
        if on_one_line(before, letter.box) and abs(letter.box[0] - before[2]) < 2 * max(letter.size, line[-1].size):
            line.append(letter)
        else:
            yield line
            line = [letter]
    yield line


def _styled(line: list[Letter]) -> Iterator[Letter]:
    sizes = Counter(letter.size for letter in line)
    # A headword in a larger type, or an initial, does not make the rest of its line small.
    usual = max(Counter(letter.size for letter in line if letter.text.islower()) or sizes, key=sizes.__getitem__)
    for place, letter in enumerate(line):
        beside = _larger_beside(line, place) if letter.size and letter.size <= SMALLER[1] * max(sizes) else None
        rise = (beside.baseline - letter.baseline) / beside.size if beside else 0
        is_small = bool(beside) and (letter.size < usual or not any(each.text.islower() for each in line))
        if rise > RAISED:
            yield letter._replace(styles=letter.styles | {"superscript"})
        elif rise < LOWERED and letter.text.isdecimal():
            yield letter._replace(styles=letter.styles | {"subscript"})
        elif is_small and abs(rise) < ON_THE_LINE and _is_among_capitals(line, place):
            yield letter._replace(styles=letter.styles | {"smallcaps"})
        else:
            yield letter


def _larger_beside(line: list[Letter], place: int) -> Letter | None:
    size = line[place].size
    larger = [other for other, each in enumerate(line) if SMALLER[0] * each.size <= size <= SMALLER[1] * each.size]
    return line[min(larger, key=lambda other: abs(other - place))] if larger else None


def _is_among_capitals(line: list[Letter], place: int) -> bool:
    """A smaller type that has small letters is no small capitals."""
    same_size = "".join(letter.text for letter in line if letter.size == line[place].size)
    return line[place].text.isupper() and same_size.isupper() and len(same_size) > 1
