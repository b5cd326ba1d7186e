"""ABBYY Lingvo's DSL: cards of headings and indented lines, with `_abrv.dsl` and `.ann` files beside them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from importers.files.file_sets import DSL_ABBREVIATIONS, beside
from importers.files.folders import file_within
from importers.options import ReadingOptions
from importers.report import Report
from importers.structured.articles.dsl_markup import heading_of, plain, write_line
from importers.structured.articles.languages import suggest_languages
from importers.structured.articles.markup import LONGEST_ARTICLE, Article, LineWriter
from importers.structured.building import suggest
from importers.structured.keeping import keep_rest, set_aside
from language.errors import InputError
from language.files.decoding import beginning_of, lines_of
from lexicon.records import LEAD, Feature, Header, Qualifier

MOST_INCLUDED = 200
_DIRECTIVE = re.compile(r'#\s*([A-Za-z_]+)\s+"?(.*?)"?\s*$')
_DIRECTIVES = ("NAME", "INDEX_LANGUAGE", "CONTENTS_LANGUAGE", "INCLUDE", "SOURCE_CODE_PAGE")
_CODE_PAGES = {"latin": "windows-1252", "cyrillic": "windows-1251", "easterneuropean": "windows-1250"}
_COMMENT_SIGN = re.compile(r"\\.|\{\{|\}\}")
_SUBENTRY = re.compile(r"(?:\[[^\[\]]*\]\s*)*@(.*)")


@dataclass
class _Card:
    place: str
    headings: list[str] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)
    comments: list[str] = field(default_factory=list)
    size: int = 0


def articles(path: Path, options: ReadingOptions, header: Header, report: Report) -> Iterator[tuple[str, Article]]:
    if annotation := beside(path, ".ann"):
        lines = lines_of(annotation, options.encoding, options.languages)
        text = " ".join(word for line in lines if not line.startswith("#LANGUAGE") for word in line.split())
        suggest(header, "description", text)
        keep_rest(header, [text])
    if abbreviations := beside(path, *DSL_ABBREVIATIONS):
        for card in _cards(abbreviations, options, Header(), report, {abbreviations.resolve()}):
            for short in map(plain, card.headings):
                header.abbreviations.setdefault(short, " ".join(plain(line, short) for line in card.lines).strip())

    for card in _cards(path, options, header, report, {path.resolve()}):
        if not card.lines:
            report.warn(f'{card.place}: "{card.headings[0][:50]}" has no text. A card\'s text must be indented.')
        yield card.place, _article(card)


def _cards(path: Path, options: ReadingOptions, header: Header, report: Report, read: set[Path]) -> Iterator[_Card]:
    card = _Card(f"{path.name}, line 1")
    for number, line, comments in _lines(path, options):
        place, found = f"{path.name}, line {number}", _DIRECTIVE.match(line)
        is_directive = found and (found[1].upper() in _DIRECTIVES or (found[1].isupper() and not card.headings))
        is_heading = line.strip() and not line[0].isspace()
        if is_heading and (card.lines or not card.headings or is_directive):
            yield from _whole(card, header)
            card = _Card(place)
        card.comments += comments
        if found and is_directive:
            yield from _obey(found, path, place, options, header, report, read)
        elif line.strip():
            (card.headings if is_heading else card.lines).append(line.strip())
        if (size := card.size + len(line)) > LONGEST_ARTICLE:
            raise InputError(f"{card.place}: the card is longer than {LONGEST_ARTICLE:,} characters.")
        card.size = size
    yield from _whole(card, header)


def _whole(card: _Card, header: Header) -> Iterator[_Card]:
    if card.headings:
        yield card
    else:
        set_aside(header, *map(plain, card.lines), *card.comments)


def _obey(
    found: re.Match[str],
    path: Path,
    place: str,
    options: ReadingOptions,
    header: Header,
    report: Report,
    read: set[Path],
) -> Iterator[_Card]:
    name, value = found[1].upper(), found[2]
    if name == "INCLUDE":
        if not (included := file_within(path.parent, value)):
            raise InputError(f'{place}: the included file "{value}" is not in this one\'s folder. Put it there.')
        if len(read) > MOST_INCLUDED:
            raise InputError(f"{place}: a dictionary may include {MOST_INCLUDED} files.")
        if included not in read:
            # So that a file which a dictionary names by chance or by malice does not become its text.
            if ".dsl" not in map(str.lower, included.suffixes):
                raise InputError(f'{place}: "{value}" is not included, since its name does not end in .dsl.')
            read.add(included)
            yield from _cards(included, options, header, report, read)
    elif name == "NAME":
        suggest(header, "title", value)
        keep_rest(header, [value])
    elif name in ("INDEX_LANGUAGE", "CONTENTS_LANGUAGE"):
        suggest_languages(header, *((value, "") if name == "INDEX_LANGUAGE" else ("", value)))
        if (header.language if name == "INDEX_LANGUAGE" else header.definition_language) == "und":
            set_aside(header, found[0])
    elif name != "SOURCE_CODE_PAGE":
        set_aside(header, found[0])


def _lines(path: Path, options: ReadingOptions) -> Iterator[tuple[int, str, list[str]]]:
    """Give each line's number and text, and the comments that end in it. One may run over many lines."""
    comment: list[str] | None = None
    opened, indent = 0, ""
    for number, line in enumerate(lines_of(path, *_encoding(path, options)), 1):
        if comment is None and "{{" not in line:
            yield number, line, []
            continue
        text, comments, start = "" if comment is None else indent, [], 0
        for sign in _COMMENT_SIGN.finditer(line):
            if sign[0] == "{{" and comment is None:
                text, comment, start, opened = text + line[start : sign.start()], [], sign.end(), number
            elif sign[0] == "}}" and comment is not None:
                comments.append(" ".join("".join([*comment, line[start : sign.start()]]).split()))
                comment, start = None, sign.end()
        if comment is None:
            text += line[start:]
        else:
            comment.append(line[start:])
            indent = "\t" if text[:1].isspace() else ""
        yield number, text, list(filter(None, comments))
    if comment is not None:
        raise InputError(f"{path.name}, line {opened}: the comment opens with {{{{ and never closes.")


