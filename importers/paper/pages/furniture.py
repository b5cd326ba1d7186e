"""What is on a page but in no entry: running heads, page numbers, letter headings, stamps, front matter."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, groupby

import regex

from importers.paper.pages.lines import FINISHED, NO_LINE, PrintedLine, style_end
from importers.paper.pages.running_heads import recurring_heads
from importers.profiles.profile import Profile
from language.text.words import fold

# Lines at the top and at the bottom of a page that may be its head or foot.
EDGE = 3
LONGEST_HEAD = 50
# A line that recurs at the edges of so many pages, and of a third of all, is no part of the text.
FEWEST_REPEATS = 3
# Page numbers are checked against those of so many pages on each side.
NEIGHBOURS = 4
NEARBY_LINES = 100
# A file that has no `begin_after` line among its first so many is taken to have no front matter.
LONGEST_FRONT_MATTER = 5_000

_NUMBER = regex.compile(r"(?:[-–—=(\[] ?)?(\d{1,4})(?: ?[-–—=)\]])?")
_NUMBER_IN_HEAD = regex.compile(r"(?<![\w.,:#])\d{1,4}(?![\w,:])")
_LETTER = regex.compile(r"\p{Lu}\p{M}?(?:,? \p{Ll}\p{M}?)?\.?")
_AROUND_LETTER = "-–—=*~[]: "
_RULE = regex.compile(r"[-*_=]{3,}")
_GUIDE_LETTERS = regex.compile(r"[\W\d]*(\p{Lu}{2})\p{Lu}{1,2}(?: [^\p{L}]*)?(?<![.,;:])")
_DASHED = regex.compile(r"^(?:\S+ ){1,4}[-–—=] ")
_GUIDE_WORDS = regex.compile(r"\S+ (?:[-–—=] )?(?:\d{1,4} (?:[-–—=] )?)?\S+|\S+")


class Furniture:
    """`lines` is gone through here, and again each time that this is."""

    def __init__(self, lines: Iterable[PrintedLine]) -> None:
        self._lines = lines
        pages = 0
        edges: Counter[str] = Counter()
        numbers: dict[int, list[int]] = {}
        self._repeated: set[str] = set()
        self._heads = recurring_heads(lines)
        for page in _pages(self._with_heads()):
            pages += 1
            edges.update({_wording(line) for line in page[:EDGE] + page[-EDGE:]})
            marked = self._marked_page(page)
            heads = " ".join(line.text for line in marked[:EDGE] + marked[EDGE:][-EDGE:] if line.heading)
            numbers[page[0].side] = list(dict.fromkeys(map(int, _NUMBER_IN_HEAD.findall(heads))))
        self._repeated = {
            wording for wording, count in edges.items() if wording and count >= max(FEWEST_REPEATS, pages / 3)
        }
        self.printed_pages = _printed_pages(numbers)

    def __iter__(self) -> Iterator[PrintedLine]:
        """Give the lines, with those that are furniture marked as headings."""
        return (line for page in _pages(self._with_heads()) for line in self._marked_page(page))

    def _with_heads(self) -> Iterator[PrintedLine]:
        for place, line in enumerate(self._lines):
            yield line._replace(heading=True) if place in self._heads and not line.cell else line

    def _marked_page(self, page: list[PrintedLine]) -> list[PrintedLine]:
        marks = [line.heading for line in page]
        for place in {*range(len(page))[:EDGE], *range(len(page))[-EDGE:]}:
            marks[place] |= _wording(page[place]) in self._repeated
        for place, line in enumerate(page):
            # A letter heading, in a script with no capitals.
            marks[place] |= len(line.text) == 1 and line.text.isalpha() and bool(line.style)
        if not page[0].geometry:
            marks[0] |= len(page) > 1 and _is_running_head(page[0], page[1])
            for place in _unplaced_furniture(page):
                marks[place] = True
        # A table's cells are short, and many are alike.
        marked = zip(page, marks, strict=True)
        return [line._replace(heading=True) if mark and not line.cell else line for line, mark in marked]


def _pages(lines: Iterable[PrintedLine]) -> Iterator[list[PrintedLine]]:
    """A text with no page ends is cut somewhere, to bound the memory."""
    return (
        [line for _, line in page]
        for _, page in groupby(enumerate(lines), lambda pair: (pair[1].side, pair[0] // 20_000))
    )


def _wording(line: PrintedLine) -> str:
    return (
        "".join(filter(str.isalpha, line.text))
        if len(line.text) < 2 * LONGEST_HEAD and not line.text[0].islower()
        else ""
    )


def _is_bare(line: PrintedLine) -> bool:
    """A bare line is short, and has no small letters."""
    return len(line.text) <= LONGEST_HEAD and not any(map(str.islower, line.text))


def _is_running_head(line: PrintedLine, following: PrintedLine) -> bool:
    """Judge the first line of a page: `DIM 4 DUT`, `DOM — DWÓR`."""
    if not _GUIDE_WORDS.fullmatch(line.text) or regex.search(r"[,;:«(]", line.text) or following.text[0] in "«([":
        return False
    # In a list of `word – meaning`, the next line is like this one.
    if _DASHED.search(line.text) and _DASHED.search(following.text) and not _NUMBER_IN_HEAD.search(line.text):
        return line.text.isupper() and not following.text.isupper()
    is_headword = 0 < style_end(line.style, 0, "bold") < len(line.text)
    has_parting = bool(_NUMBER_IN_HEAD.search(line.text) or regex.search(" [-–—] ", line.text))
    return not is_headword and (
        line.text.isupper() or (has_parting and line.page > 1 and not FINISHED.search(line.text))
    )


def _unplaced_furniture(page: list[PrintedLine]) -> Iterator[int]:
    """With no positions, a number on a line of its own is a page's, and bare lines beside it are its running head."""
    for place, line in enumerate(page):
        if len(line.text) > 15:
            continue
        if _is_guide(page, place):
            yield place
        if _parts_letters(page, place):
            yield place
        elif _NUMBER.fullmatch(line.text):
            yield place
            for step in (-1, 1):
                beside = range(len(page))[place + step :: step][:2] if place + step >= 0 else ()
                for other in beside:
                    if not _is_bare(page[other]) or not regex.match(r"\W*\p{Lu}[^\d,;«(]*$", page[other].text):
                        break
                    yield other


