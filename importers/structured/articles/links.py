"""An article's links, with the words that introduce them."""

from collections.abc import Iterator
from typing import NamedTuple

import regex

from importers.structured.articles.fields import Field
from importers.structured.articles.markup import Line, Mark
from lexicon.records import SYNONYM

_CUES = {
    SYNONYM: r"syn(?:onyme?s?)?|(?:called also|also called)|син(?:онимы?)?",
    "antonym": r"ant(?:onyme?s?)?|opp|opposed to|ант(?:онимы?)?",
    "see": r"see(?: also| under)?|same as|cf|compare|also|vide|v|voir(?: aussi)?|voy|siehe(?: auch)?|s|vgl|zob|por"
    r"|см(?:\. (?:также|тж))?|ср|[→⇒=]",
}
_CUE = regex.compile(
    "(?i)(?<![\\p{L}'’])(?:" + "|".join(f"(?P<{name}>{words})" for name, words in _CUES.items()) + r")[.:]{0,2} ?$"
)
_BETWEEN = regex.compile(r"[\s,;]*(?:(?:and|or|&) )?")
LONGEST_CUE = 20


class Links(NamedTuple):
    """Links in a row. `start` is that of their cue."""

    start: int
    end: int
    fields: list[Field]
    is_plain_list: bool


def links_in(line: Line) -> Iterator[Links]:
    homonyms = {mark.start: mark for mark in line.marks if mark.kind == "homonym"}
    rows: list[list[tuple[Mark, Mark | None]]] = []
    end = 0
    for mark in line.marked("link", "mention"):
        if not (rows and _BETWEEN.fullmatch(line.text, end, mark.start)):
            rows.append([])
        homonym = homonyms.get(mark.end + 1) or homonyms.get(mark.end)
        rows[-1].append((mark, homonym))
        end = (homonym or mark).end

    for row in rows:
        start, cue, relation = _cue_before(line, row[0][0].start)
        fields = [
            Field(
                "link",
                mark.value or line.of(mark),
                cue,
                mark.relation or relation,
                0,
                line.of(own) if own else "",
            )
            for mark, own in row
            if cue or mark.kind == "link"
        ]
        end = (row[-1][1] or row[-1][0]).end
        says_more = any(mark.value not in ("", line.of(mark)) for mark, _ in row)
        has_word = regex.search(r" (?:and|or|&) ", line.text[row[0][0].start : end])
        if fields:
            yield Links(start, end, fields, len(fields) == len(row) and not (says_more or has_word))


def _cue_before(line: Line, place: int) -> tuple[int, str, str]:
    """A cue is a known word, or else a label or a word in italics, which then names the relation."""
    found = _CUE.search(line.text, max(0, place - LONGEST_CUE), place)
    if found and (len(found[found.lastindex or 0]) > 1 or found[0].strip() not in ("v", "s", "V", "S")):
        return found.start(), found[0].strip(": "), found.lastgroup or "see"
    for mark in line.marks:
        if mark.kind in ("italic", "label") and 0 <= place - mark.end <= 1 and mark.end - mark.start <= LONGEST_CUE:
            return mark.start, line.of(mark), "see"
    return place, "", "see"
