"""The text within TEI's markup, on three levels, as in TXM (Heiden and Lavrentiev 2012).

The normalised level is a line's text. Words are found in that, so no tag can cut one in two.
"""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Callable, Iterator
from itertools import pairwise

import regex

from corpus.records import BREAKS, Level, Line, Mark, Token, Variant
from corpus.words.tokens import all_tokens, cut
from importers.files.xml_files import Element
from language.text.words import normal

NOT_TEXT = frozenset({"label", "note", "fw", "rdg", "rdgGrp", "wit", "figure", "teiHeader", "speaker", "desc", "fs"})
WORDS = frozenset({"w", "pc", "punct"})
MARKS = frozenset({
    "supplied", "unclear", "add", "del", "surplus", "ex", "corr", "damage", "gap", "q", "quote", "said", "s", "l",
    "seg", "foreign", "name", "persName", "placeName", "orgName", "date", "num", "title", "term",
})  # fmt: skip
# Which of the alternatives in a choice each level takes.
_PREFERRED: dict[Level, list[str]] = {
    "facs": ["facs", "abbr", "am", "orig", "sic", "dipl", "", "expan", "ex", "reg", "corr", "norm"],
    "dipl": ["dipl", "expan", "ex", "orig", "sic", "", "facs", "abbr", "am", "reg", "corr", "norm"],
    "norm": ["norm", "reg", "corr", "expan", "ex", "", "dipl", "orig", "sic", "abbr", "am", "facs"],
}
_LACKED: dict[Level, tuple[str, ...]] = {
    "facs": ("supplied", "ex"),
    "dipl": ("am", "del"),
    "norm": ("am", "del", "surplus"),
}
_CHANGING = frozenset({"choice", "supplied", "ex", "am", "del", "surplus", "orig", "reg"})
# A paragraph that is longer than the first is cut into lines of about the second.
LONG_PARAGRAPH, LINE_LENGTH = 10_000, 1500
_SPACES = re.compile(r"(\s+)")
_INDENT = re.compile(r"\s*\n\s*")


def name_of(element: Element) -> str:
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def _role(element: Element) -> str:
    role = element.get("type", "") if name_of(element) == "form" else name_of(element)
    return role if role in _PREFERRED["norm"] else ""


def _chosen(element: Element, level: Level) -> Element | None:
    """Give the one child that is text on this level, where the children are alternatives."""
    levels = [child for child in element if name_of(child) in ("facs", "dipl", "norm", "form")]
    if not levels and name_of(element) != "choice":
        return None
    children = [child for child in levels if "".join(child.itertext()).strip()] or list(filter(name_of, element))
    return min(children, key=lambda child: _PREFERRED[level].index(_role(child)), default=None)


def _is_text(element: Element, level: Level) -> bool:
    """Outside a choice, a `reg` with no letters is the editor's accent, and such an `orig` the scribe's dot."""
    name = name_of(element)
    if name == ("orig" if level == "norm" else "reg"):
        return any(letter.isalnum() for text in element.itertext() for letter in text)
    is_footnote = name in ("ref", "ptr") and "footnote" in element.get("rend", "")
    return bool(name) and name not in NOT_TEXT and name not in _LACKED[level] and name != "ana" and not is_footnote


def _letters(element: Element, level: Level) -> str:
    if (chosen := _chosen(element, level)) is not None:
        return _letters(chosen, level)
    pieces = ((_letters(child, level) if _is_text(child, level) else "") + (child.tail or "") for child in element)
    return (element.text or "") + "".join(pieces)


def _levels_of(word: Element) -> tuple[str, str, str]:
    """Indenting within a word is no space. Attributes may hold the other levels."""
    facs, dipl, norm = (
        [_INDENT.sub("", _letters(word, level)) for level in _PREFERRED] if len(word) else [word.text or ""] * 3
    )
    if resolved := re.sub(r"[()\[\]]", "", word.get("expan", "")):
        dipl = norm = resolved
    if written := word.get("orig"):
        facs = dipl = written
    norm = word.get("norm") or word.get("reg") or norm.strip() or dipl.strip() or facs
    return " ".join(facs.split()), " ".join(dipl.split()), " ".join(norm.split())


