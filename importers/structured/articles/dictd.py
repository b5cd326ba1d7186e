"""The dictionaries of the DICT server: an `.index` file, with its `.dict` or `.dict.dz` beside it."""

import re
import string
from collections.abc import Iterator
from pathlib import Path

from importers.files.file_sets import needed_beside
from importers.options import ReadingOptions
from importers.report import Report
from importers.structured.articles.indexed import Decoder, Index, articles_in
from importers.structured.articles.languages import suggest_pair
from importers.structured.articles.markup import Article, LineWriter
from importers.structured.articles.plain_text import write_plain
from language.errors import InputError
from language.files.decoding import lines_of
from language.text.words import normal
from lexicon.records import Header

_DIGITS = {
    digit: value for value, digit in enumerate(string.ascii_uppercase + string.ascii_lowercase + string.digits + "+/")
}
_LINE = re.compile(r"([^\t]*)\t([A-Za-z0-9+/]{1,10})\t([A-Za-z0-9+/]{1,10})(?:\t([^\t\n]*))?\s*")
_ABOUT = re.compile(r"00-?database-?([\w-]+)")
# FreeDict counts the definitions under one translation so, each with the number of the next.
_STRAY_NUMBERS = re.compile(r" 2\.\n.*\n 3\.\n")
_FIRST_WORDS = re.compile(r"\s*(.{1,100}?)(?: [/<\\]|\s*$)", re.MULTILINE)


def articles(path: Path, options: ReadingOptions, header: Header, report: Report) -> Iterator[tuple[str, Article]]:
    """All the index's words for one stretch of text have one article."""
    texts = needed_beside(path, "articles are", ".dict.dz", ".dict")
    index, decode = _index(path, options), Decoder(texts, options, report)
    headwords = {word.casefold() for words in index.values() for word in words}
    for words, content in articles_in(texts, index, decode, header, report):
        text = normal(decode(content))
        if about := next(filter(None, map(_ABOUT.fullmatch, words)), None):
            _describe(header, about, text)
            continue
        # An index has nothing left of a headword that is all signs.
        words = words or ([found[1]] if (found := _FIRST_WORDS.match(text)) else [])
        if _STRAY_NUMBERS.search(text):
            text = re.sub(r"(?m) 2\.$(?=\n.*\n 3\.$)|^ \d+\.\n", "", text)
        writer = LineWriter()
        write_plain(text, writer, lambda word: word.casefold() in headwords)
        yield texts.name, Article(words, writer.lines(), is_loose=True)


def _index(path: Path, options: ReadingOptions) -> Index:
    words: dict[tuple[int, int], list[str]] = {}
    for number, line in enumerate(lines_of(path, options.encoding, options.languages), 1):
        if not line.strip():
            continue
        if not (found := _LINE.fullmatch(line)):
            raise InputError(
                f"{path.name}, line {number}: expected a headword, an offset and a length, parted by tabs."
            )
        own = words.setdefault((_number(found[2]), _number(found[3])), [])
        if word := normal(found[4] or found[1]).strip():
            own.append(word)
    return words


def _number(digits: str) -> int:
    return sum(_DIGITS[digit] << 6 * place for place, digit in enumerate(reversed(digits)))


def _describe(header: Header, about: re.Match[str], text: str) -> None:
    text = " ".join(_ABOUT.sub("", text, 1).split())
    if about[1] == "short" and not header.title:
        header.title = text
        suggest_pair(header, text)
    elif about[1] == "info" and not header.description:
        header.description = text
    elif text:
        header.set_aside.append(text)
