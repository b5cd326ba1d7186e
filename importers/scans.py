"""Keeping a book's page images, and cutting an entry's region out of one."""

import hashlib
import io
import threading
from collections.abc import Sequence
from pathlib import Path
from typing import IO

from django.core.files import File
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from importers.formats import IMAGE_ENDINGS
from importers.pages.page import PageError
from lexicon.models import Dictionary, Entry, Scan
from lexicon.records import Region

# In shares of the page, around a region, and in pixels across a whole page.
PADDING = 0.008
PAGE_WIDTH = 1800

# PDFium must not be used by two threads at once.
_PDFIUM = threading.Lock()


def keep_scans(dictionary: Dictionary, sources: Sequence[Path]) -> None:
    """For a file from an OCR engine, the image of the same name beside it is kept."""
    for source in sources:
        stem = source.name.partition(".")[0]
        candidates = [
            source,
            *(source.with_name(name + ending) for name in (source.stem, stem) for ending in IMAGE_ENDINGS),
        ]
        image = next(
            (path for path in candidates if path.suffix.lower() in (".pdf", *IMAGE_ENDINGS) and path.is_file()), None
        )
        if image:
            with image.open("rb") as file:
                name = f"scans/{hashlib.file_digest(file, 'sha256').hexdigest()}{image.suffix.lower()}"
                name = name if default_storage.exists(name) else default_storage.save(name, File(file))
            Scan.objects.update_or_create(
                dictionary=dictionary, number=dictionary.files.index(source.name), defaults={"file": name}
            )


def scanned_regions(entry: Entry) -> list[int]:
    """Give the numbers, from 1, of the entry's regions whose scan is kept."""
    regions = entry.record.printed.regions if entry.record.printed else []
    scans = Scan.objects.filter(dictionary=entry.dictionary_id, number__in={region.file for region in regions})
    kept = set(scans.values_list("number", flat=True))
    return [number for number, region in enumerate(regions, 1) if region.file in kept]


def region_image(scan: Scan, region: Region) -> IO[bytes] | None:
    """Give the region as a JPEG, which is made once and then kept. There is none if the scan lacks the page."""
    from pypdfium2 import PdfiumError

    name = f"cache/regions/{hashlib.sha256(f'{scan.file.name} {region.page} {region.box}'.encode()).hexdigest()}.jpg"
    if not default_storage.exists(name):
        try:
            name = default_storage.save(name, ContentFile(_cut_out(scan, region)))
        except (PdfiumError, PageError, FileNotFoundError):
            return None
    return default_storage.open(name)


def _cut_out(scan: Scan, region: Region) -> bytes:
    import PIL.Image
    import pypdfium2 as pdfium

    from importers.pages.images import FORMATS, pixels_of

    with scan.file.open("rb") as file:
        if str(scan.file.name).endswith(".pdf"):
            with _PDFIUM, pdfium.PdfDocument(file.file) as document:
                sheet = document[region.page - 1]
                page = sheet.render(scale=PAGE_WIDTH * 1.4 / max(sheet.get_size())).to_pil().convert("RGB")
        else:
            page = PIL.Image.fromarray(pixels_of(PIL.Image.open(file, formats=FORMATS), region.page))
            page.thumbnail((PAGE_WIDTH, 4 * PAGE_WIDTH))

    edges = zip(region.box, (-PADDING, -PADDING / 2, PADDING, PADDING / 2), page.size * 2, strict=True)
    left, top, right, bottom = (round(min(max(edge + padding, 0), 1) * size) for edge, padding, size in edges)
    page.crop((left, top, max(right, left + 1), max(bottom, top + 1))).save(content := io.BytesIO(), "JPEG", quality=80)
    return content.getvalue()
