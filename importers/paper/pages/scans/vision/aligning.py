"""Setting the model's lines against those of the local reading. Only text that has a box on the page is taken."""

from typing import NamedTuple

from importers.paper.pages.lines import PrintedLine
from importers.paper.pages.page import PrintedWord
from importers.paper.pages.scans.teaching.matching import FURTHEST, matches
from importers.paper.pages.scans.vision.words import Letter, compared, text_of

# Lines with a smaller share of wrong letters are paired first, so that no poor match takes their text.
NEAR = 0.25
# So few words beside a match are marked on its nearest word, and more are a line of their own.
MOST_STRAY_WORDS = 3


class Aligned(NamedTuple):
    """`left_out` is the text that only the model has. `shared` counts the lines that both have."""

    lines: list[list[PrintedWord]]
    left_out: list[str]
    shared: int


class _Stretch(NamedTuple):
    line: int
    start: int
    end: int


def aligned(local: list[list[PrintedWord]], answer: list[PrintedLine], is_cut_off: bool) -> Aligned:
    """A line that the model lacks stays, and is marked, unless the answer was cut off before it might have come."""
    texts = [line.text for line in answer]
    found, rest = _paired([text_of(words) for words in local], texts)
    rest = [stretch for stretch in rest if not _join_to_neighbour(stretch, found, texts)]
    # A model that marks no bold on a whole page is taken not to tell it, and likewise italics.
    told = frozenset(style for line in answer for _, _, style in line.style)

    lines = []
    for place, words in enumerate(local):
        if place in found:
            lines.append(compared(words, _letters(found[place], answer), told))
        else:
            lines.append(words if is_cut_off else [word._replace(other="") for word in words])
    left_out = [_text(stretch, texts).strip() for stretch in rest if not _is_preamble(stretch, texts)]
    return Aligned(lines, left_out, len(found))


def _paired(readings: list[str], texts: list[str]) -> tuple[dict[int, _Stretch], list[_Stretch]]:
    """What is left of a line is tried again as a line: the model may have run a row or a paragraph into one."""
    found: dict[int, _Stretch] = {}
    rest = [_Stretch(line, 0, len(text)) for line, text in enumerate(texts)]
    for limit in (NEAR, FURTHEST):
        while rest and (new := _matched(readings, found, rest, texts, limit)):
            found |= new
            rest = [part for stretch in rest for part in _without(stretch, new) if _text(part, texts).strip()]
    return found, rest


def _matched(
    readings: list[str], found: dict[int, _Stretch], rest: list[_Stretch], texts: list[str], limit: float
) -> dict[int, _Stretch]:
    waiting = [place for place in range(len(readings)) if place not in found]
    new = {}
    for match in matches([readings[place] for place in waiting], [_text(stretch, texts) for stretch in rest]):
        line, offset, _ = rest[match.line]
        if match.distance < limit:
            new[waiting[match.strip]] = _Stretch(line, offset + match.start, offset + match.end)
    return new


def _without(whole: _Stretch, taken: dict[int, _Stretch]) -> list[_Stretch]:
    inside = sorted(
        each for each in taken.values() if each.line == whole.line and whole.start <= each.start < whole.end
    )
    starts = [whole.start, *(each.end for each in inside)]
    ends = [*(each.start for each in inside), whole.end]
    return [_Stretch(whole.line, start, end) for start, end in zip(starts, ends, strict=True)]


def _join_to_neighbour(stray: _Stretch, found: dict[int, _Stretch], texts: list[str]) -> bool:
    if len(_text(stray, texts).split()) > MOST_STRAY_WORDS:
        return False
    for place, (line, start, end) in found.items():
        if line == stray.line and (end == stray.start or start == stray.end):
            found[place] = _Stretch(line, min(start, stray.start), max(end, stray.end))
            return True
    return False


def _is_preamble(stretch: _Stretch, texts: list[str]) -> bool:
    """Such as "Here is the transcript:"."""
    return stretch == (0, 0, len(texts[0])) and texts[0].endswith(":")


def _text(stretch: _Stretch, texts: list[str]) -> str:
    return texts[stretch.line][stretch.start : stretch.end]


def _letters(stretch: _Stretch, answer: list[PrintedLine]) -> list[Letter]:
    line = answer[stretch.line]
    return [
        Letter(line.text[offset], frozenset(style for start, end, style in line.style if start <= offset < end))
        for offset in range(stretch.start, stretch.end)
    ]
