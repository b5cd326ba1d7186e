"""TEI's nested divisions, with their verses and paragraphs."""

import re
from collections import Counter

from corpus.formats.tei import plain
from corpus.records import Note, Work
from importers.files.xml_files import XML_ID, Element
from importers.texts.tei.levels import base_in_text, is_aside
from importers.texts.tei.notes import note_of, text_of
from importers.texts.tei.transcription import LineBuilder
from language.text.words import normal
from lexicon.formats.carried import name_of

_DIVISION = re.compile(r"div\d?")
_UNITS = frozenset(
    {"l", "p", "ab", "s", "item", "u", "trailer", "byline", "dateline", "salute", "signed", "line", "label"}
)
_FOLLOWING = ("note", "app")
_BLOCKS = [
    f"{{*}}{name}" for name in (*_UNITS - {"label"}, "lg", "head", "div", *(f"div{depth}" for depth in range(8)))
]


def _has_blocks(element: Element) -> bool:
    name = name_of(element)
    holder = base_in_text(element) if name == "app" else None if name in ("", "del") or is_aside(element) else element
    return holder is not None and next(holder.iter(*_BLOCKS), None) is not None


def _label(element: Element) -> str:
    """A label that is a reference has a number in it."""
    label = element.find("{*}label")
    text = plain(label) if label is not None else ""
    return text if re.fullmatch(r"\S*\d\S*", text) else ""


class Reader:
    def __init__(self, work: Work, flow: LineBuilder) -> None:
        self._work, self._flow = work, flow
        self._counts: Counter[str] = Counter()

    def part(self, element: Element, is_alone: bool) -> None:
        """Each text of a group is a division, headed by its front matter. So is front or back matter that is text."""
        text = element.getparent()
        if is_alone or text is None:
            self.division(element, "")
        elif name_of(element) in ("front", "back"):
            number = "-".join(filter(None, [name_of(element), str(self._counts[""] or "")]))
            self._work.levels = self._work.levels or [""]
            self._headed(element, number)
        else:
            path = self._open(element, "", element.get("n") or text.get("n", ""))
            titles = text.iterfind("{*}front//*")
            if title := next((text_of(each) for each in titles if name_of(each) in ("head", "titlePart")), ""):
                self._work.headings.setdefault(path, " ".join(title.split()))

    def matter(self, element: Element) -> None:
        """The front or back of a text in a group is a note to its first or last line."""
        if name_of(element) == "back" and self._work.lines:
            self._add_to_last([note_of(element)])
        else:
            self._flow.notes.append(note_of(element))

    def finish(self) -> None:
        if self._work.lines:
            self._add_to_last(self._flow.notes)
        else:
            self._work.notes += self._flow.notes
        self._name_the_unnamed()
        for line in self._work.lines:
            line.notes = [each for each in line.notes if (each.name, each.text) != ("label", line.reference)]

    def _add_to_last(self, notes: list[Note]) -> None:
        line = self._work.lines[-1]
        for note in notes:
            note.start = note.end = len(line.text)
        line.notes += notes

    def _open(self, element: Element, parent: str, stated: str) -> str:
        self._counts[parent] += 1
        depth = parent.count("/") + bool(parent)
        kind = element.get("subtype") or re.sub(r"^leve\w?\d$", "", element.get("type", ""))
        self._work.levels += [""] * (depth + 1 - len(self._work.levels))
        self._work.levels[depth] = self._work.levels[depth] or normal(kind)
        number = normal(stated).strip().replace("/", "-") or str(self._counts[parent])
        self._headed(element, path := f"{parent}/{number}".lstrip("/"))
        return path

    def _headed(self, element: Element, path: str) -> None:
        """The heading of a division with no text is a note to the next line."""
        before, had_heading = len(self._work.lines), path in self._work.headings
        self.division(element, path)
        if len(self._work.lines) == before and not had_heading and (heading := self._work.headings.pop(path, "")):
            self._flow.notes.append(Note(0, 0, "head", heading))

    def division(self, element: Element, path: str) -> None:
        self._flow.write(element.text)
        for child in element:
            name = name_of(child)
            is_trailer = name == "label" and child.get("type") == "trailer"
            if is_trailer or _has_blocks(child):
                self._end("", path)
                self._block(child, name, path)
            else:
                self._flow.element(child)
            self._flow.write(child.tail)
        self._end("", path)

    def _block(self, element: Element, name: str, path: str) -> None:
        if _DIVISION.fullmatch(name):
            self._open(element, path, element.get("n", ""))
        elif name == "app" and (base := base_in_text(element)) is not None:
            self.division(base, path)
            self._flow.notes.append(note_of(element, text=text_of(base, "note", "rdg")))
        elif name == "head" and path and path not in self._work.headings:
            self._heading(element, path)
        elif name == "lg" and element.find("{*}lg") is None:
            self._verse(element, path)
        elif name in (*_UNITS, "head"):
            self._flow.content(element)
            self._end(self._reference(element, path), path)
        else:
            self.division(element, path)

    def _heading(self, head: Element, path: str) -> None:
        """One with given words, or with a new page, is text as well."""
        (own := LineBuilder(lambda *_: None, has_levels=False)).content(head)
        lines = own.lines()
        self._work.headings[path] = " ".join(line.text for line in lines).strip(" /|।")
        if next(head.iter("{*}w", "{*}pb"), None) is not None:
            self._flow.content(head)
            self._end("", path)
            return
        for note in (*(note for line in lines for note in line.notes), *own.notes):
            note.start = note.end = 0
            self._flow.notes.append(note)

    def _reference(self, element: Element, path: str) -> str:
        if element.get("type") == "cited":
            return normal(element.get("n", ""))
        numbered = f"{path.replace('/', '.')}.{element.get('n')}".lstrip(".") if element.get("n") else ""
        return normal(_label(element) or numbered or element.get(XML_ID, ""))

    def _verse(self, group: Element, path: str) -> None:
        """A stanza is one line, unless its rows have references. Then a row with none joins the one before."""
        rows = [child for child in group if name_of(child) == "l"]
        references = [self._reference(row, path) for row in rows]
        reference = "".join(map(_label, rows[:1])) or self._reference(group, path) or "".join(references)
        is_numbered = any(references[1:])
        reference = "" if is_numbered else reference
        self._flow.write(group.text)
        for child in group:
            if is_numbered and name_of(child) == "l" and (own := self._reference(child, path)):
                self._end(reference, path)
                reference = own
            self._flow.element(child)
            self._flow.write(child.tail)
        self._end(reference, path)

    def _end(self, reference: str, path: str) -> None:
        """A note between two paragraphs belongs to the first. A speaker, a label and the like wait for the second."""
        for place, line in enumerate(self._flow.lines()):
            line.reference, line.division = "" if place else reference, path
            self._work.lines.append(line)
        notes = self._flow.notes
        if notes and self._work.lines and self._work.lines[-1].division == path:
            self._add_to_last([each for each in notes if each.name in _FOLLOWING])
            notes[:] = [each for each in notes if each.name not in _FOLLOWING]

    def _name_the_unnamed(self) -> None:
        """Among lines with references, one without is named after the one before it. Else lines are counted."""
        counts: Counter[str] = Counter()
        referenced = {line.division for line in self._work.lines if line.reference}
        latest = ""
        for line in self._work.lines:
            if line.reference:
                latest = line.reference
            else:
                start = (
                    f"{latest or 0}+"
                    if line.division in referenced
                    else f"{line.division.replace('/', '.')}.".lstrip(".")
                )
                counts[start] += 1
                line.reference = f"{start}{counts[start]}"
