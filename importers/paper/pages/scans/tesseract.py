"""The Tesseract program: what it has installed, and its reading of an image."""

import os
import re
import shutil
import subprocess
from pathlib import Path
from typing import NamedTuple

from importers.paper.pages.ocr_files.hocr import page_elements, page_of
from importers.paper.pages.page import PageError, PrintedWord
from importers.paper.pages.scans.letters.traineddata import Stock, stock_in
from importers.paper.pages.scans.pixels import Pixels
from language.errors import InputError

SECONDS_PER_PAGE = 600
# Tesseract's numbers for its ways of finding lines.
WHOLE_PAGE, ONE_BLOCK = "3", "6"


class Installation(NamedTuple):
    version: str
    folder: Path
    languages: set[str]

    def stock(self, language: str) -> Stock | None:
        """Lines that run down the page are left to the program."""
        return None if language.endswith("_vert") else stock_in(self.folder / f"{language}.traineddata")


def installation() -> Installation:
    if not shutil.which("tesseract"):
        raise InputError("this is a scan, and reading it needs Tesseract 5. Install it, and put it on the PATH.")
    heading, *languages = _run(["--list-langs"]).splitlines() or [""]
    folder = re.search('"(.*)"', heading)
    return Installation(
        _run(["--version"]).partition("\n")[0], Path(folder[1] if folder else ""), {*languages} - {"osd"}
    )


def lines_in(pixels: Pixels, languages: list[str], layout: str) -> list[list[PrintedWord]]:
    height, width = pixels.shape
    image = b"P5 %d %d 255\n" % (width, height) + pixels.tobytes()
    options = ["-l", "+".join(languages), "--psm", layout, "--dpi", "300", "-c", "tessedit_create_hocr=1"]
    pages = map(page_of, page_elements([_run(["stdin", "stdout", *options], image)]))
    return [line for page in pages for line in page.lines if line]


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
