"""Files that are sent through the admin, and reading them as a book."""

import os
import shutil
import tempfile
import uuid
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path

import msgspec
from django.core.files import File
from django.core.files.storage import default_storage

from importers.context import Context
from importers.files.folders import natural_key
from importers.files.recognising import format_named, recognise
from importers.page_ranges import page_ranges
from importers.profiles.profile import Profile
from importers.report import Report
from importers.runs.correcting.reparsing import examples_of
from importers.runs.reading import COMPANIONS, Options, read_book
from importers.runs.sharing import job_workers
from language.errors import InputError
from lexicon.formats import IMAGE_ENDINGS
from lexicon.models import Dictionary
from lexicon.records import Book

PAGES_TRIED = 5
# The name of the folder that readers find the files in.
UPLOADED = "uploaded"


class Upload(msgspec.Struct):
    """`files` gives each file's name in the storage, by its own name."""

    files: dict[str, str]
    profile: Profile
    language: str = ""
    definition_language: str = ""
    pages: str = ""
    ocr_language: str = ""
    encoding: str = ""
    columns: str = ""
    enrich: bool = False
    format: str = ""


def keep_files(files: Sequence[File]) -> dict[str, str]:
    folder = f"uploads/{uuid.uuid4().hex}"
    return {
        Path(str(file.name)).name: default_storage.save(f"{folder}/{number}", file) for number, file in enumerate(files)
    }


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
            raise InputError(str(error).replace(f"{folder}{os.sep}", "")) from None


@contextmanager
def reading(
    upload: Upload, dictionary: Dictionary, report: Report, is_trial: bool = False
) -> Iterator[tuple[Book, Context]]:
    """The entries that were checked in the dictionary are the model. A trial reads only the first pages."""
    with local_copies(upload.files) as copies:
        paths = _sources(copies)
        options = Options(
            format=upload.format,
            profile=upload.profile,
            examples=examples_of(dictionary),
            language=upload.language,
            definition_language=upload.definition_language,
            pages=page_ranges(upload.pages) if upload.pages else (),
            ocr_language=upload.ocr_language,
            encoding=upload.encoding,
            columns=upload.columns,
            enrich=upload.enrich,
            stored_rules=[row.rules for row in dictionary.spelling_rules.all()],
            workers=job_workers(upload.files),
        )
        first_format = (
            format_named(upload.format) if upload.format else recognise(paths[0], bool(upload.profile.xml.entry))
        )
        if is_trial and first_format.gives == "pages":
            first = islice(chain(*options.pages or [range(1, PAGES_TRIED + 1)]), PAGES_TRIED)
            options.pages = [range(page, page + 1) for page in first]
        yield read_book(paths, options, report)


def _sources(paths: list[Path]) -> list[Path]:
    """Images beside OCR files are their scans, and a dictd index finds its articles itself."""
    beside = (*IMAGE_ENDINGS, ".dict", ".dict.dz", *COMPANIONS)
    return [path for path in paths if not path.name.lower().endswith(beside)] or paths
