"""Having other workers read the pages of an upload."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack
from itertools import islice
from pathlib import Path
from weakref import finalize

from importers.files.recognising import SourceFile
from importers.options import ReadingOptions
from importers.paper.pages.page import Page, PageError, PageImage
from importers.report import Report
from lexicon.formats import FORMATS
from lexicon.images.tiles import local_path
from lexicon.jobs.sharing import shared


def read_by_workers(
    stored_names: Mapping[str, str], report: Report, wanted: list[tuple[SourceFile, int]], options: ReadingOptions
) -> Iterator[Page | PageError]:
    """`stored_names` has each file's name in the storage, by its own name."""
    pages = ((stored_names[file.path.name], file.format.name, number) for file, number in wanted)
    for (file, _), (page, cause, warnings) in zip(wanted, shared(ReadingPages, options, pages), strict=True):
        report.warnings += [file.path.name + warning for warning in warnings]
        yield page or PageError(cause)


class ReadingPages:
    def __init__(self, options: ReadingOptions) -> None:
        from importers.paper.pages.scans.ocr import Ocr
        from importers.paper.pages.scans.vision.second_reading import SecondReading

        self._report = Report()
        self._options, self._ocr = options, Ocr(options, self._report)
        self._second = SecondReading(options, self._report)
        self._copies = ExitStack()
        self._paths: dict[str, Path] = {}
        finalize(self, self._copies.close)

    def __call__(self, wanted: tuple[str, str, int]) -> tuple[Page | None, str, list[str]]:
        """Take a file's name in the storage, its format and a page's number. Give the page, or why there is none.

        Its warnings lack the file's name at their start, since the copy here may have another.
        """
        from importers.paper.pages.paged_files import pages_of

        name, format, number = wanted
        if name not in self._paths:
            self._copies.close()
            self._paths = {name: self._copies.enter_context(local_path(name))}

        pages = pages_of(SourceFile(self._paths[name], FORMATS[format]), self._options, lambda each: each == number)
        page = next(islice(pages, number - 1, None))
        try:
            page = self._ocr.read(page, self._second.of(page)) if isinstance(page, PageImage) else page
        except PageError as error:
            page = error
        warnings = [warning.removeprefix(self._paths[name].name) for warning in self._report.warnings]
        self._report.warnings.clear()
        return (page, "", warnings) if isinstance(page, Page) else (None, str(page), warnings)
