"""Opening a text file in whatever encoding it was saved. Every reader of text goes through here."""

import codecs
import gzip
import io
import re
import unicodedata
import zlib
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, cast

import regex

from language.errors import InputError
from language.text.collation import letters_of

CHUNK = 1 << 16
# No dictionary has a longer line or entry, and patterns slow down on one.
LONGEST_LINE = 1_000_000

# So many control characters do not make even a short file binary.
STRAY_CONTROLS = 8

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Each code page, with the languages that it was made for.
_CODE_PAGES = {
    "windows-1252": "fr de es pt it nl sv da is en",
    "windows-1250": "pl cs sk hu sl hr de",
    "iso-8859-2": "pl cs sk hu sl hr de",
    "windows-1257": "lv lt et",
    "windows-1251": "ru uk bg sr",
    "koi8-r": "ru",
    "cp866": "ru",
    "windows-1253": "el",
    "windows-1254": "tr",
}
_TYPOGRAPHY = frozenset("«»‹›„“”‘’‚–—…§°†‡•·€\xa0\xad")
_DECLARED = regex.compile(rb"""<(?:meta[^>]+charset|\?xml[^>]+encoding)\s*=\s*["']?([\w-]+)""", regex.IGNORECASE)
_CONTROLS = regex.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
_LINES_OF_WORDS = regex.compile(r"\w{3}[ \t,;].*[\r\n]")
_COLOURS = regex.compile(r"\x1b\[[0-9;]*[mK]")
_NOT_ASCII = regex.compile(rb"[\x80-\xff]")


@contextmanager
def open_bytes(path: Path) -> Iterator[BinaryIO]:
    """Open a file, unpacking it on the way if it is gzipped."""
    try:
        with path.open("rb") as file:
            packed = file.read(2) == b"\x1f\x8b"
            file.seek(0)
            yield cast(BinaryIO, gzip.GzipFile(fileobj=file)) if packed else file
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise InputError(f"{path.name}: the gzip file is cut short or damaged. Copy it again.") from None
    except (FileNotFoundError, IsADirectoryError, PermissionError) as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None


def lines_of(path: Path, encoding: str = "", languages: Sequence[str] = (), limit: int = LONGEST_LINE) -> Iterator[str]:
    """Give a file's lines, each ending in \\n whatever the file has. `languages` help to tell code pages apart."""
    line, number = "", 1
    for piece in bounded_lines_of(path, encoding, languages):
        line += piece
        if len(line) > limit:
            raise InputError(f"{path.name}, line {number}: the line is longer than {limit:,} characters.")
        if line.endswith("\n"):
            yield line
            line, number = "", number + 1
    if line:
        yield line


def bounded_lines_of(path: Path, encoding: str = "", languages: Sequence[str] = ()) -> Iterator[str]:
    """Give a file's lines, with one that is too long in several parts."""
    return _parts(path, _chosen(path, encoding, languages), lambda text: _without_colours(text.readline(LONGEST_LINE)))


def _without_colours(text: str) -> str:
    """What is saved from a terminal has its codes for colours. A last line of nothing else still is a line."""
    return (_COLOURS.sub("", text) or "\n") if "\x1b" in text else text


def chunks_of(path: Path, encoding: str = "", languages: Sequence[str] = ()) -> Iterator[str]:
    """Give a file's text in large chunks, for formats in which a line means nothing."""
    return _parts(path, _chosen(path, encoding, languages), lambda text: text.read(CHUNK))


def _chosen(path: Path, named: str, languages: Sequence[str]) -> str:
    """One encoding is named for several files. No code page is right for one that is plainly Unicode."""
    if not named:
        return encoding_of(path, languages)
    with open_bytes(path) as file, suppress(LookupError, InputError):
        if not codecs.lookup(named).name.startswith("utf"):
            start = file.read(CHUNK)
            return _marked_encoding(start) or ("utf-8" if b"\x1b" not in start and _is_utf8(path) else named)
    return named


def _parts(path: Path, encoding: str, read: Callable[[io.TextIOWrapper], str]) -> Iterator[str]:
    with open_bytes(path) as file:
        try:
            text = io.TextIOWrapper(file, encoding=encoding)
            yield read(text).removeprefix("\ufeff")
            yield from iter(lambda: read(text), "")
        except LookupError:
            raise InputError(f'There is no encoding "{encoding}". Try utf-8, utf-16 or windows-1250.') from None
        except UnicodeError:
            raise InputError(
                f"{path.name}: the file is cut short, damaged or not in {encoding}. Name its encoding with --encoding."
            ) from None


