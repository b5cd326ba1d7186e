"""What a browser gets of a kept image: smaller copies, and deep-zoom tiles. Each is made once, and then cached."""

import hashlib
import re
import shutil
import tempfile
import threading
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any  # pyvips has no types.

from django.core.files import File
from django.core.files.storage import default_storage

from lexicon.images import Image, ImageError

TILE, OVERLAP, QUALITY = 510, 1, 82
# The longest side of each copy.
SIZES = {"small": 300, "medium": 1600, "large": 5000}
# A browser asks for many tiles at once. One request makes them all, and the others wait for it.
_MAKING = [threading.Lock() for _ in range(2)]


@contextmanager
def local_path(name: str) -> Iterator[Path]:
    try:
        path = Path(default_storage.path(name))
    except NotImplementedError:
        with tempfile.TemporaryDirectory() as folder:
            with default_storage.open(name) as source, Path(folder, Path(name).name).open("wb") as copy:
                shutil.copyfileobj(source, copy)
            yield Path(copy.name)
    else:
        yield path


def cached(image: Image, kind: str, write: Callable[[Any, str], None]) -> IO[bytes]:
    """Open what `write` makes of the pixels. `kind` tells it from all else, and ends as its file does."""
    from lexicon.images.pixels import decoding, opened

    digest = hashlib.sha256(f"{image.file} {image.page} {kind}".encode())
    name = f"cache/images/{digest.hexdigest()[:2]}/{digest.hexdigest()}{Path(kind).suffix}"
    with _MAKING[digest.digest()[0] % len(_MAKING)]:
        if not default_storage.exists(name):
            with tempfile.TemporaryDirectory() as folder:
                made = Path(folder, f"image{Path(kind).suffix}")
                with decoding(), local_path(image.file) as path:
                    write(opened(path, image.page), str(made))
                with made.open("rb") as file:
                    name = default_storage.save(name, File(file))
    return default_storage.open(name)


def pyramid_of(image: Image) -> IO[bytes]:
    """Open a zip archive of all the tiles."""
    return cached(
        image,
        "tiles.zip",
        lambda pixels, path: pixels.dzsave(path, tile_size=TILE, overlap=OVERLAP, Q=QUALITY, compression=0),
    )


def part_of(image: Image, part: str) -> bytes | None:
    """Give a JPEG: one of the SIZES, or a tile such as `12/0_1`."""
    try:
        if image.file and part in SIZES:
            side = SIZES[part]
            with cached(
                image,
                f"{part}.jpg",
                lambda pixels, path: pixels.thumbnail_image(side, size="down").jpegsave(path, Q=QUALITY, keep=0),
            ) as file:
                return file.read()
        if image.file and re.fullmatch(r"\d+/\d+_\d+", part):
            with pyramid_of(image) as file, zipfile.ZipFile(file) as tiles:
                return next((tiles.read(name) for name in tiles.namelist() if f"_files/{part}." in name), None)
    except ImageError:
        pass
    return None


def clear_cache(folder: str = "cache/images") -> None:
    with suppress(FileNotFoundError):
        folders, files = default_storage.listdir(folder)
        for name in files:
            default_storage.delete(f"{folder}/{name}")
        for name in folders:
            clear_cache(f"{folder}/{name}")
