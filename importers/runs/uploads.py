"""Reading the files that were sent through the admin as a book."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import chain, islice
from pathlib import Path

from django.conf import settings
from msgspec.structs import replace

from importers.files.recognising import format_named, recognise
from importers.files.uploads import local_copies
from importers.options import ReadingOptions
from importers.page_ranges import page_ranges
from importers.report import Report
from importers.runs.correcting.examples import examples_of
from importers.runs.reading import Conversion, read_book
from importers.runs.sharing import read_by_workers
from importers.runs.sources import book_among
from importers.runs.storing import for_dictionary
from language.errors import InputError
from lexicon.formats import IMAGE_ENDINGS
from lexicon.jobs.sharing import is_sharing, shared
from lexicon.models import Dictionary
from lexicon.storage.scans import scans_among

PAGES_TRIED = 5
WARNINGS_WITH_AN_ERROR = 5


class Upload(ReadingOptions, frozen=True, kw_only=True):
    """`files` gives each file's name in the storage, by its own name."""

    files: dict[str, str]
    volume: str = ""
    supplement: str = ""
    use_vision: bool = False


@contextmanager
def read_upload(upload: Upload, dictionary: Dictionary, report: Report, is_trial: bool = False) -> Iterator[Conversion]:
    """The entries that were checked in the dictionary are the model. A trial reads only the first pages."""
    with local_copies(upload.files) as copies:
        named = book_among(copies, upload, report)
        paths = _sources(named.paths, report)
        options = for_dictionary(replace(_with_vision(upload), examples=examples_of(dictionary)), dictionary.slug)
        format = format_named(upload.format) if upload.format else recognise(paths[0], bool(upload.profile.xml.entry))
        if is_sample := is_trial and format.gives == "pages":
            first = islice(chain(*page_ranges(upload.pages or "1-")), PAGES_TRIED)
            options = replace(options, pages=",".join(map(str, first)))
        read_scans = partial(read_by_workers, upload.files, report) if is_sharing() and not named.unpacked else None
        try:
            conversion = read_book([*paths, *named.media], options, report, shared, read_scans)
        except InputError as error:
            # A failed job shows only its error, and a warning may be the cause of that.
            error.args = (" ".join([str(error), *report.warnings[:WARNINGS_WITH_AN_ERROR]]),)
            raise
        yield conversion._replace(is_sample=is_sample)


def _with_vision(upload: Upload) -> Upload:
    """An upload says only whether to use the installation's model. An address that is stored with it never counts."""
    if not upload.use_vision:
        return replace(upload, vision="", vision_model="")
    if not settings.VISION_URL:
        raise InputError("This worker has no vision model. Convert without one, or set LEMMARY_VISION_URL for it.")
    return replace(upload, vision=settings.VISION_URL, vision_model=settings.VISION_MODEL)


def _sources(paths: list[Path], report: Report) -> list[Path]:
    """Images beside OCR files are their scans, and beside a PDF more pages."""
    others = [path for path in paths if path.suffix.lower() not in IMAGE_ENDINGS]
    if all(path.suffix.lower() == ".pdf" for path in others):
        return paths
    used = {*others, *scans_among(others).values()}
    if unread := [path.name for path in paths if path not in used]:
        report.warn(f"Not read: {', '.join(unread)}. An image is kept only beside the OCR file of the same name.")
    return others
