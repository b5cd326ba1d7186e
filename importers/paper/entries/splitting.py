"""Cutting lines into printed entries, and setting aside what belongs to none."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from statistics import mean
from typing import NamedTuple

from importers.options import ReadingOptions
from importers.paper.entries.alphabetical import starts_by_order
from importers.paper.entries.start_rules import starts_by_rules
from importers.paper.pages.lines import PrintedLine
from importers.paper.pages.page import bounding_box
from importers.paper.pages.reading import BookLines
from importers.profiles.profile import Profile
from importers.report import Report
from language.errors import InputError
from lexicon.records import Printed, Region
from lexicon.spool import Spool

# Longer than the longest article of the great dictionaries. It means that the entries' starts were not found.
LONGEST_ENTRY = 500_000
# An encyclopedia has treatises of several hundred pages.
LONGEST_ARTICLE = 4_000_000


class PrintedBook(NamedTuple):
    entries: Spool[Printed]
    set_aside: list[str]


def split_entries(book: BookLines, options: ReadingOptions, report: Report) -> PrintedBook:
    set_aside: list[str] = []
    entries = _entries(book, iter(_starts(book.lines, options)), set_aside, options.profile)
    return PrintedBook(Spool(Printed, report.stage("reading", entries)), set_aside)


def _starts(lines: Iterable[PrintedLine], options: ReadingOptions) -> Iterable[bool | None]:
    """Say of each line that is not a heading whether it starts an entry. None is for a line that is in no entry."""
    rules, text = options.profile.entries, (line for line in lines if not line.heading)
    if rules.alphabetical:
        return starts_by_order(text, options)
    if rules.by_rules and not options.examples:
        return starts_by_rules(text, options.profile)

    from importers.paper.entries.start_statistics import find_starts

    return find_starts(lines, options.examples, options.profile)


def _entries(
    book: BookLines, starts: Iterator[bool | None], set_aside: list[str], profile: Profile
) -> Iterator[Printed]:
    entry: list[PrintedLine] = []
    length, longest = 0, LONGEST_ARTICLE if profile.entries.alphabetical else LONGEST_ENTRY
    previous = PrintedLine("", [])
    for line in book.lines:
        starts_here = None if line.heading else next(starts)
        if starts_here:
            if entry:
                yield _printed(entry, book.printed_pages)
            entry, length = [line], len(line.text)
        elif entry and starts_here is not None:
            entry.append(line)
            length += len(line.text)
        elif line.opens or line.geometry or not set_aside or (entry and previous is entry[-1]):
            set_aside.append(line.text)
        else:
            set_aside[-1] += f" {line.text}"
        previous = line

        if length > longest:
            raise InputError(
                f'{book.file_names[entry[0].file]}, page {entry[0].page}, "{entry[0].text[:30]}": the entry is '
                f"longer than {longest:,} characters. Check that the profile finds where entries start."
            )
    if entry:
        yield _printed(entry, book.printed_pages)


def _printed(lines: list[PrintedLine], printed_pages: Mapping[int, str]) -> Printed:
    printed = Printed(lines[0].text, list(lines[0].style), file=lines[0].file, page=lines[0].page)
    printed.printed_page = printed_pages.get(printed.page, "")
    if any(line.geometry for line in lines):
        printed.regions = _regions(lines)
        confidences = [
            line.geometry.confidence for line in lines if line.geometry and line.geometry.confidence is not None
        ]
        printed.ocr_confidence = round(mean(confidences), 2) if confidences else None

    for line in lines[1:]:
        offset = len(printed.text) + 1
        printed.breaks.append(offset - 1)
        if line.opens:
            printed.paragraphs.append(offset - 1)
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


def _regions(lines: list[PrintedLine]) -> list[Region]:
    """Give a region for each column that the entry is in. A line that is higher than the last begins another."""
    regions = []
    for (file, page), on_page in groupby(lines, lambda line: (line.file, line.page_in_file)):
        top = 2.0
        for box in (line.geometry.box for line in on_page if line.geometry):
            if box[3] < top:
                regions.append(Region(file, page, box))
            regions[-1].box, top = bounding_box([regions[-1].box, box]), box[1]
    return regions
