"""The dictionaries of the DICT server: an `.index` file, with its `.dict` or `.dict.dz` beside it."""

import re
import string
from collections.abc import Iterator
from pathlib import Path

from importers.options import ReadingOptions
from importers.report import Report
from importers.structured.building import Records
from language.errors import InputError
from language.files.decoding import lines_of, open_bytes
from language.text.words import normal
from lexicon.records import Entry, Form, Header, RelatedForm, Sense, Text

LONGEST_ARTICLE = 5_000_000

_DIGITS = {
    digit: value for value, digit in enumerate(string.ascii_uppercase + string.ascii_lowercase + string.digits + "+/")
}
_LINE = re.compile(r"([^\t]*)\t([A-Za-z0-9+/]{1,10})\t([A-Za-z0-9+/]{1,10})(?:\t([^\t]+))?\n?")
_ABOUT = re.compile(r"00-?database-?(\w+)")
_PARAGRAPH = re.compile(r"\n\s*\n|\n(?=\s*\d{1,3}\. )")
_NUMBERED = re.compile(r"(\d{1,3})\. (.*)")
_REFERENCE = re.compile(r"\b(?:[Ss]ee|Same as) \{([^{}]+)\}")


def read(path: Path, options: ReadingOptions, header: Header, report: Report) -> Records:
    return Records(_entries(path, options, header, report))


def _entries(path: Path, options: ReadingOptions, header: Header, report: Report) -> Iterator[Entry]:
    """An article is one entry, and all the index's words for it are its spellings."""
    names = [path.with_suffix(ending) for ending in (".dict.dz", ".dict")]
    articles = next((name for name in names if name.is_file()), None)
    if not articles:
        raise InputError(f"{path.name}: its articles are missing. Put {names[0].name} or {names[1].name} beside it.")

    with open_bytes(articles) as file:
        for (offset, length), words in sorted(_index(path, options).items()):
            file.seek(offset)
            content = file.read(min(length, LONGEST_ARTICLE))
            if len(content) < length:
                raise InputError(
                    f'{articles.name}, "{words[0]}": the article is cut short, or over {LONGEST_ARTICLE:,} bytes.'
                )
            text = normal(_decoded(content))
            if about := next(filter(None, map(_ABOUT.fullmatch, words)), None):
                _describe(header, about, text)
            else:
                yield _entry(words, text)


def _index(path: Path, options: ReadingOptions) -> dict[tuple[int, int], list[str]]:
    words: dict[tuple[int, int], list[str]] = {}
    for number, line in enumerate(lines_of(path, options.encoding, options.languages), 1):
        if not line.strip():
            continue
        if not (found := _LINE.fullmatch(line)):
            raise InputError(
                f"{path.name}, line {number}: expected a headword, an offset and a length, parted by tabs."
            )
        if word := normal(found[4] or found[1]).strip():
            words.setdefault((_number(found[2]), _number(found[3])), []).append(word)
    return words


def _number(digits: str) -> int:
    return sum(_DIGITS[digit] << 6 * place for place, digit in enumerate(reversed(digits)))


def _decoded(content: bytes) -> str:
    """Dictionaries from before dictd knew UTF-8 are in Latin-1, or have a few such bytes."""
    try:
        return content.decode()
    except UnicodeError:
        return content.decode("latin-1")


def _describe(header: Header, about: re.Match[str], text: str) -> None:
    text = " ".join(_ABOUT.sub("", text, 1).split())
    if about[1] == "short":
        header.title = header.title or text
    elif about[1] == "info":
        header.description = header.description or text
    elif text:
        header.set_aside.append(text)


def _entry(words: list[str], text: str) -> Entry:
    """The headword is the longest word that the article begins with, spelt as it is there."""
    text = text.strip()
    opening = max((word for word in words if text[: len(word)].lower() == word.lower()), key=len, default="")
    is_whole = opening and not text[len(opening) : len(opening) + 1].isalnum()
    headword, body = (text[: len(opening)], text[len(opening) :]) if is_whole else (words[0], text)
    others = {word.lower(): word for word in words if word.lower() != headword.lower()}

    entry = Entry(lemma=[Form(spelling) for spelling in (headword, *others.values())])
    for paragraph in filter(None, (" ".join(part.split()) for part in _PARAGRAPH.split(body))):
        number, meaning = found.groups() if (found := _NUMBERED.fullmatch(paragraph)) else ("", paragraph)
        entry.senses.append(Sense(str(len(entry.senses) + 1), number, definitions=[Text(meaning)]))
        entry.related += [RelatedForm([Form(target)], "see") for target in _REFERENCE.findall(meaning)]
    return entry
