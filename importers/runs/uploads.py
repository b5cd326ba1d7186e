"""Reading the files that were sent through the admin as a book."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import chain, islice
from pathlib import Path

from msgspec.structs import replace

from importers.files.recognising import format_named, recognise
from importers.files.uploads import local_copies
from importers.options import ReadingOptions
from importers.page_ranges import page_ranges
from importers.report import Report
from importers.runs.correcting.reparsing import examples_of
from importers.runs.reading import COMPANIONS, Conversion, read_book
from importers.runs.sharing import read_by_workers
from importers.runs.storing import rules_of
from lexicon.formats import IMAGE_ENDINGS
from lexicon.jobs.sharing import is_sharing, shared
from lexicon.models import Dictionary

PAGES_TRIED = 5


class Upload(ReadingOptions, frozen=True, kw_only=True):
    """`files` gives each file's name in the storage, by its own name."""

    files: dict[str, str]


@contextmanager
def read_upload(upload: Upload, dictionary: Dictionary, report: Report, is_trial: bool = False) -> Iterator[Conversion]:
    """The entries that were checked in the dictionary are the model. A trial reads only the first pages."""
    with local_copies(upload.files) as copies:
        paths = _sources(copies)
        options = replace(upload, examples=examples_of(dictionary), stored_rules=rules_of(dictionary.slug))
        format = format_named(upload.format) if upload.format else recognise(paths[0], bool(upload.profile.xml.entry))
        if is_trial and format.gives == "pages":
            first = islice(chain(*page_ranges(upload.pages or "1-")), PAGES_TRIED)
            options = replace(options, pages=",".join(map(str, first)))
        yield read_book(
            paths, options, report, shared, partial(read_by_workers, upload.files) if is_sharing() else None
        )


def _sources(paths: list[Path]) -> list[Path]:
    """Images beside OCR files are their scans, and a dictd index finds its articles itself."""
    beside = (*IMAGE_ENDINGS, ".dict", ".dict.dz", *COMPANIONS)
    return [path for path in paths if not path.name.lower().endswith(beside)] or paths
