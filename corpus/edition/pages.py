"""A work by its pages, on any of its levels."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from corpus import records
from corpus.edition.display import Display, Inline, Span
from corpus.models import Line, Work
from corpus.records import BREAKS, Level, Token
from corpus.words.tokens import all_tokens

# Of a page of a work that marks none, or none but very long ones.
LINES, MOST_LINES = 50, 400
_SHOWN_MARKS = ("supplied", "unclear", "add", "del", "surplus", "ex", "corr", "damage")


class LineOnPage(NamedTuple):
    """The part of a line that is on a page."""

    line: Line
    start: int
    end: int


class PagedWork:
    def __init__(self, work: Work) -> None:
        self._work, size = work, work.lines.count()
        self.has_pages = bool(work.pages) and size <= MOST_LINES * len(work.pages)
        self.labels: list[str] = (
            work.pages if self.has_pages else list(map(str, range(1, max(ceil(size / LINES), 1) + 1)))
        )

    def page_of(self, line: Line, offset: int) -> int:
        if not self.has_pages:
            return (line.position - 1) // LINES + 1
        return max(line.page, 1) + sum(start <= offset for start in _turns(line.record))

    def passages(self, page: int) -> list[LineOnPage]:
        lines = self._work.lines.order_by("position").defer("key", "loose")
        if not self.has_pages:
            own = lines.filter(position__range=((page - 1) * LINES + 1, page * LINES))
            return [LineOnPage(line, 0, len(line.record.text)) for line in own]
        passages = []
        for line in [*lines.filter(page__lt=page).reverse()[:1], *lines.filter(page=page)]:
            edges = list(pairwise([0, *_turns(line.record), len(line.record.text)]))
            passages += [LineOnPage(line, *each) for each in edges[page - line.page : page - line.page + 1]]
        return passages


def _turns(line: records.Line) -> list[int]:
    return [mark.start for mark in line.marks if mark.name == "pb" and mark.start]


def levels_in(passages: list[LineOnPage]) -> list[Level]:
    """Give those on which the passages differ."""
    variants = [(each, line.record) for line, _, _ in passages for each in line.record.variants]
    levels: dict[Level, bool] = {
        "facs": any(each.facs != each.dipl for each, _ in variants),
        "dipl": any(each.dipl != line.text[each.start : each.end] for each, line in variants),
        "norm": True,
    }
    return [level for level, differs in levels.items() if differs]


def inlines_of(
    passage: LineOnPage, level: Level, display: Display, href: Callable[[Token], str], marked: Span
) -> Iterator[Inline]:
    """The rows of the manuscript are kept on the two lower levels. The editor's marks are shown on the highest."""
    line = passage.line.record
    variants = {each.start: getattr(each, level) for each in line.variants} if level != "norm" else {}
    rows = {mark.start for mark in line.marks if mark.name in BREAKS and level != "norm"}
    gaps = {mark.start for mark in line.marks if mark.name == "gap"}
    tokens = [token for token in all_tokens(line) if passage.start <= token.start < passage.end]
    for end, token in zip([tokens[0].start if tokens else 0, *(each.end for each in tokens)], tokens, strict=False):
        between = range(end, token.start + 1)
        yield Inline("\n" if token is not tokens[0] and not rows.isdisjoint(between) else line.text[end : token.start])
        yield Inline("[…] " if not gaps.isdisjoint(between) else "")
        address = href(token) if token.readings and not token.is_punctuation else ""
        is_marked = marked[0] < token.end and token.start < marked[1]
        if token.start in variants or level != "norm" or display.spelling.has_scripts:
            yield Inline(display.written(variants.get(token.start, line.written(token))), address, is_marked)
            continue
        marks = [
            each
            for each in line.marks
            if each.name in _SHOWN_MARKS and each.start < token.end and token.start < each.end
        ]
        cuts = sorted(
            {
                token.start,
                token.end,
                *(edge for each in marks for edge in (each.start, each.end) if token.start < edge < token.end),
            }
        )
        for first, last in pairwise(cuts):
            names = " ".join(each.name for each in marks if each.start <= first < each.end)
            yield Inline(line.text[first:last], address, is_marked, style=names)
    yield Inline(" […]" if passage.end == len(line.text) and len(line.text) in gaps else "")
