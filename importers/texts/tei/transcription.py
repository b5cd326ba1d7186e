"""The text within TEI's markup, as lines with their levels, marks and notes.

The normalised level is a line's text. Words are found in that, so no tag can cut one in two.
"""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Callable, Iterator
from itertools import pairwise

import regex

from corpus.records import BREAKS, Line, Mark, Note, Token, Variant
from corpus.words.tokens import all_tokens, cut
from importers.files.xml_files import XML_ID, Element
from importers.texts.tei.levels import INDENT, WORDS, chosen_in, is_aside, is_text, letters_of, levels_of
from importers.texts.tei.notes import asides_in, missing_from, note_of
from language.text.words import normal
from lexicon.formats.carried import name_of

MARKS = frozenset({
    "supplied", "unclear", "add", "del", "surplus", "ex", "corr", "damage", "gap", "q", "quote", "said", "s", "l",
    "seg", "foreign", "name", "persName", "placeName", "orgName", "date", "num", "title", "term",
})  # fmt: skip
_CHANGING = frozenset({"choice", "supplied", "ex", "am", "del", "surplus", "orig", "reg"})
_EMPTY = (*BREAKS, "caesura", "space")
# A paragraph that is longer than the first is cut into lines of about the second.
LONG_PARAGRAPH, LINE_LENGTH = 10_000, 1500
_SPACES = re.compile(r"(\s+)")


def _is_written_out(element: Element) -> bool:
    """Given words are kept even where they are deleted."""
    name = name_of(element)
    if name in _EMPTY or name == "gap" or (name == "orig" and element.get("reg")):
        return False
    return is_text(element, "norm") or (name in ("del", "surplus") and element.find(".//{*}w") is not None)