class LineBuilder:
    """Text that is gathered until a line ends. `annotate` gives a token what the element of a given word says."""

    def __init__(self, annotate: Callable[[Token, Element, str], None]) -> None:
        self._annotate = annotate
        self.pages: list[Element] = []
        self._marks: list[Mark] = []
        self._page = 0
        self._begin()

    def _begin(self) -> None:
        self._pieces: list[str] = []
        self._size, self._gap, self._joins = 0, "", False
        self._changes: list[Variant] = []
        self._words: list[tuple[Token, Element]] = []
        self._leading: Variant | None = None

    @property
    def _next(self) -> int:
        return self._size + len(self._gap)

    def space(self, gap: str = " ") -> None:
        if self._size and not self._joins and self._gap != "\n":
            self._gap = gap
        if change := self._leading:
            change.facs, change.dipl, self._leading = f"{change.facs} ", f"{change.dipl} ", None

    def write(self, text: str | None) -> None:
        if text and text[0].isspace():
            self.space()
        if text and (letters := " ".join(text.split())):
            self._pieces.append(self._gap + letters)
            self._size, self._gap, self._joins, self._leading = self._next + len(letters), "", False, None
            if text[-1].isspace():
                self.space()

    def _join(self) -> None:
        if self._pieces and self._pieces[-1].endswith(("-", "¬", "\xad")) and not self._is_after_word():
            self._pieces[-1], self._size = self._pieces[-1][:-1], self._size - 1
        self._gap, self._joins = "", True

    def _is_after_word(self) -> bool:
        return bool(self._words) and self._words[-1][0].end == self._size

    def content(self, element: Element, in_word: bool = False) -> None:
        if (chosen := _chosen(element, "norm")) is not None:
            return self._marked(chosen, in_word)
        self.write(_INDENT.sub("", element.text) if in_word and element.text else element.text)
        for child in element:
            self.element(child, in_word)
            self.write(_INDENT.sub("", child.tail) if in_word and child.tail else child.tail)
        return None

    def element(self, element: Element, in_word: bool = False) -> None:
        name, start = name_of(element), self._next
        if name in WORDS and not in_word:
            self._word(element)
        elif name in (*BREAKS, "caesura", "space"):
            self._break(element, in_word)
        elif name == "orig" and element.get("reg"):
            self.write(element.get("reg"))
        elif _is_text(element, "norm") or (name in ("del", "surplus") and element.find(".//{*}w") is not None):
            self._marked(element, in_word)
        if name in _CHANGING and not in_word:
            facs, dipl = (_letters(element, level) if _is_text(element, level) else "" for level in ("facs", "dipl"))
            self._change(start, " ".join(facs.split()), " ".join(dipl.split()))

    def _marked(self, element: Element, in_word: bool) -> None:
        name = name_of(element)
        self.space("\n") if name in ("l", "p") else None
        mark = Mark(self._next, self._next, name)
        if name in MARKS:
            self._marks.append(mark)
        self.content(element, in_word) if name != "gap" else None
        mark.end = max(self._size, mark.start)
        self.space("\n") if name in ("l", "p") else None

    def _change(self, start: int, facs: str, dipl: str) -> None:
        """Given words within the element have their levels already."""
        if not (self._words and self._words[-1][0].start >= start):
            self._changes.append(change := Variant(start, max(self._size, start), facs, dipl))
            self._leading = change if change.start == change.end and (self._gap or not start) else None

    def _break(self, element: Element, in_word: bool) -> None:
        """Where the breaks of several editions are marked, the pages are those of the first."""
        name = name_of(element)
        if element.get("break") == "no":
            self._join()
        elif not in_word:
            self.space()
        if name == "pb" and self.pages and self.pages[0].get("ed") != element.get("ed"):
            return
        if name == "pb":
            self.pages.append(element)
        if name in BREAKS:
            self._marks.append(Mark(self._next, self._next, name, normal(element.get("n", ""))))

    def _word(self, element: Element) -> None:
        facs, dipl, norm = _levels_of(element)
        goes_on = element.get("part") in ("M", "F") and not element.get("lemma") and self._is_after_word()
        if goes_on or element.get("join") in ("left", "both"):
            self._gap = ""
        start, pieces, marks, state = self._next, len(self._pieces), len(self._marks), (self._size, self._gap)
        if len(element):
            self.content(element, in_word=True)
        # Marks within the word hold only if its text is not one from an attribute or from another level.
        if "".join(self._pieces[pieces:]).strip() != norm or not len(element):
            del self._pieces[pieces:]
            self._marks[marks:] = [
                Mark(start, start, each.name, each.label) for each in self._marks[marks:] if each.name in BREAKS
            ]
            self._size, self._gap = state
            self.write(norm)
        if not norm:
            return
        start, self._gap = self._size - len(norm), ""
        if not facs == dipl == norm:
            self._changes.append(Variant(start, self._size, facs, dipl))
        if goes_on:
            self._words[-1][0].end = self._size
        else:
            self._words.append((Token(start, self._size), element))
        self._joins = element.get("join") in ("right", "both")

    def lines(self) -> list[Line]:
        """Take what has been gathered. Breaks that no text follows wait for the next line."""
        text, changes, words = "".join(self._pieces), self._changes, self._words
        marks = [each for each in self._marks if each.start < len(text)]
        waiting = [each for each in self._marks if each.start >= len(text)]
        self._marks = [Mark(0, 0, each.name, each.label) for each in waiting if each.name in BREAKS]
        marks += [Mark(len(text), len(text), "gap") for each in waiting if each.name == "gap"]
        self._begin()
        if not text:
            return []

        levels = [_cells(text, changes, level) for level in ("facs", "dipl")] if changes else []
        cuts = _cuts(text, marks, [token for token, _ in words])
        lines = [Line("", text[start:end].rstrip(), is_tokenised=bool(words)) for start, end in pairwise(cuts)]
        for mark in marks:
            first = min(bisect_right(cuts, mark.start), len(lines)) - 1
            for place in range(first, max(min(bisect_right(cuts, mark.end - 1), len(lines)), first + 1)):
                own, offset = lines[place], cuts[place]
                start, end = (min(max(each - offset, 0), len(own.text)) for each in (mark.start, mark.end))
                own.marks.append(Mark(start + (start < end and own.text[start].isspace()), end, mark.name, mark.label))
        given: dict[int, Element] = {}
        for token, element in words:
            place = bisect_right(cuts, token.start) - 1
            lines[place].tokens.append(own_token := Token(token.start - cuts[place], token.end - cuts[place]))
            given[id(own_token)] = element
        for line, offset in zip(lines, cuts, strict=False):
            self._finish(line, [cells[offset : offset + len(line.text)] for cells in levels], given)
        return lines

    def _finish(self, line: Line, levels: list[list[str]], given: dict[int, Element]) -> None:
        tokens = (
            (all_tokens(line) if line.tokens else cut(line.text, 0, len(line.text))) if levels or line.tokens else []
        )
        for token in tokens if levels else ():
            facs, dipl = (normal(" ".join("".join(cells[token.start : token.end]).split())) for cells in levels)
            if not facs == dipl == normal(line.written(token)):
                line.variants.append(Variant(token.start, token.end, facs, dipl))
        line.tokens = [token for token in tokens if id(token) in given or (line.tokens and not token.is_punctuation)]
        _compose(line)
        for token in line.tokens:
            self._annotate(token, given[id(token)], line.text) if id(token) in given else None
        pages = [mark for mark in line.marks if mark.name == "pb"]
        if pages and not self._page:
            pages[0].start = pages[0].end = 0
        line.page = max(self._page + sum(not mark.start for mark in pages), 1)
        self._page += len(pages)


