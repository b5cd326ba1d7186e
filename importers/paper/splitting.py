"""Cutting lines into printed entries, and setting aside what belongs to none."""

from collections.abc import Iterable, Iterator
from itertools import chain, pairwise

import regex

from importers.context import Context
from importers.paper.lines import Line, style_end
from importers.profile import Profile
from language.errors import InputError
from language.words import WORD, number_of
from lexicon.records import Printed

# Longer than the longest article of the great dictionaries. It means that the entries' starts were not found.
LONGEST_ENTRY = 500_000
# A file that has no `begin_after` line among its first so many is taken to have no front matter.
LONGEST_FRONT_MATTER = 5_000

_LETTER_HEADING_OR_PAGE_NUMBER = regex.compile(
    r"\p{Lu}\p{M}?(?:,? \p{Ll}\p{M}?)?\.?|(?:[-–—] ?)?\d{1,4}(?: ?[-–—])?|[-*_=]{3,}"
)
_RUNS_ON = regex.compile(r"[-,:|\p{Ps}\p{Pi}◊~]$")
_FINISHED = regex.compile(r"[.;!?>\"\p{Pe}\p{Pf}]$")
_LEAD = regex.compile(r"[^\w\s]{0,2}")
_NO_LINE = Line("", [])


def split_entries(lines: Iterable[Line], context: Context) -> Iterator[Printed]:
    starts = _Starts(context.profile)
    set_aside = _SetAside(context.header.set_aside)
    entry: list[Line] = []
    length = 0
    for line, following in pairwise(chain(_body(lines, context.profile, set_aside), [_NO_LINE])):
        if starts.is_furniture(line, entry):
            set_aside.add(line._replace(opens=True))
        elif starts.begins_entry(line, following, entry):
            if entry:
                yield _printed(entry)
            entry, length = [line], len(line.text)
        elif entry:
            entry.append(line)
            length += len(line.text)
        else:
            set_aside.add(line)

        if length > LONGEST_ENTRY:
            raise InputError(
                f'Page {entry[0].page}, "{entry[0].text[:30]}": the entry is longer than {LONGEST_ENTRY:,} characters. '
                "Check that the profile finds where entries start."
            )
    if entry:
        yield _printed(entry)


class _SetAside:
    def __init__(self, paragraphs: list[str]) -> None:
        self._paragraphs = paragraphs

    def add(self, line: Line) -> None:
        if line.opens or not self._paragraphs:
            self._paragraphs.append(line.text)
        else:
            self._paragraphs[-1] += f" {line.text}"


def _body(lines: Iterable[Line], profile: Profile, set_aside: _SetAside) -> Iterator[Line]:
    """Drop what is not between the profile's `begin_after` and `end_before`, where the file has such lines."""
    begin, end = (
        profile.compile(pattern or "(?!)") for pattern in (profile.entries.begin_after, profile.entries.end_before)
    )
    lines = iter(lines)
    front: list[Line] = []
    for line in lines if profile.entries.begin_after else ():
        front.append(line)
        if begin.match(line.text):
            for skipped in front:
                set_aside.add(skipped)
            front = []
        if not front or len(front) >= LONGEST_FRONT_MATTER:
            break

    ended = False
    for line in chain(front, lines):
        ended = ended or bool(end.match(line.text))
        if ended:
            set_aside.add(line)
        else:
            yield line


class _Starts:
    """Decides where entries start: at a bold headword, or at one that has lost its bold but has an entry's shape."""

    def __init__(self, profile: Profile) -> None:
        self._shape = profile.compile(profile.entries.start or "(?!)")
        self._continuation = profile.compile(profile.entries.continuation or "(?!)")
        self._paragraphs = profile.entries.paragraphs

    def is_furniture(self, line: Line, entry: list[Line]) -> bool:
        if line.heading:
            return not (entry and self._shape.match(line.text))
        between_entries = line.opens or not entry or entry[-1].page != line.page or _FINISHED.search(entry[-1].text)
        return bool(between_entries and _LETTER_HEADING_OR_PAGE_NUMBER.fullmatch(line.text))

    def begins_entry(self, line: Line, following: Line, entry: list[Line]) -> bool:
        if (self._paragraphs and not line.opens) or (entry and self._continuation.match(line.text)):
            return False
        bold = _bold_start(line)
        if line.opens and bold and (entry or len(bold) < len(line.text)):
            return True

        italic = style_end(line.style, 0, "italic") and not bold
        shaped = not italic and self._has_shape(line, following)
        if not entry:
            return shaped or 0 < len(bold) < len(line.text)

        previous = entry[-1].text
        if line.opens:
            unreadable = _FINISHED.search(previous) and WORD.match(line.text) and not italic
            return bool((shaped and not _RUNS_ON.search(previous)) or (unreadable and not self._paragraphs))
        # Where blank lines part the entries, a semicolon leads to an idiom. Where they do not, it may end an entry.
        in_spaced_book = entry[0].opens and len(entry) > 1
        if _RUNS_ON.search(previous) or (previous.endswith(";") and in_spaced_book):
            return False
        before_citation = ":" in line.text[len(bold) - 1 : len(bold) + 2]
        return shaped or bool(bold and previous[-1] != ";" and _FINISHED.search(previous) and not before_citation)

    def _has_shape(self, line: Line, following: Line) -> bool:
        """The headword may fill its line, and the rest follow on the next."""
        if self._shape.match(line.text):
            return True
        if following.opens or (self._shape.match(following.text) and not _RUNS_ON.search(line.text)):
            return False
        return bool(self._shape.match(f"{line.text} {following.text}"))


def _bold_start(line: Line) -> str:
    """Give the bold text that opens the line, unless it is only a sense's number or letter."""
    lead = _LEAD.match(line.text)
    bold = line.text[: style_end(line.style, lead.end() if lead else 0, "bold")]
    is_number = bold[-1:] in ".)" and (len(bold) == 2 or number_of(bold))
    return bold if WORD.search(bold) and not is_number else ""


def _printed(lines: list[Line]) -> Printed:
    printed = Printed(lines[0].text, list(lines[0].style), page=lines[0].page)
    for line in lines[1:]:
        offset = len(printed.text) + 1
        printed.breaks.append(offset - 1)
        printed.text += f" {line.text}"
        for start, end, name in line.style:
            before = (
                next((span for span in printed.style if span[1:] == (offset - 1, name)), None) if not start else None
            )
            if before:
                printed.style[printed.style.index(before)] = (before[0], offset + end, name)
            else:
                printed.style.append((offset + start, offset + end, name))
    return printed
