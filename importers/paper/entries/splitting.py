"""Cutting lines into printed entries, and setting aside what belongs to none."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, groupby
from statistics import mean

from importers.context import Context
from importers.paper.pages.lines import Line
from importers.paper.pages.page import around
from importers.profiles.profile import Profile
from language.errors import InputError
from lexicon.records import Printed, Region

# Longer than the longest article of the great dictionaries. It means that the entries' starts were not found.
LONGEST_ENTRY = 500_000
# An encyclopedia has treatises of several hundred pages.
LONGEST_ARTICLE = 4_000_000
# A file that has no `begin_after` line among its first so many is taken to have no front matter.
LONGEST_FRONT_MATTER = 5_000


def body_of(lines: Iterable[Line], profile: Profile) -> Iterator[Line]:
    """Mark as headings the lines that are not between the profile's `begin_after` and `end_before`."""
    if not (profile.entries.begin_after or profile.entries.end_before):
        yield from lines
        return
    begin, end = (
        profile.compile(pattern or "(?!)") for pattern in (profile.entries.begin_after, profile.entries.end_before)
    )
    lines = iter(lines)
    front: list[Line] = []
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


def split_entries(
    lines: Iterable[Line], starts: Iterator[bool | None], printed_pages: Mapping[int, str], context: Context
) -> Iterator[Printed]:
    """`starts` has an answer for each line that is not a heading. None is for a line that is in no entry."""
    set_aside = context.header.set_aside
    entry: list[Line] = []
    length, longest = 0, LONGEST_ARTICLE if context.profile.entries.alphabetical else LONGEST_ENTRY
    previous = Line("", [])
    for line in lines:
        starts_here = None if line.heading else next(starts)
        if starts_here:
            if entry:
                yield _printed(entry, printed_pages)
            entry, length = [line], len(line.text)
        elif entry and starts_here is not None:
            entry.append(line)
            length += len(line.text)
        elif line.opens or line.place or not set_aside or (entry and previous is entry[-1]):
            set_aside.append(line.text)
        else:
            set_aside[-1] += f" {line.text}"
        previous = line

        if length > longest:
            raise InputError(
                f'{context.header.files[entry[0].file]}, page {entry[0].page}, "{entry[0].text[:30]}": the entry is '
                f"longer than {longest:,} characters. Check that the profile finds where entries start."
            )
    if entry:
        yield _printed(entry, printed_pages)


def _printed(lines: list[Line], printed_pages: Mapping[int, str]) -> Printed:
    printed = Printed(lines[0].text, list(lines[0].style), file=lines[0].file, page=lines[0].page)
    printed.printed_page = printed_pages.get(printed.page, "")
    if any(line.place for line in lines):
        printed.regions = _regions(lines)
        confidences = [line.place.confidence for line in lines if line.place and line.place.confidence is not None]
        printed.ocr_confidence = round(mean(confidences), 2) if confidences else None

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


def _regions(lines: list[Line]) -> list[Region]:
    """Give a region for each column that the entry is in. A line that is higher than the last begins another."""
    regions = []
    for (file, page), on_page in groupby(lines, lambda line: (line.file, line.page_in_file)):
        top = 2.0
        for box in (line.place.box for line in on_page if line.place):
            if box[3] < top:
                regions.append(Region(file, page, box))
            regions[-1].box, top = around([regions[-1].box, box]), box[1]
    return regions
