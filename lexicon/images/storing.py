"""Copying files into the storage, under the hash of their content."""

import hashlib
import re
from collections.abc import Callable
from pathlib import Path

from django.core.files import File
from django.core.files.storage import default_storage

from lexicon.formats import IMAGE_ENDINGS
from lexicon.images import Image, ImageError


def name_in_storage(path: Path) -> str:
    ending = path.suffix.lower() if path.suffix.lower() in (".pdf", *IMAGE_ENDINGS) else ""
    with path.open("rb") as file:
        return f"scans/{hashlib.file_digest(file, 'sha256').hexdigest()}{ending}"


def digest_in(name: str) -> str:
    """Give the hash that a scan's content must have, by its name in the storage. Another file has none."""
    return found[1] if (found := re.fullmatch(r"scans/([0-9a-f]{64})(\.\w+)?", name)) else ""


def store_file(path: Path) -> str:
    """Give its name in the storage."""
    name = name_in_storage(path)
    with path.open("rb") as file:
        return name if default_storage.exists(name) else default_storage.save(name, File(file))


def store_images(path: Path, name: str, warn: Callable[[str], None]) -> list[Image]:
    """Give an image for each page of the file. One that is missing or corrupt is named, and has no file."""
    from lexicon.images.pixels import check, sizes_in

    try:
        sizes = sizes_in(path)
        for page in range(1, len(sizes) + 1):
            check(path, page)
    except ImageError as error:
        warn(f"{name}: {error}")
        return [Image(name)]
    file = store_file(path)
    return [Image(name, file, page, *size) for page, size in enumerate(sizes, 1)]
