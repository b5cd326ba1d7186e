"""A folder of page images, or one file of them. ALTO or PAGE of the same name beside an image is its text."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from corpus.records import Line, Work
from corpus.records.facsimiles import Facsimile, Page
from importers.files.recognising import recognise
from importers.options import ReadingOptions, TextOptions
from importers.paper.pages.lines import line_of, with_raised
from importers.paper.pages.page import Page as OcrPage
from importers.paper.pages.page import PageError, PrintedWord
from language.errors import InputError
from language.text.words import normal
from lexicon.formats import IMAGE_ENDINGS
from lexicon.images.storing import store_images

SCANS = (*IMAGE_ENDINGS, ".pdf")


def read(paths: Sequence[Path], options: TextOptions) -> Work:
    work = Work("", "", levels=["page", "line"])
    work.facsimile = facsimile = Facsimile([])
    for path in options.report.stage("reading the images", paths, 1):
        images = store_images(path, path.name, options.report.warn)
        for image in images:
            label = str(image.page) if len(images) > 1 else normal(path.stem)
            facsimile.pages.append(Page(normal(path.name) + (f"#{image.page}" if image.page > 1 else ""), image, label))
        if len(images) == 1 and (text := path.with_suffix(".xml")).is_file():
            add_text(work, len(facsimile.pages), text, options)
    return work


def add_text(work: Work, number: int, path: Path, options: TextOptions) -> bool:
    """Add the lines of an OCR file to the work, as the page of this number. Tell whether there were any."""
    try:
        if (format := recognise(path).name) not in ("alto", "page", "hocr"):
            return False
        rows = list(_lines_of_words(path, format))
    except (InputError, PageError) as error:
        options.report.warn(f"Page {number} has no text: {error}")
        return False
    for place, words in enumerate(rows, 1):
        line = line_of([word._replace(attached=word.attached or word.text in ",.;:!?") for word in words])
        text = with_raised(line.text, line.style)
        work.lines.append(Line(f"{number}.{place}", text, str(number), page=number))
    return bool(rows)


def _lines_of_words(path: Path, format: str) -> Iterator[list[PrintedWord]]:
    from importers.paper.pages.paged_files import PAGE_READERS

    for page in PAGE_READERS[format](path, ReadingOptions(), lambda _: True):
        if isinstance(page, PageError):
            raise page
        if isinstance(page, OcrPage):
            yield from filter(None, page.lines)
