"""The lines of a scanned page as people correct them."""

from collections.abc import Collection, Iterable, Mapping
from itertools import groupby

from django.contrib.auth.models import User
from django.db import transaction
from msgspec.structs import replace

from importers.paper.pages.corrections import is_same_line
from importers.paper.pages.lines import PrintedLine
from importers.paper.pages.transcripts import lines_in, transcribed
from importers.report import Report
from importers.runs.scans.reading import Place, lines_on, scan_options
from lexicon.models import Dictionary, Scan

LONGEST_LINE = 1000


def read_into_lines(dictionary: Dictionary, places: Collection[Place], report: Report) -> None:
    """A line that has been read before keeps its row and its correction."""
    lines = lines_on(dictionary, places, replace(scan_options(dictionary), corrected_lines={}), report)
    for (file, page), own in groupby(lines, lambda line: (line.file, line.page_in_file)):
        _store(dictionary.scans.get(number=file), page, own)


@transaction.atomic
def _store(scan: Scan, page: int, lines: Iterable[PrintedLine]) -> None:
    scan.dictionary.mark_changed()
    rows = list(scan.lines.filter(page=page))
    for position, line in enumerate(lines):
        assert line.geometry
        row = next((row for row in rows if is_same_line(row.box, line.geometry.place)), None)
        rows = [each for each in rows if each is not row]
        values = {"position": position, "read": transcribed(line), "is_unsure": bool(line.doubts)}
        if row:
            scan.lines.filter(pk=row.pk).update(**values)
        else:
            scan.lines.create(page=page, box=line.geometry.place, turns=line.geometry.turns, **values)
    scan.lines.filter(pk__in=[row.pk for row in rows], text=None).delete()


def tidied(text: str) -> str:
    """Give the line as it is stored, with its tags closed."""
    return "".join(map(transcribed, lines_in([text])))


@transaction.atomic
def save_lines(scan: Scan, changes: Mapping[int, tuple[str | None, str | None]], author: User) -> set[int]:
    """Each change is the text that the person saw and the one that she gives. None is for a line that is not checked.

    Give the ids of the lines that someone else has changed meanwhile. They are left as they are.
    """
    scan.dictionary.mark_changed()
    clashes = set()
    for row in scan.lines.filter(pk__in=changes):
        seen, text = changes[row.pk]
        if row.text == seen:
            scan.lines.filter(pk=row.pk).update(text=text, author=None if text is None else author)
        elif row.text != text:
            clashes.add(row.pk)
    return clashes