def _encoding(path: Path, options: ReadingOptions) -> tuple[str, list[str]]:
    """A file that is not in Unicode names its code page, or at least its languages."""
    stated = dict(re.findall(r'(?m)^#(\w+)\s+"(\w+)"', beginning_of(path)))
    languages = Header()
    suggest_languages(languages, stated.get("INDEX_LANGUAGE", ""), stated.get("CONTENTS_LANGUAGE", ""))
    tags = options.languages or [tag for tag in (languages.language, languages.definition_language) if tag != "und"]
    return options.encoding or _CODE_PAGES.get(stated.get("SOURCE_CODE_PAGE", "").lower(), ""), tags


def _article(card: _Card) -> Article:
    """A line that begins with `@` opens a subentry, or with nothing more ends one."""
    article = _headed(card.headings, "")
    headword = article.words[0] if article.words else ""
    parts: list[tuple[list[str], list[str]]] = [([], [])]
    current = parts[0]
    for line in card.lines:
        if not (found := _SUBENTRY.match(line)):
            current[1].append(line)
        elif not plain(found[1]):
            current = parts[0]
        elif current is not parts[0] and not current[1]:
            current[0].append(found[1].strip())
        else:
            parts.append(current := ([found[1].strip()], []))

    article.subentries = [_headed(headings, headword) for headings, _ in parts[1:]]
    for part, (_, lines) in zip([article, *article.subentries], parts, strict=True):
        writer = LineWriter()
        for line in lines:
            write_line(line, writer, part.words[0] if part.words else headword)
            if line.endswith("[/m]"):
                writer.close_all()
        part.lines = writer.lines()
    article.features += [Feature("dsl:comment", text) for text in dict.fromkeys(card.comments)]
    return article


def _headed(headings: list[str], headword: str) -> Article:
    article = Article([], [])
    for heading in (heading_of(text, headword) for text in headings):
        article.words += filter(None, [*heading.words, heading.shown])
        article.homonym = article.homonym or heading.homonym
        labels = [Qualifier(heading.before, LEAD), Qualifier(heading.after.strip("(), "))]
        article.qualifiers += [each for each in labels if each.text and each not in article.qualifiers[-4:]]
    return article
