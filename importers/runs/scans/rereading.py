"""The stored entries' texts, read anew from their places on the scans. So no entry can be taken for another."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from msgspec.structs import replace
from rapidfuzz import fuzz, process

from importers.options import ReadingOptions
from importers.paper.entries.splitting import CLOSE, printed_of_lines, start_odds, with_doubts
from importers.paper.pages.corrections import shared_area
from importers.paper.pages.lines import PrintedLine
from importers.paper.pages.page import BoundingBox
from importers.report import Report
from importers.runs.correcting.moving import Cut, Stored, cut_anew
from importers.runs.scans.reading import Place, lines_on, scan_options
from importers.runs.scans.slips import lines_of
from language.errors import InputError
from language.text.words import fold
from language.wording import listed
from lexicon.doubts import of_words
from lexicon.models import Dictionary
from lexicon.records import Printed
from lexicon.spool import Spool

# A text that comes out shorter than this share of the old one has lost lines.
SHORTEST = 0.7


class _Region(NamedTuple):
    box: BoundingBox
    entry: int
    text: str


class _Line(NamedTuple):
    """`odds` are the logarithm of those that it starts an entry, or None if it is in none."""

    line: PrintedLine
    odds: float | None


def read_anew(dictionary: Dictionary, report: Report, stored: Spool[Stored], options: ReadingOptions) -> Iterator[Cut]:
    """An entry that a person has checked or reworded keeps its text. A boundary moves only if that is beyond doubt."""
    entries = [(each.record.headword, each.keeps_text, each.record.printed) for each in stored if each.record.printed]
    found = _lines_by_entry(dictionary, [printed for _, _, printed in entries], options, report)

    texts, starts, lost, unlike = [], [], [], []
    for number, (headword, keeps_text, old) in enumerate(entries):
        lines = [] if keeps_text else found.get(number, [])
        new = _of_lines(old, lines) if lines else None
        if not new and not keeps_text and number in found:
            lost.append(headword)
        if keeps_text and any(_lacks(old, each.line) for each in found.get(number, [])):
            unlike.append(headword)
        texts.append(new or old)
        starts += [(number, offset) for offset in (_starts(new, lines) if new else [0])]
    if lost:
        report.warn(f"Not all the lines of these entries were found again, so they keep their text: {listed(lost)}.")
    report.warnings += [
        f'"{headword}" is checked, and keeps its text, though a line of it is checked otherwise under Scans.'
        for headword in unlike
    ]
    return cut_anew(zip((each for each in stored if each.record.printed), texts, strict=True), starts)


def _lacks(printed: Printed, line: PrintedLine) -> bool:
    return line.is_corrected and line.text not in printed.text and printed.text not in line.text


def _lines_by_entry(
    dictionary: Dictionary, entries: list[Printed], options: ReadingOptions, report: Report
) -> dict[int, list[_Line]]:
    """Every entry that has its scans is given, even if no line is found for it."""
    kept = set(dictionary.scans.values_list("number", flat=True))
    regions: dict[Place, list[_Region]] = {}
    for number, printed in enumerate(entries):
        for region in printed.regions if {each.file for each in printed.regions} <= kept else ():
            regions.setdefault((region.file, region.page), []).append(_Region(region.box, number, printed.text))
    if not regions:
        raise InputError("No entry of this dictionary has a place on a scan.")

    found: dict[int, list[_Line]] = {region.entry: [] for own in regions.values() for region in own}
    lines = Spool(PrintedLine, lines_on(dictionary, regions, scan_options(dictionary), report))
    judged = map(_Line, lines, start_odds(lines, options))
    for place, own in groupby(judged, lambda each: (each.line.file, each.line.page_in_file)):
        for number, line in _with_entries(own, regions[place]):
            found[number].append(line)
    return found


def _with_entries(lines: Iterable[_Line], regions: list[_Region]) -> list[tuple[int, _Line]]:
    """A line that was missed before, between two that were not, goes with the one before it."""
    owned = [(_entry_of(each.line, regions), each) for each in lines if not each.line.heading]
    last = max((place for place, (number, _) in enumerate(owned) if number is not None), default=-1)
    found: list[tuple[int, _Line]] = []
    for number, each in owned[: last + 1]:
        if number is not None:
            found.append((number, each))
        elif found:
            found.append((found[-1][0], each))
    return found


def _entry_of(line: PrintedLine, regions: list[_Region]) -> int | None:
    """The parts of an entry that was split have the same regions, and are told by their words."""
    assert line.geometry
    place = line.geometry.place
    shares = [shared_area(place, region.box) / max(shared_area(place, place), 1e-9) for region in regions]
    least = max(0.4, 0.9 * max(shares))
    near = [region for region, share in zip(regions, shares, strict=True) if share >= least]
    return max(near, key=lambda region: fuzz.partial_ratio(fold(line.text), fold(region.text))).entry if near else None


def _of_lines(old: Printed, lines: list[_Line]) -> Printed | None:
    if sum(len(each.line.text) + 1 for each in lines) < SHORTEST * len(old.text):
        return None
    if old.cells:
        return _of_row(old, [each.line for each in lines])
    new = printed_of_lines([each.line for each in lines], {})
    if (new.text, new.style) == (old.text, old.style) and not any(each.odds and each.odds > 0 for each in lines[1:]):
        return replace(old, doubts=new.doubts + [each for each in old.doubts if each not in of_words(old.doubts)])
    new = with_doubts(new, [each.odds is not None and abs(each.odds) < CLOSE for each in lines], False)
    return replace(new, file=old.file, page=old.page, printed_page=old.printed_page)


def _of_row(old: Printed, lines: list[PrintedLine]) -> Printed | None:
    """A row keeps the order of its cells, so each of its lines must be found once."""
    from scipy.optimize import linear_sum_assignment

    if len(lines) != len(old.breaks) + 1:
        return None
    likeness = process.cdist(lines_of(old), [line.text for line in lines], scorer=fuzz.ratio, processor=fold)
    new = printed_of_lines([lines[place] for place in linear_sum_assignment(likeness, maximize=True)[1]], {})
    moved = dict(zip([-1, *old.breaks, len(old.text)], [-1, *new.breaks, len(new.text)], strict=True))
    if not all(cell.start - 1 in moved and cell.end in moved for cell in old.cells):
        return None
    cells = [cell._replace(start=moved[cell.start - 1] + 1, end=moved[cell.end]) for cell in old.cells]
    paragraphs = [cell.start - 1 for cell in cells[1:]]
    return replace(new, file=old.file, page=old.page, printed_page=old.printed_page, cells=cells, paragraphs=paragraphs)


def _starts(printed: Printed, lines: list[_Line]) -> list[int]:
    offsets = [0, *(offset + 1 for offset in printed.breaks)]
    return [
        offset
        for offset, (_, odds) in zip(offsets, lines, strict=False)
        if (odds if odds is not None and abs(odds) >= CLOSE else 1 if not offset else -1) > 0
    ]
