"""What people have said of where entries start. It is obeyed, and it mends the like elsewhere."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from importers.paper.pages.lines import PrintedLine
from lexicon.records import Printed


class Corrections(NamedTuple):
    """Each says whether a line, by its number, starts an entry.

    `bounds` are splits and joins. `spelt_out` are the lines of labelled examples, and `following` the lines after them.
    """

    bounds: dict[int, bool]
    spelt_out: dict[int, bool]
    following: dict[int, bool]

    @property
    def known(self) -> dict[int, bool]:
        return self.following | self.spelt_out | self.bounds


def find_corrections(lines: Iterable[PrintedLine], examples: Sequence[Printed]) -> Corrections:
    """An example with no labels has not been read through, so only its bounds count."""
    found = Corrections({}, {}, {})
    for example, numbers in _places(lines, examples) if examples else ():
        first, after = numbers[0], numbers.pop(len(example.text) + 1)
        if example.label:
            found.spelt_out.update({number: number == first for number in numbers.values()})
            found.following[after] = True
        for offset, starts in example.bounds:
            if (number := numbers.get(line_offset(example, offset))) is not None:
                found.bounds[number] = starts
    return found


def line_offset(entry: Printed, bound: int) -> int:
    """Give the offset of the line that a bound speaks of."""
    return bound + 1 if entry.text[bound : bound + 1] == " " else bound


def _places(lines: Iterable[PrintedLine], examples: Sequence[Printed]) -> Iterator[tuple[Printed, dict[int, int]]]:
    """Find the lines that spell out an example. Give their numbers, and that of the next, by their offsets in it."""
    by_opening: dict[str, list[Printed]] = {}
    for example in examples:
        by_opening.setdefault(example.text.partition(" ")[0], []).append(example)

    begun: list[tuple[Printed, dict[int, int]]] = []
    for number, line in enumerate(lines):
        begun += [(example, {0: number}) for example in by_opening.get(line.text.partition(" ")[0], ())]
        going_on = []
        for example, numbers in begun:
            offset = next(reversed(numbers))
            end = offset + len(line.text)
            if example.text.startswith(line.text, offset) and example.text[end : end + 1] in ("", " "):
                numbers[end + 1] = number + 1
                if end == len(example.text):
                    yield example, numbers
                else:
                    going_on.append((example, numbers))
        begun = going_on