def beginning_of(path: Path) -> str:
    """Give the start of a text file, decoded well enough to recognise its format. A binary file is refused."""
    with open_bytes(path) as file:
        start = file.read(CHUNK)
    text = _without_colours(start.decode(_marked_encoding(start) or "utf-8", errors="replace"))
    # Programs pad a file with zeros, and leave a stray control character here and there.
    own = text.rstrip("\0")
    stray = 0 if "\ufffd" in own and not _LINES_OF_WORDS.search(own) else min(STRAY_CONTROLS, len(own) / 5)
    if len(_CONTROLS.findall(own)) > max(stray, 1 + len(own) / 100) or (text and not own):
        raise InputError(f"{path.name}: this is not text, nor any other format that Lemmary reads.")
    return text


def encoding_of(path: Path, languages: Sequence[str] = ()) -> str:
    """Trust a byte-order mark, then valid UTF-8, then a declaration, then the code page whose letters fit."""
    with open_bytes(path) as file:
        start = file.read(CHUNK)
    if marked := _marked_encoding(start):
        return marked
    if _is_utf8(path):
        return "utf-8"
    if (declared := _DECLARED.search(start)) and not declared[1].lower().startswith(b"utf"):
        # Browsers read ISO-8859-1 as Windows-1252, and files rely on it.
        name = declared[1].decode().lower()
        return "windows-1252" if name == "iso-8859-1" else name
    return _code_page(path, languages)


def _marked_encoding(start: bytes) -> str:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding

    # UTF-16 with no mark: in any script, spaces and line ends put zero bytes on one side of the pairs.
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) <= len(start) / 50 or min(even, odd) >= max(even, odd) / 4:
        return ""
    encoding = "utf-16-be" if even > odd else "utf-16-le"
    return "" if _has_stray_zeros(start, encoding) else encoding


def _has_stray_zeros(start: bytes, encoding: str) -> bool:
    """In a short file, a zero byte or two may lie as those of UTF-16 do. But then its spaces are single bytes."""
    text = start.decode(encoding, errors="replace")
    spaces = [sum(map(each.count, " \t\r\n")) for each in (text, start.decode("latin-1"))]
    is_plain = not _CONTROLS.search(start.replace(b"\0", b"").decode("latin-1"))
    return (
        is_plain and start.count(0) <= STRAY_CONTROLS and 4 * start.count(0) < len(start) and 2 * spaces[0] <= spaces[1]
    )


def _is_utf8(path: Path) -> bool:
    """Tell UTF-8 from a code page, and refuse UTF-8 that is damaged, which no code page would read rightly."""
    good = bad = first_bad_line = lines = 0
    decoder = codecs.getincrementaldecoder("utf-8")(errors="surrogateescape")
    with open_bytes(path) as file:
        for chunk in iter(lambda: file.read(CHUNK), b""):
            text = decoder.decode(chunk)
            if text.isascii():
                lines += text.count("\n")
                continue
            for found in re.finditer(r"[\udc80-\udcff]", text):
                first_bad_line = first_bad_line or lines + text.count("\n", 0, found.start()) + 1
                bad += 1
            good += len(text) - len(text.encode("ascii", errors="ignore"))
            lines += text.count("\n")
    good -= bad

    if good > 2 * bad > 0:
        raise InputError(f"{path.name}, line {first_bad_line}: a byte here is not UTF-8, as the rest is. Retype it.")
    if decoder.decode(b"", final=True):
        if good and not bad:
            raise InputError(f"{path.name}: the file is cut short in the middle of a letter. Copy it again.")
        return False
    return not bad


def _code_page(path: Path, languages: Sequence[str]) -> str:
    counts: Counter[bytes] = Counter()
    with open_bytes(path) as file:
        for chunk in iter(lambda: file.read(CHUNK), b""):
            counts.update(_NOT_ASCII.findall(chunk))

    def fit(page: str, letters: frozenset[str]) -> int:
        decoded = [(byte.decode(page, errors="replace"), count) for byte, count in counts.items()]
        if any(character == "\ufffd" or unicodedata.category(character) == "Cc" for character, _ in decoded):
            return -1
        # The Cyrillic code pages have the same letters, with capitals in each other's places, and capitals are rare.
        capitals = sum(count for character, count in decoded if "А" <= character <= "Я")
        known = sum(count for character, count in decoded if character.lower() in letters or character in _TYPOGRAPHY)
        return known - capitals // 2

    stated = frozenset().union(*map(letters_of, languages))
    scores = {
        page: (
            fit(page, stated) if stated else 0,
            any(tag.partition("-")[0] in made_for.split() for tag in languages),
            max(fit(page, letters_of(language)) for language in made_for.split()),
        )
        for page, made_for in _CODE_PAGES.items()
    }
    best = [page for page, score in scores.items() if score == max(scores.values())]
    readings = {b"".join(counts).decode(page, errors="replace"): page for page in reversed(best)}
    if len(readings) > 1:
        raise InputError(
            f"{path.name}: the encoding could be {' or '.join(reversed(readings.values()))}. "
            "Save the file as UTF-8, or name its encoding with --encoding."
        )
    return best[0]
