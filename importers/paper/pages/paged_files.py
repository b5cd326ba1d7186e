"""The pages of files with positions, in their order. Those that are only images go through OCR."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from importers.files.recognising import SourceFile
from importers.options import ReadingOptions
from importers.paper.pages.ocr_files import abbyy, alto, hocr, page_xml
from importers.paper.pages.page import IsWanted, NumberedPage, Page, PageError, PageImage, SourcePage
from importers.paper.pages.scans import images, pdf
from importers.paper.pages.scans.ocr import Ocr
from importers.paper.pages.scans.vision.second_reading import SecondReading
from language.errors import InputError

# Each holds a page image in memory.
MOST_THREADS = 8

PAGE_READERS: dict[str, Callable[[Path, ReadingOptions, IsWanted], Iterator[SourcePage]]] = {
    "abbyy": abbyy.read,
    "alto": alto.read,
    "hocr": hocr.read,
    "image": images.read,
    "page": page_xml.read,
    "pdf": pdf.read,
}


def pages_of(file: SourceFile, options: ReadingOptions, is_wanted: IsWanted) -> Iterator[SourcePage]:
    """A file that breaks off loses only its own remaining pages, for which one error stands."""
    try:
        yield from PAGE_READERS[file.format.name](file.path, options, is_wanted)
    except PageError as error:
        yield error
    except InputError as error:
        yield PageError(str(error).removeprefix(file.path.name).lstrip(",: "))


def with_ocr(pages: Iterable[NumberedPage], ocr: Ocr) -> Iterator[NumberedPage]:
    """Images are read side by side, a few ahead of the page that is given."""
    threads = min(os.cpu_count() or 1, MOST_THREADS)
    waiting: deque[tuple[NumberedPage, SourcePage | Future[Page]]] = deque()
    pool, second = ThreadPoolExecutor(threads), SecondReading(ocr.options, ocr.report)
    try:
        for page in pages:
            waiting.append((page, _started(page.content, ocr, second, pool)))
            if len(waiting) > threads:
                yield _finished(*waiting.popleft())
        for page, started in waiting:
            yield _finished(page, started)
        second.warn_if_unused()
    finally:
        second.stop()
        pool.shutdown(cancel_futures=True)


def _started(
    content: SourcePage, ocr: Ocr, second: SecondReading, pool: ThreadPoolExecutor
) -> SourcePage | Future[Page]:
    try:
        return ocr.start(content, pool, second.of(content)) if isinstance(content, PageImage) else content
    except PageError as error:
        return error


def _finished(page: NumberedPage, started: SourcePage | Future[Page]) -> NumberedPage:
    try:
        return page._replace(content=started.result() if isinstance(started, Future) else started)
    except PageError as error:
        return page._replace(content=error)
