"""Writing a book in one of the formats, so that a failure leaves no file."""

import os
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, NamedTuple

from language.errors import InputError
from lexicon.formats import WRITTEN, Format

if TYPE_CHECKING:
    from lexicon.records import Book


class Output(NamedTuple):
    """Where the file has a name, `beside` opens one with the same `stem` and another ending."""

    file: BinaryIO
    stem: str = "dictionary"
    beside: Callable[[str], BinaryIO] | None = None


def write_to(book: "Book", target: Format, output: Output) -> Counter[str]:
    module, _, function = target.writer.rpartition(".")
    losses: Counter[str] = getattr(import_module(f"exporters.{module}"), function)(book, output)
    return +losses


def in_words(losses: Mapping[str, int]) -> str:
    return "The format has no place for: " + "; ".join(f"{name} ({count:,})" for name, count in losses.items()) + "."


def check_output(path: Path | None, sources: Iterable[Path] = ()) -> None:
    if path and path.is_dir():
        raise InputError(f"{path}: cannot be written, since it is a folder. Name a file.")
    if path and not path.parent.is_dir():
        raise InputError(f"{path}: cannot be written. Name a file in a folder that exists.")
    if path and path.is_file() and any(source.exists() and path.samefile(source) for source in sources):
        raise InputError(f"{path}: this is a source, and would be overwritten. Name another file.")


def choose_format(name: str, path: Path | None) -> Format:
    """Take the format that is named, else the one that the file's ending stands for. Standard output gets LMF."""
    check_output(None if name == "stardict" and path and path.is_dir() else path)
    if name and name not in WRITTEN:
        raise InputError(f'There is no output format "{name}". There are: {", ".join(WRITTEN)}.')
    if name or not path:
        return WRITTEN[name or "lmf"]
    if found := next((known for known in WRITTEN.values() if path.suffix.lower() == known.endings[0]), None):
        return found
    raise InputError(f"{path.name}: the ending names no format. Add --to with one of: {', '.join(WRITTEN)}.")


def write_book(book: "Book", target: Format, path: Path | None) -> Counter[str]:
    if path and target is WRITTEN["stardict"] and path.suffix.lower() not in (".ifo", ".zip"):
        path = path / "dictionary.ifo" if path.is_dir() else path.with_name(f"{path.name}.ifo")
    with ExitStack() as files:
        output = Output(files.enter_context(whole_file(path)))
        if named := path:
            beside = (
                None
                if path.suffix.lower() == ".zip"
                else lambda ending: files.enter_context(whole_file(named.with_suffix(ending)))
            )
            output = Output(output.file, path.stem, beside)
        return write_to(book, target, output)


@contextmanager
def whole_file(path: Path | None, private: bool = False) -> Iterator[BinaryIO]:
    """Give standard output, or a file that appears only when it is whole. Only its owner reads a private one."""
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
        partial.touch(0o600 if private else 0o666)
        with partial.open("wb") as file:
            yield file
        partial.replace(path)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}.") from None
    finally:
        partial.unlink(missing_ok=True)
