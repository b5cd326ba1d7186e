"""The lines of a transcript, in which nothing but its tags is a mark."""

import re
from collections.abc import Iterable, Iterator

from importers.paper.pages.lines import PrintedLine, Run, join_runs
from language.text.raised import lowered, raised
from lexicon.formats.transcript import TAGS, tagged

_TAG = re.compile(r"<(/?)([bi])>", re.IGNORECASE)
_OTHER_TAG = re.compile(r"<(su[bp])>([-−+]?\d+[-+]?)</\1>|</?(?:sub|sup|sc|u)>")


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
    return (raised if tag[1] == "sup" else lowered)(tag[2]) if tag[1] else ""


def transcribed(line: PrintedLine) -> str:
    return tagged(line.text, line.style)
