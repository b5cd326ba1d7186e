"""The formats that Lemmary writes, and writing a book so that a failure leaves no file."""

import os
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, NamedTuple

from language.errors import InputError

if TYPE_CHECKING:
    from lexicon.records import Book


class Format(NamedTuple):
    """The function takes a book and a binary file, and counts what the format could not hold."""

    module: str
    function: str
    ending: str = ""

    def write(self, book: "Book", file: BinaryIO) -> Counter[str]:
        losses: Counter[str] = getattr(import_module(f"exporters.{self.module}"), self.function)(book, file)
        return +losses


FORMATS = {
    "lmf": Format("lmf", "write", ".xml"),
    "lmf-strict": Format("lmf", "write_strict"),
    "jsonl": Format("json_lines", "write_records", ".jsonl"),
    "labels": Format("json_lines", "write_labels", ".labels"),
    "csv": Format("table", "write", ".csv"),
}


def check_output(path: Path | None, sources: Iterable[Path] = ()) -> None:
    if path and (path.is_dir() or not path.parent.is_dir()):
        raise InputError(f"{path}: cannot be written. Name a file in a folder that exists.")
    if path and path.is_file() and any(source.exists() and path.samefile(source) for source in sources):
        raise InputError(f"{path}: this is a source, and would be overwritten. Name another file.")


def choose_format(name: str, path: Path | None) -> Format:
    """Take the format that is named, else the one that the file's ending stands for. Standard output gets LMF."""
    check_output(path)
    if name and name not in FORMATS:
        raise InputError(f'There is no output format "{name}". There are: {", ".join(FORMATS)}.')
    if name or not path:
        return FORMATS[name or "lmf"]
    for known in FORMATS.values():
        if known.ending and known.ending == path.suffix.lower():
            return known
    raise InputError(f"{path.name}: the ending names no format. Add --to with one of: {', '.join(FORMATS)}.")


def write_book(book: "Book", target: Format, path: Path | None) -> Counter[str]:
    with whole_file(path) as file:
        return target.write(book, file)


@contextmanager
def whole_file(path: Path | None) -> Iterator[BinaryIO]:
    """Give standard output, or a file that appears only when it is whole."""
    if path is None:
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    if path.exists() and not path.is_file():
        with path.open("wb") as device:
            yield device
        return

    path = path.resolve()
    partial = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        with partial.open("wb") as file:
            yield file
        partial.replace(path)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}.") from None
    finally:
        partial.unlink(missing_ok=True)
