"""Plain text with marks for its type: `**bold**` and `*italic*`, a profile's own marks, or `<b>` and `<i>`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from importers.options import ReadingOptions
from importers.paper.pages.lines import PLAIN, PrintedLine, Run, join_runs
from importers.profiles.profile import Marks
from language.files.decoding import lines_of

# A mark that is not closed within so many lines is only a character.
LONGEST_SPAN_IN_LINES = 40
SAMPLE_LINES = 5_000

_TAGS = {"b": "bold", "strong": "bold", "i": "italic", "em": "italic", "sup": "superscript"}
_HEADING = re.compile(r"#{1,6}\s+")


@dataclass
class _Token:
    """Text, or a mark. A mark stays as text until its partner is found, and then switches a style."""

    text: str
    switches: str = ""


@dataclass
class _Paragraph:
    """The lines since the last point at which no mark was open."""

    lines: list[tuple[PrintedLine, list[_Token]]] = field(default_factory=list)
    open_marks: dict[str, tuple[_Token, int]] = field(default_factory=dict)

    def mark(self, token: _Token, name: str, style: str, opens: bool, closes: bool) -> None:
        if closes and name in self.open_marks:
            opener, _ = self.open_marks.pop(name)
            for partner in (opener, token):
                partner.text, partner.switches = "", style
        elif opens:
            self.open_marks[name] = (token, len(self.lines))

    def opened_on_this_line(self, name: str) -> bool:
        return name in self.open_marks and self.open_marks[name][1] == len(self.lines)

    def finish(self) -> Iterator[PrintedLine]:
        styles = PLAIN
        for line, tokens in self.lines:
            runs: list[Run] = []
            for token in tokens:
                if token.switches:
                    styles ^= {token.switches}
                elif token.text:
                    runs.append((token.text, styles))
            text, style = join_runs(runs)
            if text:
                yield line._replace(text=text, style=style)
        self.lines, self.open_marks = [], {}


def read(path: Path, options: ReadingOptions) -> Iterator[PrintedLine]:
    """A blank line ends a paragraph, and a form feed ends a page."""
    marks = _styles_by_mark(options.profile.marks)
    if options.profile.marks.only_if_paired:
        sample = "".join(islice(lines_of(path, options.encoding, options.languages), SAMPLE_LINES))
        marks = {mark: style for mark, style in marks.items() if _is_paired(mark, sample)}
    alternatives = "|".join(map(re.escape, sorted(marks, key=len, reverse=True))) or "(?!)"
    pattern = re.compile(rf"\\(?P<escaped>[^\w\s]|_)|<(?P<slash>/?)(?P<tag>(?i:{'|'.join(_TAGS)}))>|{alternatives}")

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
            tokens = _tokens(text[heading.end() :] if heading else text, pattern, marks, paragraph)
            paragraph.lines.append((PrintedLine("", [], page, opens or bool(heading), bool(heading)), tokens))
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


def _tokens(text: str, pattern: re.Pattern[str], marks: dict[str, str], paragraph: _Paragraph) -> list[_Token]:
    tokens, position = [], 0
    for found in pattern.finditer(text):
        token = _Token(found["escaped"] or found[0])
        tokens += [_Token(text[position : found.start()]), token]
        position = found.end()
        if found["tag"]:
            style = _TAGS[found["tag"].lower()]
            paragraph.mark(token, style, style, opens=not found["slash"], closes=bool(found["slash"]))
        elif not found["escaped"]:
            # As in Markdown, a mark opens before a word and closes after one. A stray space within is let pass.
            before, after = text[found.start() - 1 : found.start()].strip(), text[position : position + 1].strip()
            closes = bool(before) or (paragraph.opened_on_this_line(found[0]) and not after.isalnum())
            paragraph.mark(token, found[0], marks[found[0]], opens=bool(after) or not found.start(), closes=closes)
    return [*tokens, _Token(text[position:])]
