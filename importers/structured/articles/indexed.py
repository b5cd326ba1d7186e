"""The `.dict` file of dictd and of StarDict, whose articles an index finds by their offsets."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from importers.options import ReadingOptions
from importers.report import Report
from importers.structured.articles.markup import LONGEST_ARTICLE
from importers.structured.keeping import set_aside
from language.errors import InputError
from language.files.decoding import open_bytes
from lexicon.records import Header

# An index may point to parts of articles too. One that has the same text read more often than this is a bomb.
MOST_REPEATED = 10
# The words of each article, by its offset and length.
Index = Mapping[tuple[int, int], list[str]]


class Decoder:
    """Dictionaries from before these formats knew UTF-8 are in a code page, or have a few such bytes."""

    def __init__(self, path: Path, options: ReadingOptions, report: Report) -> None:
        self._name, self._encoding, self._report, self._has_warned = path.name, options.encoding, report, False

    def __call__(self, content: bytes) -> str:
        try:
            return content.decode().removeprefix("\ufeff")
        except UnicodeError:
            pass
        if not (self._encoding or self._has_warned):
            self._has_warned = True
            self._report.warn(f"{self._name}: text that is not UTF-8 is read as Latin-1. Name another with --encoding.")
        try:
            return content.decode(self._encoding or "latin-1")
        except (LookupError, UnicodeError):
            raise InputError(f'{self._name}: it cannot be read as "{self._encoding}". Name another encoding.') from None


def articles_in(
    path: Path, index: Index, decode: Decoder, header: Header, report: Report
) -> Iterator[tuple[list[str], bytes]]:
    """Give the articles in the file's order. It is read once, since a packed file cannot go back."""
    end = max((offset + length for offset, length in index), default=0)
    if sum(length for _, length in index) > MOST_REPEATED * max(end, LONGEST_ARTICLE // 50):
        raise InputError(f"{path.name}: the index has its articles overlap, and cannot be this file's.")

    def pass_over(content: bytes) -> None:
        if text := decode(content).replace("\0", " ").strip():
            set_aside(header, text)
            unindexed.append(len(content))

    unindexed: list[int] = []
    start, held = 0, b""
    with open_bytes(path) as file:
        for (offset, length), words in sorted(index.items()):
            skipped = offset - start - len(held)
            place = f'{path.name}, "{words[0] if words else offset}"'
            if max(length, skipped) > LONGEST_ARTICLE:
                raise InputError(f"{place}: the article, or the text before it, is over {LONGEST_ARTICLE:,} bytes.")
            if skipped > 0:
                pass_over(file.read(skipped))
            start, held = offset, held[offset - start :]
            held += file.read(max(0, length - len(held)))
            if len(held) < length:
                raise InputError(f"{place}: the article is cut short. Copy the file again, with its index.")
            yield words, held[:length]
        pass_over(file.read(LONGEST_ARTICLE))
        if file.read(1):
            raise InputError(f"{path.name}: the index leaves out over {LONGEST_ARTICLE:,} bytes at the file's end.")
    if unindexed:
        report.warn(f"{path.name}: {sum(unindexed):,} bytes are under no word of the index, and are set aside.")
