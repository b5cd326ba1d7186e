"""The stored entries' texts, read anew from their places on the scans. So no entry can be taken for another."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from msgspec.structs import replace
from rapidfuzz import fuzz

from importers.paper.entries.splitting import printed_of_lines
from importers.paper.pages.corrections import shared_area
from importers.paper.pages.lines import PrintedLine
from importers.paper.pages.page import BoundingBox
from importers.report import Report
from importers.runs.correcting.moving import Cut, Stored
from importers.runs.scans.reading import Place, lines_on, scan_options
from language.errors import InputError
from language.text.words import fold
from language.wording import listed
from lexicon.doubts import of_words
from lexicon.models import Dictionary
from lexicon.records import Printed
from lexicon.spool import Spool

# A text that comes out shorter than this share of the old one has lost lines.
SHORTEST = 0.7

# The regions on each page, each with its entry's number and text.
Regions = dict[Place, list[tuple[BoundingBox, int, str]]]


def read_anew(dictionary: Dictionary, report: Report, stored: Spool[Stored]) -> Iterator[Cut]:
    """An entry that a person has checked or reworded keeps its text."""
    kept = set(dictionary.scans.values_list("number", flat=True))
    regions: Regions = {}
    for number, each in enumerate(stored):
        printed = each.record.printed
        for region in printed.regions if printed and {each.file for each in printed.regions} <= kept else ():
            regions.setdefault((region.file, region.page), []).append(
                (region.box, number, printed.text if printed else "")
            )
    if not regions:
        raise InputError("No entry of this dictionary has a place on a scan.")

    found: dict[int, list[PrintedLine]] = {}
    lines = lines_on(dictionary, regions, scan_options(dictionary), report)
    for place, own in groupby(lines, lambda line: (line.file, line.page_in_file)):
        for number, line in _with_entries(own, regions[place]):
            found.setdefault(number, []).append(line)

    lost = []
    for number, each in enumerate(stored):
        if printed := each.record.printed:
            is_read = not each.keeps_text and any((own.file, own.page) in regions for own in printed.regions)
            new = _of_lines(printed, found.pop(number, [])) if is_read else printed
            lost += [] if new else [each.record.headword]
            yield Cut(new or printed, each)
    if lost:
        report.warn(f"Not all the lines of these entries were found again, so they keep their text: {listed(lost)}.")


def _with_entries(
    lines: Iterable[PrintedLine], regions: list[tuple[BoundingBox, int, str]]
) -> list[tuple[int, PrintedLine]]:
    """A line that was missed before, between two that were not, goes with the one before it."""
    owned = [(_entry_of(line, regions), line) for line in lines]
    last = max((place for place, (number, _) in enumerate(owned) if number is not None), default=-1)
    found: list[tuple[int, PrintedLine]] = []
    for number, line in owned[: last + 1]:
        if number is not None:
            found.append((number, line))
        elif found and not line.heading:
            found.append((found[-1][0], line))
    return found


def _entry_of(line: PrintedLine, regions: list[tuple[BoundingBox, int, str]]) -> int | None:
    """The parts of an entry that was split have the same regions, and are told by their words."""
    assert line.geometry
    place = line.geometry.place
    shares = [shared_area(place, box) / max(shared_area(place, place), 1e-9) for box, _, _ in regions]
    least = max(0.4, 0.9 * max(shares))
    near = [region for region, share in zip(regions, shares, strict=True) if share >= least]
    return max(near, key=lambda region: fuzz.partial_ratio(fold(line.text), fold(region[2])))[1] if near else None


def _of_lines(old: Printed, lines: list[PrintedLine]) -> Printed | None:
    if sum(len(line.text) + 1 for line in lines) < SHORTEST * len(old.text):
        return None
    new = printed_of_lines(lines, {})
    if (new.text, new.style) == (old.text, old.style):
        return replace(old, doubts=new.doubts + [each for each in old.doubts if each not in of_words(old.doubts)])
    return replace(new, file=old.file, page=old.page, printed_page=old.printed_page)
