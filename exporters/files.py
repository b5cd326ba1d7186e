"""The files that writers fill. One appears only when it is whole."""

import glob
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple

from language.errors import InputError

_BINARY = getattr(os, "O_BINARY", 0)


class Output(NamedTuple):
    """Where the file has a name, `beside` opens one with the same `stem` and another ending.

    `base` begins the addresses that RDF gives to the dictionary's parts.
    """

    file: BinaryIO
    stem: str = "dictionary"
    beside: Callable[[str], BinaryIO] | None = None
    base: str = ""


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

    path, mode = path.resolve(), 0o600 if private else 0o666
    partial = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        _remove_abandoned(path)
        unnamed = _unnamed_file(path.parent, mode)
        with open(unnamed or os.open(partial, os.O_WRONLY | os.O_CREAT | _BINARY, mode), "wb") as file:  # noqa: PTH123 - by its descriptor
            yield file
            file.flush()
            if unnamed:
                os.link(f"/proc/self/fd/{unnamed}", partial, src_dir_fd=unnamed)
        partial.replace(path)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}.") from None
    finally:
        partial.unlink(missing_ok=True)


def _unnamed_file(folder: Path, mode: int) -> int | None:
    """Linux has files with no name, of which a killed process leaves nothing."""
    if not hasattr(os, "O_TMPFILE") or not Path("/proc/self/fd").is_dir():
        return None
    try:
        return os.open(folder, os.O_TMPFILE | os.O_WRONLY, mode)
    except OSError:
        return None


def _remove_abandoned(path: Path) -> None:
    """Elsewhere, it leaves a hidden part, which the next writing of that file removes."""
    for partial in path.parent.glob(f".{glob.escape(path.name)}.[0-9]*.part"):
        with suppress(OSError):
            partial.unlink()
