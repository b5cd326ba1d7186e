"""TEI: nested divisions, with verses and paragraphs. Labels, notes and the like are not text."""

import re
from collections import Counter
from itertools import pairwise
from pathlib import Path

from corpus.records import Work
from importers.facsimiles.named import facsimile_of
from importers.files.xml_files import XML_ID, XML_LANG, Element, root_of
from importers.options import TextOptions
from importers.texts.given_words import GivenWords
from importers.texts.transcription import NOT_TEXT, LineBuilder, name_of
from language.errors import InputError
from language.grammar.description import TAG
from language.text.words import normal

_DIVISION = re.compile(r"div\d?")
_UNITS = frozenset({"l", "p", "ab", "s", "item", "u", "trailer", "byline", "dateline", "salute", "signed", "label"})
_BLOCKS = [
    f"{{*}}{name}" for name in (*_UNITS - {"label"}, "lg", "head", "div", *(f"div{depth}" for depth in range(8)))
]
FEWEST_WORDS = 10
_METADATA = {
    "author": ["fileDesc/titleStmt/author"],
    "editor": ["fileDesc/titleStmt/editor"],
    "publisher": ["fileDesc/publicationStmt/publisher"],
    "licence": ["fileDesc/publicationStmt/availability"],
    "source": ["fileDesc/sourceDesc"],
    "date": ["creation/date", "origDate"],
    "place": ["origPlace", "creation/placeName"],
    "domain": ["textDesc/domain"],
}


def read(path: Path, options: TextOptions) -> list[Work]:
    """Each text of a `teiCorpus` is a work, named by its `n`, its id, or else the file and its number."""
    root = root_of(path, options.encoding)
    texts = list(root.iter("{*}TEI", "{*}TEI.2")) if name_of(root) == "teiCorpus" else []
    works = [_work(each, path, options) for each in texts or [root]]
    for number, (work, text) in enumerate(zip(works, texts, strict=False), 1):
        work.file = normal(text.get("n") or text.get(XML_ID) or f"{path.stem}-{number}")
    return works


def _space_out(root: Element) -> None:
    """Where hardly any word has white space after it, that was taken for indenting and stripped."""
    words = [each for each in root.iter("{*}w", "{*}pc", "{*}punct") if name_of(each.getparent()) != "w"]  # type: ignore[arg-type]  # a word is never the root
    if len(words) > FEWEST_WORDS and sum(bool(each.tail) for each in words) < len(words) / 10:
        for word, after in pairwise(words):
            word.tail = word.tail or (" " if name_of(after) == "w" else "")


def _work(root: Element, path: Path, options: TextOptions) -> Work:
    _space_out(root)
    bodies = [body for body in root.iter("{*}body") if next(body.iterancestors("{*}body"), None) is None]
    if not bodies or name_of(root) not in ("TEI", "TEI.2", "teiCorpus"):
        raise InputError(f"{path.name}: this XML is not TEI with a <body>, nor TIGER-XML, nor ACT's XML.")

    header = next(root.iter("{*}teiHeader"), root.makeelement("teiHeader"))
    work = Work("", "".join(_described(header, "fileDesc/titleStmt/title")[:1]), metadata=_metadata(header))
    languages = (each.get(XML_LANG, "") for each in (bodies[0], *bodies[0].iterancestors()))
    work.language = next(filter(TAG.fullmatch, languages), work.language)
    given = GivenWords(root, path.name)
    reader = _Reader(work, flow := LineBuilder(given.annotate))
    for body in bodies:
        reader.division(body, "") if len(bodies) == 1 else reader.open(body, "")
    reader.name_the_unnamed()
    given.add_complexes(work.lines)

    work.pages = [normal(page.get("n", "")) or str(number) for number, page in enumerate(flow.pages, 1)]
    work.facsimile = facsimile_of(work.pages, _images_of(flow.pages, root), path, options)
    return work


def _plain(element: Element) -> str:
    return normal(" ".join("".join(element.itertext()).split()))


def _described(header: Element, place: str) -> list[str]:
    elements = header.findall(".//{*}" + place.replace("/", "/{*}"))
    texts = (each.get("when") or each.get("notBefore") or _plain(each) or each.get("type", "") for each in elements)
    return list(filter(None, texts))


def _metadata(header: Element) -> dict[str, str]:
    found = {
        name: [text for place in places for text in _described(header, place)] for name, places in _METADATA.items()
    }
    metadata = {name: "; ".join(texts[:1] if name == "date" else texts) for name, texts in found.items() if texts}
    terms = [(each.get("n") or each.get("type"), _plain(each)) for each in header.iterfind(".//{*}keywords/{*}term")]
    return metadata | {normal(name): text for name, text in terms if name and text}


def _images_of(pages: list[Element], root: Element) -> list[str]:
    """A page names its image, or points to it in `<facsimile>`."""
    urls = {
        each.get(XML_ID): graphic.get("url", "")
        for each in root.iterfind(".//{*}facsimile//*")
        if (graphic := next(each.iter("{*}graphic"), None)) is not None
    }
    return [
        urls.get(name[1:], "") if name.startswith("#") else name for name in (each.get("facs", "") for each in pages)
    ]


def _label(element: Element) -> str:
    """A label that is a reference has a number in it."""
    label = element.find("{*}label")
    text = _plain(label) if label is not None else ""
    return text if re.fullmatch(r"\S*\d\S*", text) else ""


class _Reader:
    def __init__(self, work: Work, flow: LineBuilder) -> None:
        self._work, self._flow = work, flow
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
        self._flow.write(element.text)
        for child in element:
            name = name_of(child)
            is_trailer = name == "label" and child.get("type") == "trailer"
            if is_trailer or (name and name not in (*NOT_TEXT, "del") and next(child.iter(*_BLOCKS), None) is not None):
                self._end("", path)
                self._block(child, name, path)
            else:
                self._flow.element(child)
            self._flow.write(child.tail)
        self._end("", path)

    def _block(self, element: Element, name: str, path: str) -> None:
        if _DIVISION.fullmatch(name):
            self.open(element, path)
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
        (own := LineBuilder(lambda *_: None)).content(head)
        self._work.headings[path] = " ".join(line.text for line in own.lines()).strip(" /|।")
        if next(head.iter("{*}w", "{*}pb"), None) is not None:
            self._flow.content(head)
            self._end("", path)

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
        for place, line in enumerate(self._flow.lines()):
            line.reference, line.division = "" if place else reference, path
            self._work.lines.append(line)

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
