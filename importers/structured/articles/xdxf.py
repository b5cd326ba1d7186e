"""XDXF, in its visual and its logical form."""

from collections.abc import Iterator
from pathlib import Path

from importers.files.xml_files import XML_LANG, Element
from importers.options import ReadingOptions
from importers.report import Report
from importers.structured.articles.languages import suggest_languages
from importers.structured.articles.markup import Article, LineWriter
from importers.structured.articles.tags import Tags
from importers.structured.building import suggest, xml_file
from importers.structured.keeping import keep_rest
from language.errors import InputError
from lexicon.formats.carried import name_of, text_of
from lexicon.records import Header


def articles(path: Path, options: ReadingOptions, header: Header, report: Report) -> Iterator[tuple[str, Article]]:
    file, is_logical = xml_file(path, options, report), None
    for element in file.elements("ar"):
        if is_logical is None:
            root = element.getroottree().getroot()
            is_logical = root.get("format", "logical").startswith("l")
            _describe(header, root)
        is_visual = element.get("f", "l" if is_logical else "v") == "v" or element.find(".//{*}def") is None
        yield f"{path.name}, line {element.sourceline}", _article(element, report, is_visual)
    if name_of(file.root) != "xdxf":
        raise InputError(f"{path.name}: the root is <{name_of(file.root)}>, and XDXF's is <xdxf>.")
    _describe(header, file.root)
    keep_rest(header, file.root.itertext())


def _describe(header: Header, root: Element) -> None:
    def first(*names: str) -> Element | None:
        return next((found for name in names for found in root.iter(f"{{*}}{name}")), None)

    stated = [each.get(XML_LANG, "") if each is not None else "" for each in (first("from"), first("to"))]
    suggest_languages(header, root.get("lang_from") or stated[0], root.get("lang_to") or stated[1])
    suggest(header, "title", text_of(first("full_title", "full_name", "title")))
    suggest(header, "description", text_of(first("description"), without=("br",)))
    for each in root.iter("{*}abbr_def", "{*}abr_def"):
        meaning = " ".join(text_of(part) for part in each if name_of(part) in ("abbr_v", "v"))
        for short in (text_of(part) for part in each if name_of(part) in ("abbr_k", "k")):
            header.abbreviations.setdefault(short, meaning)


def _article(element: Element, report: Report, is_visual: bool) -> Article:
    keys = element.findall("{*}k")
    words = [word for key in keys for word in _spellings(key, report)]
    writer = LineWriter()
    tags = Tags(writer, report, is_xdxf=True, keeps_lines=is_visual or _is_bare(element))
    _write(element, tags)
    tags.finish()
    return Article(list(dict.fromkeys(filter(None, words))), writer.lines(), id=keys[0].get("id", "") if keys else "")


def _is_bare(element: Element) -> bool:
    """Some makers put a visual article into a single `def`."""
    return len(element.findall(".//{*}def")) == 1 and "\n " not in "".join(map(str, element.itertext("*")))


def _write(element: Element, tags: Tags, without: str = "") -> None:
    """In an indented file, the spaces around a raised or lowered part of a headword are no text."""
    is_key = name_of(element) == "k"
    tags.handle_data(_unindented(element.text) if is_key else element.text or "")
    for child in element:
        name = name_of(child)
        if name and name != without:
            tags.handle_starttag(name, [(str(key), str(value)) for key, value in child.items()])
            _write(child, tags, without)
            tags.handle_endtag(name)
        tags.handle_data(_unindented(child.tail) if is_key else child.tail or "")


def _unindented(text: str | None) -> str:
    return (text or "").rstrip() if "\n" in (text or "") else text or ""


def _spellings(key: Element, report: Report) -> Iterator[str]:
    """Give a headword with its optional parts, and without them."""
    for without in ("", "opt"):
        writer = LineWriter()
        _write(key, Tags(writer, report, is_xdxf=True), without)
        yield " ".join(line.text for line in writer.lines())
