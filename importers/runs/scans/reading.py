"""Reading some pages of a dictionary's kept scans."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import groupby
from pathlib import Path

from msgspec.structs import replace

from importers.files.recognising import SourceFile
from importers.files.uploads import local_copies
from importers.options import ReadingOptions
from importers.paper.pages.lines import PrintedLine
from importers.paper.pages.reading import read_lines
from importers.report import Report
from importers.runs.letterings import with_lettering
from importers.runs.sharing import read_by_workers
from importers.runs.storing import options_of
from lexicon.formats import FORMATS
from lexicon.jobs.sharing import is_sharing
from lexicon.models import Dictionary
from lexicon.storage.scans import pages_of

# The number of a file among the dictionary's, and that of a page in the file.
Place = tuple[int, int]


def scan_options(dictionary: Dictionary) -> ReadingOptions:
    return replace(with_lettering(options_of(dictionary), dictionary.slug), force_ocr=True)


def stored_names(dictionary: Dictionary, places: Collection[Place]) -> dict[int, str]:
    files = {file for file, _ in places}
    return {
        number: name
        for number, name in dictionary.scans.values_list("number", "file").order_by("number")
        if number in files
    }


@contextmanager
def local_scans(dictionary: Dictionary, stored: dict[int, str]) -> Iterator[dict[int, SourceFile]]:
    """They have the names by which people know them."""
    with local_copies({dictionary.files[number]: name for number, name in stored.items()}) as copies:
        paths = {path.name: path for path in copies}
        yield {
            number: SourceFile(
                paths[dictionary.files[number]], FORMATS["pdf" if Path(name).suffix == ".pdf" else "image"]
            )
            for number, name in stored.items()
        }


def lines_on(
    dictionary: Dictionary, places: Collection[Place], options: ReadingOptions, report: Report
) -> Iterator[PrintedLine]:
    """Each line has the number of its file among the dictionary's."""
    stored = stored_names(dictionary, places)
    every = [(number, page.page) for number, name in stored.items() for page in pages_of(name)]
    wanted = [page for page, place in enumerate(every, 1) if place in places]
    if not wanted:
        return
    runs = ([page for _, page in run] for _, run in groupby(enumerate(wanted), lambda pair: pair[1] - pair[0]))
    options = replace(options, pages=",".join(f"{run[0]}-{run[-1]}" for run in runs))

    with local_scans(dictionary, stored) as files:
        names = {file.path.name: stored[number] for number, file in files.items()}
        book = read_lines(
            list(files.values()), options, report, partial(read_by_workers, names, report) if is_sharing() else None
        )
    numbers = list(files)
    yield from (line._replace(file=numbers[line.file]) for line in book.lines)
