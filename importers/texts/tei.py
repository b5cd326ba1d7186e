"""TEI: nested divisions, with verses and paragraphs. Labels, notes and the like are not text."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from corpus.records import Line, Work
from importers.texts.options import TextOptions
from importers.xml_files import Element, root_of
from language.description import TAG
from language.errors import InputError
from language.words import normal

_XML = "{http://www.w3.org/XML/1998/namespace}"
_DIVISION = re.compile(r"div\d?")
_UNITS = frozenset({"l", "p", "ab", "s", "item", "u", "trailer", "byline", "dateline", "salute", "signed", "label"})
_NOT_TEXT = frozenset({"label", "note", "fw", "del", "rdg", "rdgGrp", "wit", "figure", "gap", "teiHeader", "speaker"})
# Of the alternatives in a choice, these give way to the others.
_PASSED_OVER = frozenset({"sic", "abbr", "orig", "facs"})
_METADATA = {
    "author": "titleStmt/author",
    "editor": "titleStmt/editor",
    "publisher": "publicationStmt/publisher",
    "licence": "publicationStmt/availability",
    "source": "sourceDesc",
}


def read(path: Path, options: TextOptions) -> Work:
    root = root_of(path, options.encoding)
    bodies = [body for body in root.iter("{*}body") if not any(_name(each) == "body" for each in body.iterancestors())]
    if not bodies or _name(root) not in ("TEI", "TEI.2", "teiCorpus"):
        raise InputError(f"{path.name}: this XML is not TEI with a <body>.")

    def described(place: str) -> list[str]:
        elements = root.findall(".//{*}fileDesc/{*}" + place.replace("/", "/{*}"))
        return list(filter(None, (normal(" ".join("".join(each.itertext()).split())) for each in elements)))

    work = Work("", "".join(described("titleStmt/title")[:1]))
    work.metadata = {name: "; ".join(values) for name, place in _METADATA.items() if (values := described(place))}
    languages = (each.get(f"{_XML}lang", "") for each in (bodies[0], *bodies[0].iterancestors()))
    work.language = next(filter(TAG.fullmatch, languages), work.language)
    reader = _Reader(work)
    for body in bodies:
        reader.division(body, "") if len(bodies) == 1 else reader.open(body, "")
    reader.name_the_unnamed()
    return work


def _name(element: Element) -> str:
    return etree.QName(element).localname if isinstance(element.tag, str) else ""


def _pieces(element: Element) -> Iterator[str]:
    """A line of verse ends with U+2028, and a word that goes on over a line's end is joined by U+0000."""
    is_choice = _name(element) == "choice" or any(_name(child) == "dipl" for child in element)
    yield "" if is_choice else element.text or ""
    chosen = [child for child in element if _name(child) not in ("", *_PASSED_OVER)][:1] or element[:1]
    for child in chosen if is_choice else element:
        name = _name(child)
        if name in ("lb", "pb", "cb", "caesura"):
            yield "\0" if child.get("break") == "no" else " "
        elif name and name not in _NOT_TEXT and not (name in ("ref", "ptr") and "footnote" in child.get("rend", "")):
            yield from _pieces(child)
            yield "\u2028" * (name in ("l", "p"))
        yield "" if is_choice else child.tail or ""


def _text(element: Element) -> str:
    text = re.sub(r"-?\s*\0\s*", "", "".join(_pieces(element)))
    return normal("\n".join(filter(None, (" ".join(row.split()) for row in text.split("\u2028")))))


def _label(element: Element) -> str:
    """A label that is a reference has a number in it."""
    label = element.find("{*}label")
    text = " ".join("".join(label.itertext()).split()) if label is not None else ""
    return normal(text if re.fullmatch(r"\S*\d\S*", text) else "")


class _Reader:
    def __init__(self, work: Work) -> None:
        self._work = work
        self._counts: Counter[str] = Counter()

    def open(self, element: Element, parent: str) -> None:
        self._counts[parent] += 1
        depth = parent.count("/") + bool(parent)
        kind = element.get("subtype") or re.sub(r"^leve\w?\d$", "", element.get("type", ""))
        self._work.levels += [""] * (depth + 1 - len(self._work.levels))
        self._work.levels[depth] = self._work.levels[depth] or normal(kind)
        number = normal(element.get("n", "")).strip().replace("/", "-") or str(self._counts[parent])
        self.division(element, f"{parent}/{number}".lstrip("/"))

    def division(self, element: Element, path: str) -> None:
        self._add("", element.text or "", path)
        for child in element:
            name = _name(child)
            if _DIVISION.fullmatch(name):
                self.open(child, path)
            elif name == "head" and path and path not in self._work.headings:
                self._work.headings[path] = _text(child).strip(" /|।")
            elif name == "lg" and child.find("{*}lg") is None:
                self._verse(child, path)
            elif name in (*_UNITS, "head") and (name != "label" or child.get("type") == "trailer"):
                self._add(self._reference(child, path), _text(child), path)
            elif name and name not in _NOT_TEXT:
                self.division(child, path)
            self._add("", child.tail or "", path)

    def _reference(self, element: Element, path: str) -> str:
        numbered = f"{path.replace('/', '.')}.{element.get('n')}".lstrip(".") if element.get("n") else ""
        return normal(_label(element) or numbered or element.get(f"{_XML}id", ""))

    def _verse(self, group: Element, path: str) -> None:
        """A stanza is one line, unless its rows have references. Then a row with none joins the one before."""
        rows = [child for child in group if _name(child) == "l"]
        references = [self._reference(row, path) for row in rows]
        if not any(references[1:]):
            self._add(
                "".join(map(_label, rows[:1])) or self._reference(group, path) or "".join(references),
                _text(group),
                path,
            )
            return
        before = len(self._work.lines)
        for child in (child for child in group if _name(child) not in ("", *_NOT_TEXT)):
            reference, text = self._reference(child, path), _text(child)
            if reference or len(self._work.lines) == before:
                self._add(reference, text, path)
            elif text:
                self._work.lines[-1].text += f"\n{text}"

    def _add(self, reference: str, text: str, path: str) -> None:
        if text.strip():
            self._work.lines.append(Line(reference, normal(re.sub(r"\s*\n\s+", " ", text.strip())), path))

    def name_the_unnamed(self) -> None:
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
