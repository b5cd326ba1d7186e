"""Reading the page images of a run. Each result is kept on disk, so a stopped run goes on where it was."""

import hashlib
import os
from collections.abc import Callable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from pathlib import Path

import msgspec
import platformdirs

from importers.options import ReadingOptions
from importers.paper.pages.corrections import digest_of
from importers.paper.pages.page import Page, PageImage
from importers.paper.pages.scans import images, languages, pdf
from importers.paper.pages.scans.caching import keep, kept
from importers.paper.pages.scans.pixels import Pixels
from importers.paper.pages.scans.recognising import Recogniser, recognised, recogniser_for
from importers.paper.pages.scans.tesseract import Installation, installation
from importers.report import Report
from language.errors import InputError

# Raise this when a change to the reading of scans would give another result for the same image.
CACHE_VERSION = 2

# It improves on a page that was read from these pixels. What it gives is not kept here.
Revise = Callable[[Page, Pixels], Page]


class Ocr:
    """Tesseract is looked for when the first page needs it."""

    def __init__(self, options: ReadingOptions, report: Report) -> None:
        self.options, self.report = options, report
        self._recogniser: Recogniser | None = None
        self._settings = ""

    def read(self, image: PageImage, revise: Revise | None = None) -> Page:
        with ThreadPoolExecutor(1) as pool:
            page = self.start(image, pool, revise)
        return page.result() if isinstance(page, Future) else page

    def start(self, image: PageImage, pool: Executor, revise: Revise | None = None) -> Page | Future[Page]:
        """Give the page from the cache, or start its OCR. It is rendered here, since PDFium is for one thread only."""
        recogniser = self._recogniser or self._set_up(f"{image.path.name}, page {image.number}")
        key = f"{CACHE_VERSION} {digest_of(image.path)} {image.number} {self._settings}"
        cached = cache_folder() / f"{hashlib.sha256(key.encode()).hexdigest()}.json"
        page = kept(cached, Page)
        if not revise:
            return page or pool.submit(_recognise, pixels_of(image), recogniser, cached)
        pixels = pixels_of(image)
        return pool.submit(lambda: revise(page or _recognise(pixels, recogniser, cached), pixels))

    def _set_up(self, place: str) -> Recogniser:
        installed, names = languages_for(self.options, self.report, place)
        lettering = self.options.lettering
        self._settings = f"{names} {installed.version} {hashlib.sha256(msgspec.json.encode(lettering)).hexdigest()}"
        self._recogniser = recogniser_for(names, installed, lettering)
        return self._recogniser


def languages_for(options: ReadingOptions, report: Report, place: str) -> tuple[Installation, list[str]]:
    """A model has chosen its own, and they go before any other."""
    names = "+".join(options.lettering.languages) if options.lettering else options.profile.ocr_language
    try:
        installed = installation()
        if names:
            return installed, languages.named(names, installed.languages)
        chosen, note = languages.chosen(options.languages, installed.languages)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    if note:
        report.warn(f"{place}: {note}")
    return installed, chosen


def pixels_of(image: PageImage) -> Pixels:
    return pdf.pixels_of(image) if image.is_pdf else images.pixels_of(image)


def cache_folder() -> Path:
    home = os.environ.get("LEMMARY_HOME")
    return (
        Path(home).expanduser() / "cache" if home else platformdirs.user_cache_path("lemmary", appauthor=False)
    ) / "ocr"


def _recognise(pixels: Pixels, recogniser: Recogniser, cached: Path) -> Page:
    page = recognised(pixels, recogniser)
    keep(cached, page)
    return page
