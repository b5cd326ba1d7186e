"""Links between the words of two works: a reference, and then pairs such as `0-0 2-1`, as word aligners write them."""

import re
from pathlib import Path

from corpus.annotating.translating import words_in
from corpus.models import Work
from corpus.records import Line, Place
from language.errors import InputError
from language.files.cells import rows_of

_LINKS = re.compile(r"[0-9]{1,6}-[0-9]{1,6}(?:\s+[0-9]{1,6}-[0-9]{1,6})*")


def _spaced_words(line: Line) -> list[Place | None]:
    """The numbers count what stands between spaces, from 0."""
    words = words_in(line)
    spans = (found.span() for found in re.finditer(r"\S+", line.text))
    return [next((each for each in words if start <= each.start < end), None) for start, end in spans]


def read_links(path: Path, work: Work, other: Work) -> list[tuple[Place, Place]]:
    """The pairs are in the last column that has any. Rows above the first with pairs may be titles."""
    pairs: list[tuple[Place, Place]] = []
    column = 0
    for number, cells in rows_of(path, [("reference", "line"), ("links", "pairs", "alignment")]):
        column = column or max((place for place, cell in enumerate(cells) if _LINKS.fullmatch(cell)), default=0)
        if not (links := column and "".join(cells[column : column + 1])):
            continue
        where = f"{path.name}, line {number}"
        lines = [each.lines.filter(reference=cells[0]).first() for each in (work, other)]
        if not _LINKS.fullmatch(links):
            raise InputError(f"{where}: expected pairs such as 0-0 2-1 in column {column + 1}.")
        if not (lines[0] and lines[1]):
            raise InputError(f'{where}: "{other if lines[0] else work}" has no line {cells[0][:50]}.')
        own, theirs = _spaced_words(lines[0].record), _spaced_words(lines[1].record)
        for first, second in (map(int, each.split("-")) for each in links.split()):
            if first >= len(own) or second >= len(theirs):
                raise InputError(f"{where}: {first}-{second} is beyond the lines' {len(own)} and {len(theirs)} words.")
            if (place := own[first]) and (target := theirs[second]):
                pairs.append((place, target))
    if not pairs:
        raise InputError(f"{path.name}: there are no links. Expected a reference, a tab, and pairs such as 0-0 2-1.")
    return pairs
