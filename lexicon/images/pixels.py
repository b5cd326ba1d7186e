"""Opening an image with libvips, which streams it. Pillow and PDFium open what libvips cannot."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pypdfium2 as pdfium
import pyvips

from lexicon.images import ImageError
from lexicon.images.opening import DAMAGE, DAMAGED, open_image, page_frames

# libvips streams an image, and the others hold it whole.
MOST_PIXELS, MOST_PIXELS_HELD = 500_000_000, 125_000_000
MOST_PAGES = 5000
PDF_DOTS_PER_POINT, LONGEST_PDF_SIDE = 300 / 72, 5000
_LOADERS = {"JPEG": "jpegload", "MPO": "jpegload", "PNG": "pngload", "TIFF": "tiffload", "WEBP": "webpload"}
_ORIENTATION = 0x0112

# PDFium must not be used by two threads at once.
_PDFIUM = threading.Lock()
pyvips.cache_set_max(0)


@contextmanager
def decoding() -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise ImageError("the image is missing.") from None
    except (*DAMAGE, pyvips.Error, pdfium.PdfiumError):
        raise ImageError(DAMAGED) from None


def sizes_in(path: Path) -> list[tuple[int, int]]:
    """Give the width and height of each page, when it is upright."""
    with decoding():
        if path.suffix.lower() == ".pdf":
            with _PDFIUM, pdfium.PdfDocument(path) as document:
                return [_pixels_of(*document.get_page_size(index)) for index in range(len(document))]
        with open_image(path) as image:
            sizes = []
            for frame in page_frames(image)[:MOST_PAGES]:
                image.seek(frame)
                limit = MOST_PIXELS if image.format in _LOADERS else MOST_PIXELS_HELD
                if image.width * image.height > limit:
                    raise ImageError(f"it has {image.width:,} × {image.height:,} pixels, and the limit is {limit:,}.")
                # Pillow gives the size of a TIFF as it is when upright.
                is_turned = image.format in ("JPEG", "MPO") and image.getexif().get(_ORIENTATION, 1) > 4
                sizes.append((image.height, image.width) if is_turned else image.size)
            return sizes


def _pixels_of(width: float, height: float) -> tuple[int, int]:
    scale = min(PDF_DOTS_PER_POINT, LONGEST_PDF_SIDE / max(width, height, 1))
    return max(round(width * scale), 1), max(round(height * scale), 1)


def opened(path: Path, page: int) -> pyvips.Image:
    """Give the page upright, in 8 bits, on white. It can be read once, from top to bottom. Call it while `decoding`."""
    if path.suffix.lower() == ".pdf":
        with _PDFIUM, pdfium.PdfDocument(path) as document:
            sheet = document[page - 1]
            width, height = _pixels_of(*sheet.get_size())
            pixels = sheet.render(scale=width / sheet.get_width()).to_pil().convert("RGB")
        return pyvips.Image.new_from_array(pixels).gravity("north-west", width, height, extend="white")

    with open_image(path) as header:
        if header.format not in _LOADERS:
            return pyvips.Image.new_from_array(header.convert("RGB"))
        options = {"fail_on": "truncated"} | (
            {"page": page_frames(header)[page - 1]} if header.format == "TIFF" else {}
        )
        load, can_turn = getattr(pyvips.Image, _LOADERS[header.format]), header.format in ("JPEG", "MPO", "TIFF")
    image = load(str(path), access="sequential", **options)
    if can_turn and image.get_typeof("orientation") and image.get("orientation") > 1:
        image = load(str(path), **options).autorot()
    image = image.colourspace("b-w" if image.bands < 3 else "srgb")
    return image.flatten(background=255) if image.hasalpha() else image


def check(path: Path, page: int) -> None:
    """Decode the page to its end. A PDF's pages are rendered only when they are asked for."""
    if path.suffix.lower() != ".pdf":
        with decoding():
            opened(path, page).avg()
