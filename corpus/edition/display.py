"""A line as the inline elements of a page: in the reader's script, with its words as links and the hits marked."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from corpus.records import Line, Note, Word
from corpus.words.spelling import Spelling
from language.sanskrit.sounds import Script, syllable_edge

# Characters that are shown on each side of a hit.
AROUND = 70

Span = tuple[int, int]


class Inline(NamedTuple):
    text: str
    href: str = ""
    is_marked: bool = False
    start: int = 0
    style: str = ""


class Hyperlink(NamedTuple):
    href: str
    headword: str
    homonym: str = ""
    remark: str = ""


class ShownNote(NamedTuple):
    """`words` are those that it is about, and each of the `readings` has its witnesses."""

    words: str
    witnesses: str
    kind: str
    readings: list[tuple[str, str]]
    text: str


class Display(NamedTuple):
    """With no `script`, a text is shown as it is written."""

    spelling: Spelling
    script: Script | None = None

    def written(self, text: str) -> str:
        return self.spelling.written(text, self.script)

    def linked(self, line: Line, href: Callable[[Word], str], marks: Sequence[Span] = ()) -> list[Inline]:
        words = list(line.words)
        parts = self._cut(line.text, [edge for word in words for edge in (word.start, word.end)])
        result = [Inline(parts[0])]
        for word, text, gap in zip(words, parts[1::2], parts[2::2], strict=True):
            result += [Inline(text, href(word), _is_marked(word, marks), word.start), Inline(gap)]
        return [inline for inline in result if inline.text]

    def split(self, line: Line, href: Callable[[Word], str], marks: Sequence[Span] = ()) -> list[Inline]:
        """Give the words without sandhi, unless they are just as the line has them."""
        if all(word.form == line.text[token.start : token.end] for token in line.tokens for word in token.words):
            return []
        parts = []
        for word in line.words:
            parts += [
                Inline(self.written(word.form), href(word), _is_marked(word, marks)),
                Inline("-" if word.is_in_compound else " "),
            ]
        return parts

    def notes(self, line: Line, start: int = 0, end: int | None = None) -> list[ShownNote]:
        """Give those that end in this part of the line. A note is about the word before it, and a bare † is none."""
        return [
            ShownNote(
                self.written((note.base and note.base.text) or _words_at(line, note)),
                note.base.witnesses if note.base else "",
                kind_of(note),
                [(self.written(each.text), each.witnesses) for each in note.readings],
                note.text,
            )
            for note in line.notes
            if (any(map(str.isalnum, note.text)) or note.readings)
            and start < max(note.end, 1) <= (end or len(line.text))
        ]

    def excerpt(self, text: str, marks: Sequence[Span]) -> list[Inline]:
        """Give the text from a little before the first mark to a little after the last."""
        start, end = max(marks[0][0] - AROUND, 0), min(marks[-1][1] + AROUND, len(text))
        start = start and (text.find(" ", start, marks[0][0]) + 1 or start)
        end = max(text.rfind(" ", marks[-1][1], end), 0) or end if end < len(text) else end
        before, *within, after = self._cut(text, [start, *(edge for mark in marks for edge in mark), end], inner=True)
        parts = [Inline(each, "", bool(place % 2)) for place, each in enumerate(within) if each]
        return ([Inline("… ")] if before else []) + parts + ([Inline(" …")] if after else [])

    def _cut(self, text: str, edges: list[int], inner: bool = False) -> list[str]:
        """Devanagari cannot be cut within a syllable. With `inner`, the two outer parts are left as they are."""
        if self.spelling.has_scripts:
            edges = sorted(syllable_edge(text, edge, self.script) for edge in edges)
        parts = [text[start:end] for start, end in pairwise([0, *edges, len(text)])]
        return [parts[0], *map(self.written, parts[1:-1]), parts[-1]] if inner else list(map(self.written, parts))


def kind_of(note: Note) -> str:
    return {"note": "", "app": "", "front": "front matter", "back": "back matter"}.get(note.name, note.name)


def _words_at(line: Line, note: Note) -> str:
    """A reading that adds words stands at a caret after the word before."""
    if note.start < note.end or note.name not in ("note", "app"):
        return line.text[note.start : note.end]
    before = "".join(line.text[: note.end].split()[-1:])
    return f"{before} ‸".strip() if note.base else before


def _is_marked(word: Word, marks: Sequence[Span]) -> bool:
    return any(start <= word.start and word.end <= end for start, end in marks)
