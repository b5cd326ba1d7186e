"""The files of a dictionary's sounds and pictures, which it keeps by the names that its entries have for them."""

import tempfile
from collections.abc import Mapping
from itertools import count
from pathlib import Path

from django.core.files import File

from lexicon.formats.media import ending_of
from lexicon.images.storing import store_file
from lexicon.models import Dictionary, MediaFile, Run
from lexicon.models.dictionaries import LONGEST_MEDIA_NAME
from lexicon.spool import batches
from lexicon.storage.journal import BATCH, change_row

LARGEST_MEDIA_FILE = 200_000_000


def keep_files(dictionary: Dictionary, files: Mapping[str, str], run: Run) -> None:
    """`files` gives the name in the storage for each name. Undoing the run gives a name its earlier file back."""
    for names in batches(files, BATCH):
        kept = {row.name: row for row in dictionary.media.filter(name__in=names)}
        for row in kept.values():
            if row.file.name != files[row.name]:
                change_row(run, row, file=files[row.name])
        new = (MediaFile(dictionary=dictionary, name=name, file=files[name]) for name in names if name not in kept)
        MediaFile.objects.bulk_create(new)


def add_file(dictionary: Dictionary, name: str, content: File) -> str:
    """Give the name that it is kept by: its own, or `name (2)` if another file has that."""
    stem, ending = name.rpartition(".")[0][: LONGEST_MEDIA_NAME // 2], ending_of(name)
    with tempfile.TemporaryDirectory() as folder:
        with (path := Path(folder, f"file{ending}")).open("wb") as copy:
            copy.writelines(content.chunks())
        file = store_file(path)
    names = (f"{stem} ({times}){ending}" if times > 1 else stem + ending for times in count(1))
    rows = (dictionary.media.get_or_create(name=each, defaults={"file": file})[0] for each in names)
    return next(row.name for row in rows if row.file.name == file)
