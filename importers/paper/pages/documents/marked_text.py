"""Plain text with marks for its type: `**bold**` and `*italic*`, a profile's own marks, or `<b>` and `<i>`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from importers.options import ReadingOptions
from importers.paper.pages.lines import PLAIN, Line, Run, join_runs
from importers.profiles.profile import Marks
from language.files.decoding import lines_of

# A mark that is not closed within so many lines is only a character.
LONGEST_SPAN_IN_LINES = 40
SAMPLE_LINES = 5_000

_TAGS = {"b": "bold", "strong": "bold", "i": "italic", "em": "italic", "sup": "superscript"}
_HEADING = re.compile(r"#{1,6}\s+")


@dataclass
class _Piece:
    """Text, or a mark. A mark stays as text until its partner is found, and then switches a style."""

    text: str
    switches: str = ""


@dataclass
class _Paragraph:
    """The lines since the last point at which no mark was open."""

    lines: list[tuple[Line, list[_Piece]]] = field(default_factory=list)
    open_marks: dict[str, tuple[_Piece, int]] = field(default_factory=dict)

    def mark(self, piece: _Piece, name: str, style: str, opens: bool, closes: bool) -> None:
        if closes and name in self.open_marks:
            opener, _ = self.open_marks.pop(name)
            for partner in (opener, piece):
                partner.text, partner.switches = "", style
        elif opens:
            self.open_marks[name] = (piece, len(self.lines))

    def opened_on_this_line(self, name: str) -> bool:
        return name in self.open_marks and self.open_marks[name][1] == len(self.lines)

    def finish(self) -> Iterator[Line]:
        styles = PLAIN
        for line, pieces in self.lines:
            runs: list[Run] = []
            for piece in pieces:
                if piece.switches:
                    styles ^= {piece.switches}
                elif piece.text:
                    runs.append((piece.text, styles))
            text, style = join_runs(runs)
            if text:
                yield line._replace(text=text, style=style)
        self.lines, self.open_marks = [], {}


def read(path: Path, options: ReadingOptions) -> Iterator[Line]:
    """A blank line ends a paragraph, and a form feed ends a page."""
    marks = _styles_by_mark(options.profile.marks)
    if options.profile.marks.only_if_paired:
        sample = "".join(islice(lines_of(path, options.encoding, options.languages), SAMPLE_LINES))
        marks = {mark: style for mark, style in marks.items() if _is_paired(mark, sample)}
    alternatives = "|".join(map(re.escape, sorted(marks, key=len, reverse=True))) or "(?!)"
    tokens = re.compile(rf"\\(?P<escaped>[^\w\s]|_)|<(?P<slash>/?)(?P<tag>(?i:{'|'.join(_TAGS)}))>|{alternatives}")

    paragraph, page, opens = _Paragraph(), 1, True
    for raw_line in lines_of(path, options.encoding, options.languages):
        for place, text in enumerate(raw_line.rstrip("\n").split("\f")):
            page += place > 0
            if not text.strip():
                opens = opens or "\f" not in raw_line
                continue
            if opens or not paragraph.open_marks or len(paragraph.lines) >= LONGEST_SPAN_IN_LINES:
                yield from paragraph.finish()

            heading = _HEADING.match(text)
            pieces = _pieces(text[heading.end() :] if heading else text, tokens, marks, paragraph)
            paragraph.lines.append((Line("", [], page, opens or bool(heading), bool(heading)), pieces))
            opens = bool(heading)
    yield from paragraph.finish()


def _styles_by_mark(marks: Marks) -> dict[str, str]:
    return {mark: style for style in ("superscript", "italic", "bold") for mark in getattr(marks, style)}


def _is_paired(mark: str, text: str) -> bool:
    """In OCR a star or a plus sign is mostly itself. As a mark, it mostly opens and closes on words."""
    single = rf"(?<!{re.escape(mark[0])}){re.escape(mark)}(?!{re.escape(mark[0])})"
    opening = r"(?=\S)" if mark == "^" else rf"(?<!\w{re.escape(mark)})(?=\S)"
    pairs = re.findall(
        rf"{single}{opening}(?:[^\n{re.escape(mark[0])}]*+\n?){{1,3}}?(?<=\S){single}(?![^\W\d_¹²³⁴-⁹])", text
    )
    return 4 * len(pairs) >= len(re.findall(single, text))


def _pieces(text: str, tokens: re.Pattern[str], marks: dict[str, str], paragraph: _Paragraph) -> list[_Piece]:
    pieces, position = [], 0
    for token in tokens.finditer(text):
        piece = _Piece(token["escaped"] or token[0])
        pieces += [_Piece(text[position : token.start()]), piece]
        position = token.end()
        if token["tag"]:
            style = _TAGS[token["tag"].lower()]
            paragraph.mark(piece, style, style, opens=not token["slash"], closes=bool(token["slash"]))
        elif not token["escaped"]:
            # As in Markdown, a mark opens before a word and closes after one. A stray space within is let pass.
            before, after = text[token.start() - 1 : token.start()].strip(), text[position : position + 1].strip()
            closes = bool(before) or (paragraph.opened_on_this_line(token[0]) and not after.isalnum())
            paragraph.mark(piece, token[0], marks[token[0]], opens=bool(after) or not token.start(), closes=closes)
    return [*pieces, _Piece(text[position:])]
