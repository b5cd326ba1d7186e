"""Copying files into the storage, under the hash of their content."""

import hashlib
from functools import lru_cache, reduce
from itertools import product
from pathlib import Path

from django.core.files import File
from django.core.files.storage import default_storage

from importers.paper.pages.page import PageError
from importers.report import Report
from language.text.words import normal
from lexicon.formats import IMAGE_ENDINGS
from lexicon.images import Image


def keep_file(path: Path) -> str:
    """Give its name in the storage."""
    ending = path.suffix.lower() if path.suffix.lower() in (".pdf", *IMAGE_ENDINGS) else ""
    with path.open("rb") as file:
        name = f"scans/{hashlib.file_digest(file, 'sha256').hexdigest()}{ending}"
        return name if default_storage.exists(name) else default_storage.save(name, File(file))


def keep_images(path: Path, name: str, report: Report) -> list[Image]:
    """Give an image for each page of the file. One that is missing or corrupt is named, and has no file."""
    from lexicon.images.pixels import check, sizes_in

    try:
        sizes = sizes_in(path)
        for page in range(1, len(sizes) + 1):
            check(path, page)
    except PageError as error:
        report.warn(f"{name}: {error}")
        return [Image(name)]
    file = keep_file(path)
    return [Image(name, file, page, *size) for page, size in enumerate(sizes, 1)]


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
