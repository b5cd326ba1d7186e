"""All the files of a book as one run of lines, with the pages counted through."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import regex

from importers.files.recognising import SourceFile
from importers.options import ReadingOptions
from importers.paper.pages.corrections import corrected_on, with_corrections
from importers.paper.pages.documents import docx, html, marked_text, rtf
from importers.paper.pages.furniture import Furniture, body_of
from importers.paper.pages.lines import PrintedLine
from importers.paper.pages.page import NumberedPage, Page, PageError
from importers.report import Report
from language.errors import InputError
from lexicon.spool import Spool

POOR_OCR = 0.5
_GARBLED = regex.compile(r"\ufffd|\p{Latin}\S?\p{Cyrillic}|\p{Cyrillic}\S?\p{Latin}")

LINE_READERS: dict[str, Callable[[Path, ReadingOptions], Iterator[PrintedLine]]] = {
    "docx": docx.read,
    "html": html.read,
    "rtf": rtf.read,
    "text": marked_text.read,
    "transcript": marked_text.read,
}
# It has other workers read pages of PDFs and images, each given as a file and a number in it.
ReadScans = Callable[[list[tuple[SourceFile, int]], ReadingOptions], Iterator[Page | PageError]]


class BookLines(NamedTuple):
    """Lines that belong to no entry are marked as headings.

    `printed_pages` are the numbers that pages bear, by their `side`.
    """

    lines: Spool[PrintedLine]
    file_names: list[str]
    printed_pages: dict[int, str]


def read_lines(
    files: Sequence[SourceFile], options: ReadingOptions, report: Report, read_scans: ReadScans | None = None
) -> BookLines:
    """Pages that cannot be read are an error if no other has text, and else warnings."""
    reader = _BookReader(files, options, report, read_scans)
    lines = Spool(PrintedLine, body_of(reader.lines(), options.profile))
    if not lines and reader.failures:
        more = f" Nor could {len(reader.failures) - 1:,} more be read." if reader.failures[1:] else ""
        raise InputError(reader.failures[0] + more)
    if not lines and options.pages:
        raise InputError(f"There is no text on the pages that --pages names. The book has {reader.pages:,}.")
    report.warnings += reader.failures

    furniture = Furniture(lines)
    return BookLines(Spool(PrintedLine, furniture), [file.path.name for file in files], furniture.printed_pages)


class _BookReader:
    """Counts the pages as it goes. What needs NumPy or PDFium is imported only for files with positions."""

    def __init__(
        self, files: Sequence[SourceFile], options: ReadingOptions, report: Report, read_scans: ReadScans | None
    ) -> None:
        self.pages = self._spreads = self._columns = 0
        self._has_poor_layer = False
        self.failures: list[str] = []
        self._files, self._options, self._report, self._read_scans = files, options, report, read_scans

    def lines(self) -> Iterator[PrintedLine]:
        files = range(len(self._files))
        for is_paged, run in groupby(files, lambda file: self._files[file].format.gives == "pages"):
            if is_paged:
                yield from (line for page in self._pages(list(run)) for line in self._lines_on(page))
            else:
                yield from (line for file in run for line in self._lines_in(file))

    def _lines_in(self, file: int) -> Iterator[PrintedLine]:
        path, format = self._files[file]
        before = self.pages
        self.pages += 1
        for line in LINE_READERS[format.name](path, self._options):
            self.pages = before + line.page
            if self._options.has_page(self.pages):
                yield line._replace(file=file, page=self.pages, spreads=self._spreads) if file else line

    def _pages(self, files: list[int]) -> Iterator[NumberedPage]:
        from importers.paper.pages.paged_files import with_ocr
        from importers.paper.pages.scans.ocr import Ocr

        if self._read_scans and all(self._files[file].format.name in ("pdf", "image") for file in files):
            yield from self._from_workers(files, self._read_scans)
            return
        pages = (page for file in files for page in self._numbered(file, self._options.has_page))
        ocr = Ocr(self._options, self._report)
        yield from with_ocr(self._report.stage("reading pages", pages, step=1), ocr)

    def _from_workers(self, files: list[int], read_scans: ReadScans) -> Iterator[NumberedPage]:
        pages = [page for file in files for page in self._numbered(file, lambda _: False)]
        unread = [(self._files[page.file], page.in_file) for page in pages if page.content is None]
        contents = read_scans(unread, self._options)
        for page in self._report.stage("reading pages", pages, step=1):
            yield page._replace(content=next(contents)) if page.content is None else page

    def _numbered(self, file: int, is_read: Callable[[int], bool]) -> Iterator[NumberedPage]:
        """Give the file's pages that the options ask for. `is_read` is given a page's number in the book."""
        from importers.paper.pages.paged_files import pages_of

        before = self.pages
        contents = pages_of(self._files[file], self._options, lambda number: is_read(before + number))
        for number, content in enumerate(contents, 1):
            self.pages = before + number
            if self._options.has_page(self.pages):
                yield NumberedPage(file, number, self.pages, content)

    def _lines_on(self, page: NumberedPage) -> Iterator[PrintedLine]:
        from importers.paper.pages.layout import lines_of_page

        place, content = f"{self._files[page.file].path.name}, page {page.in_file}", page.content
        if not isinstance(content, Page) or not any(content.lines + (content.facing.lines if content.facing else [])):
            cause = content if isinstance(content, PageError) else "no text was found on the page."
            self.failures.append(f"{place}: {cause}")
            return

        confidences = [word.confidence for line in content.lines for word in line if word.confidence is not None]
        if confidences and mean(confidences) < POOR_OCR:
            self._report.warn(f"{place}: OCR is unsure of most words. Is the page too coarse, or in another language?")
        corrected = corrected_on(self._files[page.file].path, page.in_file, self._options)
        lines, self._columns = list(lines_of_page(content, self._columns)), 0
        if not (content.placing or self._has_poor_layer) and self._files[page.file].format.name == "pdf":
            self._check_text_layer(lines, place)
        for line in with_corrections(lines, corrected):
            self._columns = line.cell.columns if line.cell else self._columns
            spreads = self._spreads + line.spreads
            yield line._replace(file=page.file, page=page.in_book, page_in_file=page.in_file, spreads=spreads)
        self._spreads += bool(content.facing)

    def _check_text_layer(self, lines: list[PrintedLine], place: str) -> None:
        if sum(bool(_GARBLED.search(line.text)) for line in lines) > max(len(lines) / 50, 1):
            self._has_poor_layer = True
            self._report.warn(
                f"{place}: the PDF's text layer has lost letters, or mixes alphabets within words. "
                "Its images may be read better, with --force-ocr."
            )
