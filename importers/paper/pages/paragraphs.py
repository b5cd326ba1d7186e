"""Where a paragraph really opens. A file's own signs of it also come from page ends, and from OCR's line ends."""

import regex

from importers.paper.pages.lines import SMALLEST_INDENT, PrintedLine
from language.text.words import HYPHENS

# The room, in letters, that a line has to spare beyond the next word if it was ended on purpose.
SPARE = 6

_BROKEN_WORD = regex.compile(rf"\p{{L}}[{HYPHENS}]$")
_UNFINISHED = regex.compile(r"[\p{L}\p{M},]$")


def opens_paragraph(line: PrintedLine, before: PrintedLine, is_second: bool) -> bool:
    """Judge a line within an entry. The second may be indented only because the first hangs out."""
    if not (line.opens or line.geometry):
        return False
    ending = before.text[-2:]
    if _BROKEN_WORD.search(ending) or (_UNFINISHED.search(ending) and line.text[0].islower()):
        return False
    if line.opens or not (line.geometry and before.geometry) or _UNFINISHED.search(ending):
        return line.opens

    is_indented = line.geometry.indent - before.geometry.indent > SMALLEST_INDENT and not is_second
    return is_indented or 2 * before.geometry.room > len(line.text.partition(" ")[0]) + SPARE
