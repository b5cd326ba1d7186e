"""Files that are sent through the admin or the API, kept in the storage until a job reads them."""

import logging
import os
import shutil
import tempfile
import uuid
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from django.core.files import File
from django.core.files.storage import default_storage

from importers.files.folders import natural_key
from language.errors import FULL_DISK, InputError, is_full_disk

# The name of the folder that readers find the files in.
UPLOADED = "uploaded"


def store_uploads(files: Sequence[File]) -> dict[str, str]:
    """Call this before making anything for the files, so that a storage that is away leaves nothing."""
    folder = f"uploads/{uuid.uuid4().hex}"
    try:
        return {
            Path(str(file.name)).name: default_storage.save(f"{folder}/{number}", file)
            for number, file in enumerate(files)
        }
    # Each storage has errors of its own.
    except Exception as error:
        logging.getLogger(__name__).exception("An upload cannot be stored.")
        cause = FULL_DISK if is_full_disk(error) else "The storage cannot be reached. Send the files again later."
        raise InputError(f"Nothing was kept. {cause}") from error


@contextmanager
def local_copies(files: dict[str, str]) -> Iterator[list[Path]]:
    """Give the files under their own names, in natural order. No message names the folder that they are in."""
    with tempfile.TemporaryDirectory() as temporary:
        (folder := Path(temporary, UPLOADED)).mkdir()
        for name, stored in files.items():
            with default_storage.open(stored) as source, Path(folder, name).open("wb") as copy:
                shutil.copyfileobj(source, copy)
        try:
            yield sorted(Path(folder).iterdir(), key=natural_key)
        except InputError as error:
            error.args = (str(error).replace(f"{folder}{os.sep}", ""),)
            raise
