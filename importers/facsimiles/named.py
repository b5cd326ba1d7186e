"""The images that a transcription names for its pages."""

from pathlib import Path

from corpus.records.facsimiles import Facsimile, Page
from importers.files.folders import file_within
from importers.options import TextOptions
from lexicon.images import Image, host_of
from lexicon.images.storing import store_images


def facsimile_of(labels: list[str], names: list[str], path: Path, options: TextOptions) -> Facsimile | None:
    """An image is a file in the transcription's folder or below, or a web address. With none, there is no facsimile."""
    files = [file_within(path.parent, name) if name else None for name in names]
    if missing := [name for name, file in zip(names, files, strict=True) if name and not file and not host_of(name)]:
        options.report.warn(f"{path.name}: {len(missing)} of the page images are not beside it, such as {missing[0]}.")
    if not any(files) and not any(map(host_of, names)):
        return None
    images = [
        store_images(file, name, options.report.warn)[0] if file else Image(name, url=name if host_of(name) else "")
        for name, file in options.report.stage("reading the images", zip(names, files, strict=True), 1)
    ]
    return Facsimile([Page(str(number), *pair) for number, pair in enumerate(zip(images, labels, strict=True), 1)])
