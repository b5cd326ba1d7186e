"""Plain text. A line may begin with its reference, and `#` opens a division as in Markdown."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise
from pathlib import Path

from corpus.records import Line, Work
from importers.options import TextOptions
from importers.texts.references import set_divisions

_HEADING = re.compile(r"(#{1,6})\s+(.*)")
_REFERENCED = re.compile(r"((?:\S{1,20}[._])?\d+(?:[.,:]\d+)*[a-z]{0,2})[.:]?\s+(.+)")


def _are_references(beginnings: list[str], rows: int) -> bool:
    """Prose may begin with a year or an amount. Bare numbers are references only if they count on."""
    numbers = [int(each) for each in beginnings if each.isdecimal() and len(each) < 10]
    counting = sum(after in (before, before + 1, 1) or after == before + 2 for before, after in pairwise([0, *numbers]))
    return 2 * len(beginnings) > rows and 2 * counting >= len(numbers)


def read(path: Path, options: TextOptions) -> Work:
    return work_of(options.lines_of(path))


def work_of(lines: Iterable[str]) -> Work:
    rows = [" ".join(row.split()) for row in lines if row.strip()]
    has_references = _are_references([found[1] for row in rows if (found := _REFERENCED.fullmatch(row))], len(rows))
    work, counts = Work("", ""), Counter[str]()
    open_divisions: list[tuple[int, str]] = []
    for row in rows:
        if heading := _HEADING.fullmatch(row):
            open_divisions = [each for each in open_divisions if each[0] < len(heading[1])]
        division = open_divisions[-1][1] if open_divisions else ""
        referenced = _REFERENCED.fullmatch(row) if has_references else None
        if heading:
            counts[f"divisions in {division}"] += 1
            open_divisions.append((len(heading[1]), f"{division}/{counts[f'divisions in {division}']}".lstrip("/")))
            work.headings[open_divisions[-1][1]] = heading[2]
        elif referenced:
            work.lines.append(Line(referenced[1], referenced[2], division))
        elif has_references and work.lines:
            work.lines[-1].text += f"\n{row}"
        elif has_references:
            work.title = f"{work.title} {row}".strip()
        else:
            counts[division] += 1
            work.lines.append(Line(f"{division}/{counts[division]}".lstrip("/").replace("/", "."), row, division))
    if not work.headings:
        set_divisions(work.lines)
    return work