class LineBuilder:
    """Text that is gathered until a line ends. `annotate` gives a token what the element of a given word says.

    `notes` are those of the line so far. Where no text follows, they wait for the next line.
    """

    def __init__(self, annotate: Callable[[Token, Element, str], None], has_levels: bool = True) -> None:
        self._annotate, self._has_levels = annotate, has_levels
        self.notes: list[Note] = []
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
        # Where the elements with an id begin, and the places of those whose text may be on no level.
        self._starts: dict[str, int] = {}
        self._doubted: list[tuple[Element, int, int]] = []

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

    def _is_after_word(self) -> bool:
        return bool(self._words) and self._words[-1][0].end == self._size

    def content(self, element: Element, in_word: bool = False) -> None:
        if (chosen := chosen_in(element, "norm")) is not None:
            return self._alternatives(element, chosen, in_word)
        self.write(INDENT.sub("", element.text) if in_word and element.text else element.text)
        for child in element:
            self.element(child, in_word)
            self.write(INDENT.sub("", child.tail) if in_word and child.tail else child.tail)
        return None

    def _alternatives(self, element: Element, chosen: Element, in_word: bool) -> None:
        start, pieces, notes = self._next, len(self._pieces), len(self.notes)
        self._marked(chosen, in_word)
        if name_of(element) == "app":
            text = " ".join("".join(self._pieces[pieces:]).split())
            self.notes.insert(notes, note_of(element, min(start, self._size), self._size, text))
            return
        for other in (child for child in element if child is not chosen):
            self._set_aside(other)
        self._doubt(element, start, in_word)

    def _set_aside(self, element: Element) -> None:
        """Keep the notes in what is no text. An apparatus entry may name the place where it begins."""
        for aside in asides_in(element):
            start = self._starts.get(aside.attrib.get("from", "").lstrip("#"), self._size)
            self.notes.append(note_of(aside, min(start, self._size), self._size))

    def _doubt(self, element: Element, start: int, in_word: bool) -> None:
        if not in_word and name_of(element) and not is_aside(element):
            self._doubted.append((element, start, self._size))

    def element(self, element: Element, in_word: bool = False) -> None:
        name, start = name_of(element), self._next
        if name and (own := element.get(XML_ID) or element.get("id")):
            self._starts[own] = start
        if name in WORDS and not in_word:
            self._word(element)
            if len(element) or element.get("orig"):
                self._doubt(element, start, in_word)
        elif _is_written_out(element):
            self._marked(element, in_word)
        else:
            self._stand_in(element, in_word)
            self._set_aside(element)
            self._doubt(element, start, in_word)
        if name in _CHANGING and not in_word:
            facs, dipl = (letters_of(element, level) if is_text(element, level) else "" for level in ("facs", "dipl"))
            self._change(start, " ".join(facs.split()), " ".join(dipl.split()))

    def _stand_in(self, element: Element, in_word: bool) -> None:
        """Write what the line has in place of the element's content."""
        name = name_of(element)
        if name in _EMPTY:
            self._break(element, in_word)
        elif name == "gap":
            self._marks.append(Mark(self._next, self._next, name))
        elif name == "orig":
            self.write(element.get("reg"))

    def _marked(self, element: Element, in_word: bool) -> None:
        name = name_of(element)
        self.space("\n") if name in ("l", "p") else None
        mark = Mark(self._next, self._next, name)
        if name in MARKS:
            self._marks.append(mark)
        self._set_aside(element) if name == "gap" else self.content(element, in_word)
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
            self._gap, self._joins = "", True
        elif not in_word:
            self.space()
        if name == "pb" and self.pages and self.pages[0].get("ed") != element.get("ed"):
            return
        if name == "pb":
            self.pages.append(element)
        if name in BREAKS:
            self._marks.append(Mark(self._next, self._next, name, normal(element.get("n", ""))))

    def _word(self, element: Element) -> None:
        facs, dipl, norm = levels_of(element)
        goes_on = element.get("part") in ("M", "F") and not element.get("lemma") and self._is_after_word()
        if goes_on or element.get("join") in ("left", "both"):
            self._gap = ""
        start, pieces, marks, state = self._next, len(self._pieces), len(self._marks), (self._size, self._gap)
        notes = len(self.notes)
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
            for note in self.notes[notes:]:
                note.start = note.end = self._size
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
        has_levels = self._has_levels and changes and text
        levels = [_cells(text, changes, level) for level in ("facs", "dipl")] if has_levels else []
        self._note_the_missing(text, levels)
        self._begin()
        if not text:
            return []

        cuts = _cuts(text, marks, [token for token, _ in words])
        lines = [Line("", text[start:end].rstrip(), is_tokenised=bool(words)) for start, end in pairwise(cuts)]
        for mark in marks:
            first = min(bisect_right(cuts, mark.start), len(lines)) - 1
            for place in range(first, max(min(bisect_right(cuts, mark.end - 1), len(lines)), first + 1)):
                own, offset = lines[place], cuts[place]
                start, end = (min(max(each - offset, 0), len(own.text)) for each in (mark.start, mark.end))
                own.marks.append(Mark(start + (start < end and own.text[start].isspace()), end, mark.name, mark.label))
        for note in self.notes:
            place = min(bisect_right(cuts, max(note.end - 1, 0)), len(lines)) - 1
            size = len(lines[place].text)
            note.start, note.end = (min(max(each - cuts[place], 0), size) for each in (note.start, note.end))
            lines[place].notes.append(note)
        self.notes = []
        given: dict[int, Element] = {}
        for token, element in words:
            place = bisect_right(cuts, token.start) - 1
            lines[place].tokens.append(own_token := Token(token.start - cuts[place], token.end - cuts[place]))
            given[id(own_token)] = element
        for line, offset in zip(lines, cuts, strict=False):
            self._finish(line, [cells[offset : offset + len(line.text)] for cells in levels], given)
        return lines

    def _note_the_missing(self, text: str, levels: list[list[str]]) -> None:
        """What no level has becomes a note: a third alternative, or a deletion with no text around it."""
        seen = set[tuple[Element, str]]()
        for element, start, end in self._doubted:
            near = [
                place for place in range(max(min(start, end) - 1, 0), min(end + 2, len(text))) if text[place].strip()
            ]
            kept = [text[start:end], *("".join([cells[place] for place in near]) for cells in levels)]
            self.notes += [Note(end, end, name, own) for name, own in missing_from(kept, element, seen)]
        self.notes.sort(key=lambda note: note.end)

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
        spans: Iterator[Token | Mark | Variant | Note] = iter([*line.tokens, *line.marks, *line.variants, *line.notes])
        for each in spans:
            each.start, each.end = places[each.start], places[each.end]
    line.text = normal(line.text)
