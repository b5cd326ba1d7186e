"""Finding files in folders: those of one book, in their order, and one that another file names."""

import re
from collections.abc import Sequence
from functools import lru_cache, reduce
from itertools import product
from pathlib import Path

from importers.files.file_sets import is_of_a_set, only_dictionary, sets_among
from importers.report import Report
from language.errors import InputError
from language.text.words import normal
from lexicon.formats import IMAGE_ENDINGS
from lexicon.formats.media import kind_of

_DIGITS = re.compile(r"([0-9]{1,18})")


def files_of(sources: Sequence[Path], report: Report) -> list[Path]:
    """Names that differ only in their numbers are put in order, since a shell gives `page-10` before `page-2`."""
    if not sources:
        raise InputError("Name a file or a folder to read.")
    if len({_DIGITS.sub("0", str(source)) for source in sources}) == 1:
        sources = sorted(sources, key=natural_key)
    return [path for source in sources for path in (_pages_in(source, report) if source.is_dir() else [source])]


def natural_key(path: Path) -> list[str | int]:
    return [int(part) if place % 2 else part.casefold() for place, part in enumerate(_DIGITS.split(str(path)))]


def visible_files(folder: Path) -> list[Path]:
    return [
        path
        for path in sorted(folder.iterdir(), key=natural_key)
        if path.is_file()
        and not path.name.startswith((".", "~$"))
        and path.name.lower() not in ("thumbs.db", "desktop.ini")
    ]


def _pages_in(folder: Path, report: Report) -> list[Path]:
    """A folder may hold a stray file or two, or the same pages in several formats."""
    files = visible_files(folder)
    if dictionaries := sets_among(files):
        main_file = only_dictionary(folder, dictionaries)
        if unread := [path for path in files if not is_of_a_set(path.name) and not kind_of(path.name)]:
            _warn_of(folder, unread, report)
        return [main_file]

    by_kind: dict[str, list[Path]] = {}
    for path in files:
        ending = Path(path.name.lower().removesuffix(".gz")).suffix
        by_kind.setdefault("images" if ending in IMAGE_ENDINGS else ending or "no ending", []).append(path)
    if not by_kind:
        raise InputError(f"{folder.resolve().name}: there are no files in the folder.")

    main, *others = sorted(by_kind.values(), key=len, reverse=True)
    if others and 2 * len(others[0]) > len(main):
        kinds = ", ".join(by_kind)
        raise InputError(
            f"{folder.resolve().name}: the folder has files of several kinds ({kinds}). Name those to be read."
        )
    for paths in others:
        _warn_of(folder, paths, report)
    return main


def _warn_of(folder: Path, paths: list[Path], report: Report) -> None:
    names = ", ".join(path.name for path in paths[:3]) + ("..." if len(paths) > 3 else "")
    report.warn(f"{folder.resolve().name}: {names} not read, being of another kind.")


def file_within(folder: Path, name: str) -> Path | None:
    """Find a file that another one names, by its path or else by its own name. It must be within the folder.

    Failing that, names are compared as on Windows and macOS, where the files may have been made.
    """
    parts = [part for part in name.replace("\\", "/").replace("\0", "").split("/") if part]
    for loosely, start in product((False, True), range(len(parts))):
        try:
            path = (reduce(_alike, parts[start:], folder) if loosely else folder.joinpath(*parts[start:])).resolve()
            if path.is_relative_to(folder.resolve()) and path.is_file():
                return path
        except OSError:
            continue
    return None


def loose_name(name: str) -> str:
    return normal(name).casefold()


def _alike(folder: Path, name: str) -> Path:
    """Where several names differ only in case, none is chosen."""
    names = _names_in(folder, folder.stat().st_mtime_ns).get(loose_name(name), [])
    return folder / (names[0] if len(names) == 1 else name)


@lru_cache(maxsize=8)
def _names_in(folder: Path, changed: int) -> dict[str, list[str]]:
    """The time of the folder's last change keeps the cache fresh."""
    names: dict[str, list[str]] = {}
    for path in folder.iterdir():
        names.setdefault(loose_name(path.name), []).append(path.name)
    return names
