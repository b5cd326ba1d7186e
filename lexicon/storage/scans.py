"""Keeping a book's page images, and cutting an entry's region out of one."""

from collections.abc import Container, Mapping, Sequence
from functools import lru_cache
from itertools import count
from pathlib import Path
from typing import IO, Any  # pyvips has no types.

from lexicon.formats import IMAGE_ENDINGS
from lexicon.images import Image, ImageError
from lexicon.images.tiles import QUALITY, cached, local_path
from lexicon.models import Entry, Scan
from lexicon.records import Region

# In shares of the page, around a region, and in pixels across a whole page.
PADDING = 0.008
PAGE_WIDTH = 1800


def scans_among(sources: Sequence[Path]) -> dict[str, Path]:
    """Give each file's scan, by its name. That of a file from an OCR engine is the image of the same name beside it."""
    scans = {}
    for source in sources:
        stems = source.stem, source.name.partition(".")[0]
        endings = [each for ending in IMAGE_ENDINGS for each in (ending, ending.upper())]
        candidates = [source, *(source.with_name(stem + ending) for stem in stems for ending in endings)]
        images = (path for path in candidates if path.suffix.lower() in (".pdf", *IMAGE_ENDINGS) and path.is_file())
        if image := next(images, None):
            scans[source.name] = image
    return scans


def numbered_files(
    files: list[str], kept: dict[int, str], incoming: Mapping[str, str | None], known: Container[int | None]
) -> dict[str, int]:
    """Add the incoming names to the `files` and their scans to those `kept`, and give the number of each.

    No scan is replaced: another file of the same name is `name (2)`. One of the two may lack a scan only if the
    import has entries of that file, whose number is then `known`.
    """
    numbers = {}
    for name, scan in incoming.items():
        stem, dot, ending = name.partition(".")
        for free in (f"{stem} ({times}){dot}{ending}" if times > 1 else name for times in count(1)):
            if free not in files:
                files.append(free)
                number = len(files) - 1
                break
            number = files.index(free)
            if kept.get(number) == scan or (not (scan and number in kept) and number in known):
                break
        numbers[name] = number
        if scan:
            kept[number] = scan
    return numbers


def scanned_regions(entry: Entry) -> list[int]:
    """Give the numbers, from 1, of the entry's regions whose scan is kept."""
    regions = entry.record.printed.regions if entry.record.printed else []
    scans = Scan.objects.filter(dictionary=entry.dictionary_id, number__in={region.file for region in regions})
    kept = set(scans.values_list("number", flat=True))
    return [number for number, region in enumerate(regions, 1) if region.file in kept]


@lru_cache(maxsize=5000)
def pages_of(file: str) -> list[Image]:
    """A file's name in the storage stands for its content, so this is never outdated."""
    from lexicon.images.pixels import sizes_in

    try:
        with local_path(file) as path:
            return [Image("", file, page, *size) for page, size in enumerate(sizes_in(path), 1)]
    except ImageError:
        return []


def region_image(scan: Scan, region: Region) -> IO[bytes] | None:
    """Give the region as a JPEG. There is none if the scan lacks the page."""

    def write(page: Any, path: str) -> None:
        edges = zip(
            region.box, (-PADDING, -PADDING / 2, PADDING, PADDING / 2), (page.width, page.height) * 2, strict=True
        )
        left, top, right, bottom = (round(min(max(edge + pad, 0), 1) * (size - 1)) for edge, pad, size in edges)
        cut = page.crop(left, top, max(right - left, 1), max(bottom - top, 1))
        cut = cut.copy_memory().rot(f"d{-90 * region.turns % 360}")
        cut.resize(min(PAGE_WIDTH / page.width, 1)).jpegsave(path, Q=QUALITY, keep=0)

    try:
        return cached(Image("", str(scan.file.name), region.page), f"{region.box}{region.turns or ''}.jpg", write)
    except ImageError:
        return None
