"""StarDict: an `.ifo` file, with its `.idx`, its `.dict` and perhaps a `.syn` beside it."""

import re
from collections.abc import Iterator
from html import unescape
from pathlib import Path

from importers.files.file_sets import beside, needed_beside
from importers.options import ReadingOptions
from importers.report import Report
from importers.structured.articles.indexed import Decoder, Index, articles_in
from importers.structured.articles.languages import suggest_languages, suggest_pair
from importers.structured.articles.markup import Article, LineWriter
from importers.structured.articles.plain_text import write_plain
from importers.structured.articles.tags import Tags
from importers.structured.building import suggest
from importers.structured.keeping import keep_rest
from language.errors import InputError
from language.files.decoding import lines_of, open_bytes
from language.text.words import normal
from lexicon.records import Header

LARGEST_INDEX = 300_000_000
# These only say how the files are laid out.
_LAYOUT = ("version", "wordcount", "synwordcount", "idxfilesize", "idxoffsetbits", "sametypesequence")
_TAG = re.compile(r"(?i)<br\s*/?>|</(?:b|i|p|div|font|span|a)>")


def articles(path: Path, options: ReadingOptions, header: Header, report: Report) -> Iterator[tuple[str, Article]]:
    about = _about(path, options)
    _describe(header, about)
    words = needed_beside(path, "index is", ".idx", ".idx.gz")
    texts = needed_beside(path, "articles are", ".dict.dz", ".dict")
    decode = Decoder(texts, options, report)
    for own, content in articles_in(texts, _index(path, words, about, decode, report), decode, header, report):
        writer, place = LineWriter(), f'{texts.name}, "{own[0] if own else ""}"'
        for kind, data in _fields(content, about.get("sametypesequence", ""), place):
            if kind.isupper():
                report.unread["sounds and pictures within articles"] += 1
            else:
                write_field(kind, decode(data), writer, report)
        yield place, Article(own, writer.lines())


def write_field(kind: str, text: str, writer: LineWriter, report: Report) -> None:
    """`kind` is StarDict's letter for it. Some makers call HTML plain text."""
    if kind in "ty":
        writer.add("pronunciation", text)
    elif kind == "r":
        for line in text.splitlines():
            writer.name_file(line.partition(":")[2] or line)
    elif kind in "ghxkn" or _TAG.search(text):
        has_lines = kind != "h" or not re.search(r"(?i)<(?:br|p|div|li)\b", text)
        is_xdxf = kind == "x"
        if kind in "kn":
            text = text.replace("><", ">\n<")
        Tags(writer, report, is_xdxf, has_lines and "<deftext" not in text).read(text)
    else:
        write_plain(text, writer)
    writer.end_line()


def _about(path: Path, options: ReadingOptions) -> dict[str, str]:
    lines = [line.strip() for line in lines_of(path, options.encoding, options.languages) if line.strip()]
    if not lines or not lines[0].startswith("StarDict's dict ifo file"):
        raise InputError(f'{path.name}, line 1: expected "StarDict\'s dict ifo file". No other kind of it is read.')
    about: dict[str, str] = {}
    for name, _, value in (line.partition("=") for line in lines[1:]):
        about[name.strip()] = f"{about.get(name.strip(), '')} {value}".strip()
    return about


def _describe(header: Header, about: dict[str, str]) -> None:
    suggest(header, "title", about.get("bookname"))
    description = " ".join(unescape(re.sub(r"(?i)<br\s*/?>", " ", about.get("description", ""))).split())
    suggest(header, "description", description)
    if languages := re.fullmatch(r"(\w{2,3})-(\w{2,3})", about.get("lang", "")):
        suggest_languages(header, *languages.groups())
    suggest_pair(header, about.get("bookname", ""))
    others = [f"{name}: {value}" for name, value in about.items() if name not in (*_LAYOUT, "bookname", "description")]
    keep_rest(header, [about.get("bookname", ""), description, *others])


def _index(path: Path, words: Path, about: dict[str, str], decode: Decoder, report: Report) -> Index:
    width = 8 if about.get("idxoffsetbits") == "64" else 4
    index: dict[tuple[int, int], list[str]] = {}
    in_order = []
    for word, numbers in _rows(words, width + 4):
        own = index.setdefault((int.from_bytes(numbers[:width]), int.from_bytes(numbers[width:])), [])
        own += filter(None, [" ".join(normal(decode(word)).split())])
        in_order.append(own)
    if about.get("wordcount", "") not in ("", str(len(in_order))):
        report.warn(f"{words.name}: it has {len(in_order):,} words, and {path.name} says {about['wordcount']}.")

    has_synonyms = about.get("synwordcount", "0") not in ("", "0")
    endings = (".syn", ".syn.dz", ".syn.gz")
    synonyms = needed_beside(path, "synonyms are", *endings) if has_synonyms else beside(path, *endings)
    for word, numbers in _rows(synonyms, 4) if synonyms else ():
        if (number := int.from_bytes(numbers)) >= len(in_order):
            raise InputError(f'{path.stem}.syn, "{decode(word)}": it points past the end of {words.name}.')
        in_order[number] += filter(None, [" ".join(normal(decode(word)).split())])
    return index


def _rows(path: Path, width: int) -> Iterator[tuple[bytes, bytes]]:
    """Each word is followed by a zero byte and so many bytes of numbers."""
    with open_bytes(path) as file:
        content = file.read(LARGEST_INDEX + 1)
    if len(content) > LARGEST_INDEX:
        raise InputError(f"{path.name}: an index may have {LARGEST_INDEX:,} bytes.")
    start = 0
    while start < len(content):
        end = content.find(0, start)
        if end < 0 or end + width >= len(content):
            raise InputError(f"{path.name}, byte {start:,}: the file is cut short, or is no index of StarDict's.")
        yield content[start:end], content[end + 1 : end + 1 + width]
        start = end + 1 + width


def _fields(content: bytes, kinds: str, place: str) -> Iterator[tuple[str, bytes]]:
    """A text ends with a zero byte, and other data begins with its length.

    Where all articles have the same `kinds` of fields, they are not named in each, and the last has neither.
    """
    start = count = 0
    while start < len(content):
        kind = kinds[count] if kinds else chr(content[start])
        start, count = start + (not kinds), count + 1
        if not (kind.isascii() and kind.isalpha()):
            raise InputError(f"{place}: a field has no type. See that sametypesequence in the .ifo file is right.")
        if count == len(kinds):
            yield kind, content[start:]
            return
        if kind.isupper():
            start, end = start + 4, start + 4 + int.from_bytes(content[start : start + 4])
        else:
            end = content.find(0, start)
        if not 0 <= end <= len(content):
            raise InputError(f"{place}: a field has no end. See that sametypesequence in the .ifo file is right.")
        yield kind, content[start:end]
        start = end + kind.islower()
