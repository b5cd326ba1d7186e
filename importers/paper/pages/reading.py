"""All the files of a book as one run of lines, with the pages counted through."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import groupby
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from importers.context import Context, Workers
from importers.paper.pages.lines import Line
from importers.paper.pages.page import Leaf, Page, PageError
from language.errors import InputError
from lexicon.formats import FORMATS, Format

# Each holds a page image in memory.
MOST_WORKERS = 8
POOR_OCR = 0.5
_SCANNED = (FORMATS["pdf"], FORMATS["image"])
# Stands for a page that another worker is to read.
_ELSEWHERE = Page(0, 0, [])


class _Sheet(NamedTuple):
    """One page on its way. `number` counts within its file, and `page` within the book."""

    file: int
    number: int
    page: int
    content: "Future[Page] | Page | PageError"


class BookLines:
    def __init__(self, files: Sequence[tuple[Path, Format]], context: Context) -> None:
        self.pages = 0
        self.failures: list[str] = []
        self._files, self._context = files, context

    def __iter__(self) -> Iterator[Line]:
        numbered = enumerate(self._files)
        for is_paged, files in groupby(numbered, lambda file: file[1][1].gives == "pages"):
            numbers = [number for number, _ in files]
            if is_paged and self._context.workers and all(self._files[each][1] in _SCANNED for each in numbers):
                yield from self._from_workers(numbers, self._context.workers)
            elif is_paged:
                yield from self._from_pages(numbers)
            else:
                yield from (line for number in numbers for line in self._from_text(number))

    def _from_text(self, file: int) -> Iterator[Line]:
        path, known = self._files[file]
        before = self.pages
        self.pages += 1
        for line in known.load().read(path, self._context):
            self.pages = before + line.page
            if self._context.has_page(self.pages):
                yield line._replace(file=file, page=self.pages) if file else line

    def _from_pages(self, files: list[int]) -> Iterator[Line]:
        """Pages that need OCR are read side by side, a few ahead of the one that is wanted."""
        workers = min(os.cpu_count() or 1, MOST_WORKERS)
        waiting: deque[_Sheet] = deque()
        pool = ThreadPoolExecutor(workers)
        try:
            sheets = (sheet for file in files for sheet in self._sheets(file, lambda leaf: _started(leaf, pool)))
            for sheet in self._context.report.stage("reading pages", sheets, step=1):
                waiting.append(sheet)
                if len(waiting) > workers:
                    yield from self._lines(waiting.popleft())
            for sheet in waiting:
                yield from self._lines(sheet)
        finally:
            pool.shutdown(cancel_futures=True)

    def _from_workers(self, files: list[int], workers: Workers) -> Iterator[Line]:
        sheets = [sheet for file in files for sheet in self._sheets(file, lambda _: _ELSEWHERE)]
        wanted = [(*self._files[sheet.file], sheet.number) for sheet in sheets if sheet.content is _ELSEWHERE]
        pages = workers.pages(wanted, self._context)
        for sheet in self._context.report.stage("reading pages", sheets, step=1):
            yield from self._lines(sheet._replace(content=next(pages)) if sheet.content is _ELSEWHERE else sheet)

    def _sheets(self, file: int, start: Callable[[Leaf], "Future[Page] | Page | PageError"]) -> Iterator[_Sheet]:
        path, known = self._files[file]
        leaves: Iterable[Leaf] = known.load().read(path, self._context)
        before = self.pages
        try:
            for leaf in _one_file(leaves, path):
                self.pages += 1
                if self._context.has_page(self.pages):
                    yield _Sheet(file, self.pages - before, self.pages, start(leaf))
        except PageError as error:
            self.pages += 1
            if self._context.has_page(self.pages):
                yield _Sheet(file, self.pages - before, self.pages, error)

    def _lines(self, sheet: _Sheet) -> Iterator[Line]:
        from importers.paper.pages.layout import lines_of_page

        try:
            page = sheet.content.result() if isinstance(sheet.content, Future) else sheet.content
        except PageError as error:
            page = error
        if isinstance(page, PageError) or not any(page.lines):
            cause = page if isinstance(page, PageError) else "no text was found on the page."
            self.failures.append(f"{self._files[sheet.file][0].name}, page {sheet.number}: {cause}")
            return
        confidences = [word.confidence for line in page.lines for word in line if word.confidence is not None]
        if confidences and mean(confidences) < POOR_OCR:
            self._context.report.warn(
                f"{self._files[sheet.file][0].name}, page {sheet.number}: OCR is unsure of most words. "
                "Is the page on its side, upside down, too coarse, or in another language?"
            )
        for line in lines_of_page(page):
            yield line._replace(file=sheet.file, page=sheet.page, page_in_file=sheet.number)

    def check(self, lines: int) -> None:
        """Pages that failed are an error if no other has text, and else warnings."""
        if not lines and self.failures:
            more = f" Nor could {len(self.failures) - 1:,} more be read." if self.failures[1:] else ""
            raise InputError(self.failures[0] + more)
        if not lines and self._context.pages:
            raise InputError(f"There is no text on the pages that --pages names. The book has {self.pages:,}.")
        for failure in self.failures:
            self._context.report.warn(failure)


def _one_file(leaves: Iterable[Leaf], path: Path) -> Iterator[Leaf]:
    """A file that breaks off loses only its own remaining pages."""
    try:
        yield from leaves
    except InputError as error:
        raise PageError(str(error).removeprefix(path.name).lstrip(",: ")) from None


def _started(leaf: Leaf, pool: ThreadPoolExecutor) -> "Future[Page] | Page | PageError":
    try:
        page = leaf()
    except PageError as error:
        return error
    return page if isinstance(page, Page) else pool.submit(page)
