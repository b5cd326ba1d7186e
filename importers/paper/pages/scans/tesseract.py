"""Reading a page image with Tesseract. Each result is kept on disk, so a stopped run goes on where it was."""

import hashlib
import os
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from functools import lru_cache, partial
from pathlib import Path

import icu
import msgspec
import platformdirs

from importers.context import Context
from importers.paper.pages.ocr_files.hocr import page_elements, page_of
from importers.paper.pages.page import Page, PageError
from importers.paper.pages.scans.stroke_weight import Pixels, with_bold
from language.errors import InputError

# An A3 sheet at 800 dots an inch. Tesseract itself takes no side over 32,767.
MOST_PIXELS = 125_000_000
LONGEST_SIDE = 32_000
SECONDS_PER_PAGE = 600
# Raise this when a change here would give another result for the same image.
CACHE_VERSION = 1
# Tesseract's names, where they are not those of ISO 639-3.
_MODELS = {"zho": "chi_sim", "nob": "nor", "nno": "nor"}


def check_size(width: float, height: float) -> None:
    if width * height > MOST_PIXELS or max(width, height) > LONGEST_SIDE:
        raise PageError(
            f"the image has {width:,.0f} × {height:,.0f} pixels, and the limit is {MOST_PIXELS:,}. "
            "Scale it down to 300-600 dpi."
        )


class Tesseract:
    """Reads the images of one file."""

    def __init__(self, path: Path, context: Context) -> None:
        self._path, self._context = path, context

    def page(self, number: int, render: Callable[[], Pixels]) -> Page | Callable[[], Page]:
        """Give the page from the cache, or else the work of reading it."""
        if self._context.ocr is None:
            self._context.ocr = _settings(self._context, f"{self._path.name}, page {number}")
        languages, version = self._context.ocr
        digest = _digest(self._path, self._path.stat().st_size, self._path.stat().st_mtime_ns)
        key = hashlib.sha256(f"{CACHE_VERSION} {digest} {number} {languages} {version}".encode()).hexdigest()
        cached = cache_folder() / f"{key}.json"
        try:
            return msgspec.json.decode(cached.read_bytes(), type=Page)
        except (OSError, msgspec.DecodeError):
            return partial(_recognise, render(), languages, cached)


@lru_cache(4)
def _digest(path: Path, size: int, changed: int) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def cache_folder() -> Path:
    home = os.environ.get("LEMMARY_HOME")
    return (
        Path(home).expanduser() / "cache" if home else platformdirs.user_cache_path("lemmary", appauthor=False)
    ) / "ocr"


def _settings(context: Context, place: str) -> tuple[str, str]:
    """Give the languages to read in, and Tesseract's version."""
    if not shutil.which("tesseract"):
        raise InputError(
            f"{place}: this is a scan, and reading it needs Tesseract 5. Install it, and put it on the PATH."
        )
    installed = set(_run(["--list-langs"]).splitlines()[1:]) - {"osd"}
    codes = [icu.Locale(tag).getISO3Language() for tag in context.languages]
    wanted = (
        context.profile.ocr_language.split("+")
        if context.profile.ocr_language
        else [_MODELS.get(code, code) for code in codes]
    )
    wanted = list(dict.fromkeys(filter(None, wanted))) or ["eng"]

    usable = [language for language in wanted if language in installed]
    missing = " or ".join(f'"{language}"' for language in wanted if language not in installed)
    if missing and (context.profile.ocr_language or not usable):
        raise InputError(
            f"{place}: Tesseract has no language {missing}. Install its data, or choose with --ocr-language "
            f"among: {', '.join(sorted(installed)) or 'none installed'}."
        )
    if missing or not (context.languages or context.profile.ocr_language):
        context.report.warn(f"{place}: the scans are read as {'+'.join(usable)}. Choose better with --ocr-language.")
    return "+".join(usable), _run(["--version"]).partition("\n")[0]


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