def _cells(text: str, changes: list[Variant], level: str) -> list[str]:
    """Give what stands on another level in place of each letter."""
    cells = list(text)
    for change in changes:
        own, start, end = getattr(change, level), change.start, min(change.end, len(text))
        words = [found.span() for found in re.finditer(r"\S+", text[start:end])]
        if len(words) == len(own.split()) > 0:
            pairs = [
                (start + first, start + last, word) for (first, last), word in zip(words, own.split(), strict=True)
            ]
        else:
            pairs = [(start + words[0][0], end, own)] if words else []
        for first, last, word in pairs:
            cells[first:last] = [word] + [""] * (last - first - 1)
    for change in (each for each in changes if each.start >= min(each.end, len(text))):
        own, place = getattr(change, level), change.start
        if place < len(text) and (not place or text[place - 1].isspace()):
            cells[place] = own + cells[place]
        else:
            cells[min(place, len(text)) - 1] += (" " if place > len(text) else "") + own
    return cells


def _cuts(text: str, marks: list[Mark], tokens: list[Token]) -> list[int]:
    """A long paragraph is cut where a sentence or a row begins, or else at any space."""
    if len(text) <= LONG_PARAGRAPH:
        return [0, len(text)]
    within = {
        token.start + found.end() for token in tokens for found in re.finditer(" ", text[token.start : token.end])
    }
    best = {mark.start for mark in marks if mark.name in ("s", "l", "lb")}
    cuts = [0]
    for place in (found.end() for found in _SPACES.finditer(text) if found.end() not in within):
        is_good = place in best or text[place - 2] in ".!?।॥"
        if place - cuts[-1] > (LINE_LENGTH if is_good else 2 * LINE_LENGTH):
            cuts.append(place)
    return [*cuts, len(text)]


def _compose(line: Line) -> None:
    """An accent may be in another element than its letter, so only the whole text can be put into NFC."""
    if not unicodedata.is_normalized("NFC", line.text):
        places, size = [], 0
        for cluster in regex.findall(r"\X", line.text):
            places += [size] + [size + len(normal(cluster))] * (len(cluster) - 1)
            size += len(normal(cluster))
        places.append(size)
        spans: Iterator[Token | Mark | Variant] = iter([*line.tokens, *line.marks, *line.variants])
        for each in spans:
            each.start, each.end = places[each.start], places[each.end]
    line.text = normal(line.text)
