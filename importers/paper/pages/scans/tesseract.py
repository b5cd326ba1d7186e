"""Reading a page image with Tesseract. Each result is kept on disk, so a stopped run goes on where it was."""

import hashlib
import os
import shutil
import subprocess
import tempfile
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import icu
import msgspec
import platformdirs

from importers.options import ReadingOptions
from importers.paper.pages.ocr_files.hocr import page_elements, page_of
from importers.paper.pages.page import Page, PageError, PageImage
from importers.paper.pages.scans import images, pdf
from importers.paper.pages.scans.pixels import Pixels
from importers.paper.pages.scans.stroke_weight import with_bold
from importers.report import Report
from language.errors import InputError

SECONDS_PER_PAGE = 600
# Raise this when a change here would give another result for the same image.
CACHE_VERSION = 1
# Tesseract's names, where they are not those of ISO 639-3.
_MODELS = {"zho": "chi_sim", "nob": "nor", "nno": "nor"}


class _Settings(NamedTuple):
    languages: str
    version: str


class Tesseract:
    """Reads the page images of one run. The program is looked for when the first page needs it."""

    def __init__(self, options: ReadingOptions, report: Report) -> None:
        self._options, self._report = options, report
        self._settings: _Settings | None = None

    def read(self, image: PageImage) -> Page:
        with ThreadPoolExecutor(1) as pool:
            page = self.start(image, pool)
        return page.result() if isinstance(page, Future) else page

    def start(self, image: PageImage, pool: Executor) -> Page | Future[Page]:
        """Give the page from the cache, or start its OCR. It is rendered here, since PDFium is for one thread only."""
        if not self._settings:
            self._settings = _settings(self._options, self._report, f"{image.path.name}, page {image.number}")
        cached = _cache_file(image, self._settings)
        try:
            return msgspec.json.decode(cached.read_bytes(), type=Page)
        except (OSError, msgspec.DecodeError):
            pixels = pdf.pixels_of(image) if image.is_pdf else images.pixels_of(image)
            return pool.submit(_recognise, pixels, self._settings.languages, cached)


def _cache_file(image: PageImage, settings: _Settings) -> Path:
    status = image.path.stat()
    digest = _digest(image.path, status.st_size, status.st_mtime_ns)
    key = f"{CACHE_VERSION} {digest} {image.number} {settings.languages} {settings.version}"
    return cache_folder() / f"{hashlib.sha256(key.encode()).hexdigest()}.json"


@lru_cache(4)
def _digest(path: Path, size: int, changed: int) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def cache_folder() -> Path:
    home = os.environ.get("LEMMARY_HOME")
    return (
        Path(home).expanduser() / "cache" if home else platformdirs.user_cache_path("lemmary", appauthor=False)
    ) / "ocr"


def _settings(options: ReadingOptions, report: Report, place: str) -> _Settings:
    if not shutil.which("tesseract"):
        raise InputError(
            f"{place}: this is a scan, and reading it needs Tesseract 5. Install it, and put it on the PATH."
        )
    installed = set(_run(["--list-langs"]).splitlines()[1:]) - {"osd"}
    codes = [icu.Locale(tag).getISO3Language() for tag in options.languages]
    wanted = (
        options.profile.ocr_language.split("+")
        if options.profile.ocr_language
        else [_MODELS.get(code, code) for code in codes]
    )
    wanted = list(dict.fromkeys(filter(None, wanted))) or ["eng"]

    usable = [language for language in wanted if language in installed]
    missing = " or ".join(f'"{language}"' for language in wanted if language not in installed)
    if missing and (options.profile.ocr_language or not usable):
        raise InputError(
            f"{place}: Tesseract has no language {missing}. Install its data, or choose with --ocr-language "
            f"among: {', '.join(sorted(installed)) or 'none installed'}."
        )
    if missing or not (options.languages or options.profile.ocr_language):
        report.warn(f"{place}: the scans are read as {'+'.join(usable)}. Choose better with --ocr-language.")
    return _Settings("+".join(usable), _run(["--version"]).partition("\n")[0])


def _recognise(pixels: Pixels, languages: str, cached: Path) -> Page:
    height, width = pixels.shape
    image = b"P5 %d %d 255\n" % (width, height) + pixels.tobytes()
    hocr = _run(["stdin", "stdout", "-l", languages, "-c", "tessedit_create_hocr=1"], image)
    page = with_bold(next(map(page_of, page_elements([hocr])), Page(width, height, [])), pixels)

    cached.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile(dir=cached.parent, suffix=".part", delete=False) as file:
        file.write(msgspec.json.encode(page))
    Path(file.name).replace(cached)
    return page


def _run(arguments: list[str], image: bytes = b"") -> str:
    """Tesseract's own threads only slow it down when pages are read side by side."""
    environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
    try:
        done = subprocess.run(
            ["tesseract", *arguments],
            input=image,
            capture_output=True,
            env=environment,
            timeout=SECONDS_PER_PAGE,
            check=True,
        )
    except subprocess.TimeoutExpired:
        raise PageError(f"Tesseract did not finish within {SECONDS_PER_PAGE} seconds.") from None
    except subprocess.CalledProcessError as error:
        raise PageError(f"Tesseract failed: {' '.join(error.stderr.decode(errors='replace').split())[-200:]}") from None
    return done.stdout.decode(errors="replace")
