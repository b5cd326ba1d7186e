"""A folder of page images, or one file of them. ALTO or PAGE of the same name beside an image is its text."""

from collections.abc import Sequence
from pathlib import Path

from corpus.records import Line, Work
from corpus.records.facsimiles import Facsimile, Page
from importers.context import Context
from importers.files.recognising import recognise
from importers.paper.pages.page import PageError
from importers.profiles.loading import load_profile
from importers.texts.options import TextOptions
from language.errors import InputError
from language.text.words import normal
from lexicon.formats import FORMATS, IMAGE_ENDINGS
from lexicon.images.storing import keep_images
from lexicon.records import Header

SCANS = (*IMAGE_ENDINGS, ".pdf")


def read(paths: Sequence[Path], options: TextOptions) -> Work:
    work = Work("", "", levels=["page", "line"])
    work.facsimile = facsimile = Facsimile([])
    for path in options.report.stage("reading the images", paths, 1):
        images = keep_images(path, path.name, options.report)
        for image in images:
            label = str(image.page) if len(images) > 1 else normal(path.stem)
            facsimile.pages.append(Page(normal(path.name) + f"#{image.page}" * (image.page > 1), image, label))
        if len(images) == 1 and (text := path.with_suffix(".xml")).is_file():
            add_text(work, len(facsimile.pages), text, options)
    return work


def add_text(work: Work, number: int, path: Path, options: TextOptions) -> bool:
    """Add the lines of an OCR file to the work, as the page of this number. Tell whether there were any."""
    context = Context(load_profile(), Header(), options.report)
    try:
        if (known := recognise(path)) not in (FORMATS["alto"], FORMATS["page"], FORMATS["hocr"]):
            return False
        rows = [words for leaf in known.load().read(path, context) for words in leaf().lines if words]
    except (InputError, PageError) as error:
        options.report.warn(f"Page {number} has no text: {error}")
        return False
    for place, words in enumerate(rows, 1):
        text = "".join(" " * (not word.attached and word.text not in ",.;:!?") + word.text for word in words)
        work.lines.append(Line(f"{number}.{place}", normal(text.strip()), str(number), page=number))
    return bool(rows)
