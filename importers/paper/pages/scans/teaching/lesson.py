"""From pages with corrected lines to what a model keeps of them."""

from collections.abc import Sequence
from typing import NamedTuple
from unicodedata import category

from msgspec.structs import replace

from importers.lettering import Lettering
from importers.options import ReadingOptions
from importers.paper.pages.page import PageError, PageImage
from importers.paper.pages.scans.faces.learning import learned_faces
from importers.paper.pages.scans.languages import package_for_script
from importers.paper.pages.scans.leaves import upright_leaves
from importers.paper.pages.scans.letters.storing import with_reader
from importers.paper.pages.scans.ocr import languages_for, pixels_of
from importers.paper.pages.scans.recognising import Recogniser, recogniser_for
from importers.paper.pages.scans.teaching import bases
from importers.paper.pages.scans.teaching.course import Course
from importers.paper.pages.scans.teaching.examples import (
    Example,
    KnownLine,
    PairedPage,
    TaughtPage,
    examples_in,
    paired,
)
from importers.paper.pages.scans.tesseract import Installation
from importers.report import Report
from language.errors import InputError
from language.text.words import share_from_the_right

FEWEST_LINES = 10
MOST_PAGES = 50
# One line in so many is held out, until the trained networks have been tried on it.
HELD_OUT = 8
# A page on which less of the transcript is found has another's.
LEAST_FOUND = 0.3
WELL_FOUND = 0.8


class Transcribed(NamedTuple):
    image: PageImage
    lines: list[KnownLine]


class Lesson(NamedTuple):
    """`before` and `after` are the shares of characters that were right in the lines that were held out."""

    lettering: Lettering
    lines: int
    held_out: int
    before: float
    after: float
    new_letters: list[str]

    def in_sentences(self) -> list[str]:
        base = "+".join(self.lettering.languages)
        said = [
            f"Lines learned from: {self.lines:,}",
            f"Characters right in {self.held_out:,} lines held out: {self.before:.1%} with Tesseract's {base}, "
            f"{self.after:.1%} once taught.",
        ]
        if not self.lettering.networks:
            return [*said, "Teaching did not help, so only the type and the words are kept. Correct more lines."]
        shown = [f"◌{letter}" if category(letter)[0] == "M" else letter for letter in self.new_letters]
        return [*said, f"New letters: {' '.join(shown)}"] if shown else said


def taught(transcribed: Sequence[Transcribed], options: ReadingOptions, report: Report) -> Lesson:
    if len(transcribed) > MOST_PAGES:
        raise InputError(f"There are over {MOST_PAGES} pages to learn from. Two to ten are enough.")
    texts = [line.text for page in transcribed for line in page.lines]
    installed, asked = languages_for(replace(options, lettering=None), Report(), _name(transcribed[0].image))
    candidates = _candidates(texts, asked, installed, report)
    stock = recogniser_for(bases.chosen(candidates), installed, None)
    pages = [_prepared(page, stock) for page in report.stage("preparing pages", transcribed, step=1)]

    lettering, first = _in_their_direction(pages, stock, texts)
    examples = _enough_examples(first)
    held_out = examples[HELD_OUT // 2 :: HELD_OUT]
    lettering = replace(lettering, languages=bases.chosen(candidates, held_out))
    stock = recogniser_for(lettering.languages, installed, lettering)

    course = Course(stock, pages, {example.key for example in held_out})
    before, after = course.run(report)
    final = [paired(page, course.recogniser if after > before else stock) for page in pages]
    report.warnings += [
        f"{page.page.name}: only {page.share_found:.0%} of the transcript was found on the page."
        for page in final
        if page.share_found < WELL_FOUND
    ]
    lettering = replace(
        lettering, words=course.words(), faces=learned_faces([page.faces() for page in final if page.read])
    )
    lettering = with_reader(lettering, course.reader) if after > before else lettering
    return Lesson(lettering, len(examples_in(final)), len(held_out), before, after, course.new_letters())


def _name(image: PageImage) -> str:
    return f"{image.path.name}, page {image.number}"


def _candidates(texts: list[str], asked: list[str], installed: Installation, report: Report) -> bases.Candidates:
    candidates = bases.candidates_for(texts, asked, installed)
    lacking = [script for script, stocks in candidates.items() if not stocks]
    packages = " and ".join(filter(None, map(package_for_script, lacking)))
    advice = f"Install the package {packages}." if packages else "Tesseract has none for it."
    if len(lacking) == len(candidates):
        raise InputError(f"No language of Tesseract's that can be taught has the transcripts' script. {advice}")
    if lacking:
        report.warn(f"The letters in the script {' and '.join(lacking)} are learned from nothing. {advice}")
    return candidates


def _prepared(page: Transcribed, stock: Recogniser) -> TaughtPage:
    try:
        return TaughtPage(_name(page.image), upright_leaves(pixels_of(page.image), stock.reader), page.lines)
    except PageError as error:
        raise InputError(f"{_name(page.image)}: {error}") from None


def _in_their_direction(
    pages: list[TaughtPage], stock: Recogniser, texts: list[str]
) -> tuple[Lettering, list[PairedPage]]:
    """A book with words from the right may be read from either side. The one is taken that fits the transcripts."""
    directions = (False, True) if share_from_the_right("".join(texts)) else (False,)
    letterings = [Lettering(stock.languages, direction, [], {}) for direction in directions]
    tried = [(each, [paired(page, stock._replace(lettering=each)) for page in pages]) for each in letterings]
    return max(tried, key=lambda own: sum(1 - pair.distance for page in own[1] for pair in page.pairs))


def _enough_examples(pages: list[PairedPage]) -> list[Example]:
    for page in pages:
        if page.share_found < LEAST_FOUND:
            raise InputError(
                f"{page.page.name}: only {page.share_found:.0%} of the transcript was found on the page. "
                "Is it this page's, with a printed line on each line?"
            )
    examples = examples_in(pages)
    if len(examples) < FEWEST_LINES:
        raise InputError(f"Only {len(examples)} corrected lines were found, and learning needs {FEWEST_LINES}.")
    return examples