def letter_in(line: PrintedLine) -> str:
    """Give the letter of a line such as `B.`, `- B -` or `Bb`, folded, or nothing for any other line."""
    text = line.text.strip(_AROUND_LETTER)
    return fold(text[0]) if _LETTER.fullmatch(text) or (text.istitle() and text == text[0] + text[0].lower()) else ""


def _parts_letters(page: list[PrintedLine], place: int) -> bool:
    """A rule or a bare letter does so where an entry may be over, and any letter over the first line that has it."""
    line, before = page[place], page[place - 1] if place else NO_LINE
    is_bare = _LETTER.fullmatch(line.text) or _RULE.fullmatch(line.text)
    if is_bare and (line.opens or not place or FINISHED.search(before.text)):
        return True
    letter = letter_in(line)
    is_over_it = letter and any(fold(below.text).startswith(letter) for below in page[place + 1 : place + 2])
    return bool(is_over_it) and (line.opens or not fold(before.text).startswith(letter))


def _is_guide(page: list[PrintedLine], place: int) -> bool:
    """Find the first letters of the page's headwords, which stand over its columns: `ABA`, `ABA — 14 —`."""
    guide = _GUIDE_LETTERS.fullmatch(page[place].text)
    if not guide or any(line.text[0] in "«([" for line in page[place + 1 : place + 2]) or page[place].style:
        return False
    beginning = regex.compile(rf"(?:\W*\w?\W+|\w)?{regex.escape(guide[1])}\p{{Lu}}")
    return any(beginning.match(line.text) for line in page[max(place - NEARBY_LINES, 0) : place + NEARBY_LINES])


def _printed_pages(numbers: dict[int, list[int]]) -> dict[int, str]:
    """Printed numbers keep one distance from the images' numbers, which mends one that was misread or left out."""
    printed = {}
    for page, own in numbers.items():
        near = sorted(range(page - NEIGHBOURS, page + NEIGHBOURS + 1), key=lambda other: abs(other - page))
        distances = Counter(number - other for other in near for number in numbers.get(other, ()))
        agreed = [number - page for number in own if distances[number - page] > 1]
        agreed += [distance for distance, count in distances.most_common(1) if count > 1]
        if agreed and page + agreed[0] > 0:
            printed[page] = str(page + agreed[0])
        elif own and not agreed:
            printed[page] = str(own[0])
    return printed


def body_of(lines: Iterable[PrintedLine], profile: Profile) -> Iterator[PrintedLine]:
    """Mark as headings the lines that are not between the profile's `begin_after` and `end_before`."""
    if not (profile.entries.begin_after or profile.entries.end_before):
        yield from lines
        return
    begin, end = (
        profile.compile(pattern or "(?!)") for pattern in (profile.entries.begin_after, profile.entries.end_before)
    )
    lines = iter(lines)
    front: list[PrintedLine] = []
    for line in lines if profile.entries.begin_after else ():
        front.append(line)
        if begin.match(line.text):
            front = [skipped._replace(heading=True) for skipped in front]
            break
        if len(front) >= LONGEST_FRONT_MATTER:
            break

    ended = False
    for line in chain(front, lines):
        ended = ended or bool(not line.heading and end.match(line.text))
        yield line._replace(heading=True) if ended else line
