"""The files that writers fill. One appears only when it is whole."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, NamedTuple

from language.errors import InputError


class Output(NamedTuple):
    """Where the file has a name, `beside` opens one with the same `stem` and another ending."""

    file: BinaryIO
    stem: str = "dictionary"
    beside: Callable[[str], BinaryIO] | None = None


def check_output(path: Path | None, sources: Iterable[Path] = ()) -> None:
    if path and path.is_dir():
        raise InputError(f"{path}: cannot be written, since it is a folder. Name a file.")
    if path and not path.parent.is_dir():
        raise InputError(f"{path}: cannot be written. Name a file in a folder that exists.")
    if path and path.is_file() and any(source.exists() and path.samefile(source) for source in sources):
        raise InputError(f"{path}: this is a source, and would be overwritten. Name another file.")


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
