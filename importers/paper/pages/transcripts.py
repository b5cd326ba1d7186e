"""Transcripts: a printed line a line, with `<b>` and `<i>`."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from importers.paper.pages.lines import PrintedLine, Run, join_runs

TAGS = {"bold": "b", "italic": "i"}
_TAG = re.compile(r"<(/?)([bi])>", re.IGNORECASE)
_OTHER_TAG = re.compile(r"<(su[bp])>(\d+)</\1>|</?(?:sub|sup|sc|u)>")
_DIGITS = {"sub": str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"), "sup": str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")}


def lines_in(transcript: Iterable[str]) -> Iterator[PrintedLine]:
    """A tag may stay open over a line's end."""
    styles: set[str] = set()
    for line in transcript:
        first, *rest = _TAG.split(_OTHER_TAG.sub(_as_letters, line))
        runs: list[Run] = [(first, frozenset(styles))]
        for slash, tag, text in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
            style = next(style for style, own in TAGS.items() if own == tag.lower())
            styles = styles - {style} if slash else styles | {style}
            runs.append((text, frozenset(styles)))
        text, style_spans = join_runs(runs)
        if text:
            yield PrintedLine(text, style_spans)


def _as_letters(tag: re.Match[str]) -> str:
    """Raised and lowered digits are characters of their own. Other such tags are dropped."""
    return tag[2].translate(_DIGITS[tag[1]]) if tag[1] else ""


def transcribed(line: PrintedLine) -> str:
    def tags_at(offset: int) -> list[str]:
        return [
            tag
            for name, tag in TAGS.items()
            if any(start <= offset < end and style == name for start, end, style in line.style)
        ]

    parts = []
    for tags, offsets in groupby(range(len(line.text)), tags_at):
        text = "".join(line.text[offset] for offset in offsets)
        parts += [*(f"<{tag}>" for tag in tags), text, *(f"</{tag}>" for tag in reversed(tags))]
    return "".join(parts)


def transcript_of(lines: Iterable[PrintedLine]) -> Iterator[str]:
    """A form feed ends a page, and so stands before the first line of the next."""
    page = 0
    for line in lines:
        yield ("\f" if page and line.page != page else "") + transcribed(line)
        page = line.page
