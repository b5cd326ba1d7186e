"""One page image read into words with their type."""

from typing import NamedTuple

from importers.lettering import Lettering
from importers.paper.pages.page import Page
from importers.paper.pages.scans import tesseract
from importers.paper.pages.scans.leaves import Leaf, upright_leaves
from importers.paper.pages.scans.leftovers import is_small_print, with_the_rest
from importers.paper.pages.scans.letters.decoding import Vocabulary
from importers.paper.pages.scans.letters.reader import Reader, reader_of
from importers.paper.pages.scans.letters.storing import reader_in
from importers.paper.pages.scans.letters.words import ReadLine, is_from_the_right, read_strips
from importers.paper.pages.scans.pixels import Pixels
from importers.paper.pages.scans.printed_words import printed_lines

# A line that is read with less confidence is shown to Tesseract too.
DOUBTFUL = 0.7
# A doubtful line of no more characters is a speck, unless it has a digit.
LONGEST_SPECK = 2


class Recogniser(NamedTuple):
    """There is no `stock` reader if one of the languages has a network of an unusual design.

    It tells which way is up even where the `reader` is a taught one, which is too sure of what it cannot read.
    """

    languages: list[str]
    stock: Reader | None
    reader: Reader | None
    vocabulary: Vocabulary
    lettering: Lettering | None


def recogniser_for(languages: list[str], installed: tesseract.Installation, lettering: Lettering | None) -> Recogniser:
    stocks = [stock for stock in map(installed.stock, languages) if stock]
    stock = reader_of(stocks) if len(stocks) == len(languages) else None
    reader = reader_in(lettering) if lettering and lettering.networks else stock
    vocabulary = Vocabulary(
        [stock.words for stock in stocks],
        lettering.words if lettering else (),
        reader.spelled.values() if reader else (),
    )
    return Recogniser(languages, stock, reader, vocabulary, lettering)


def recognised(pixels: Pixels, recogniser: Recogniser) -> Page:
    first, *facing = (_page(leaf, recogniser) for leaf in upright_leaves(pixels, recogniser.stock))
    return first._replace(facing=facing[0]) if facing else first


def read_leaf(leaf: Leaf, recogniser: Recogniser) -> list[ReadLine]:
    if not recogniser.reader:
        return []
    from_the_right = recogniser.lettering.from_the_right if recogniser.lettering else None
    lines = read_strips(leaf.strips, recogniser.reader, recogniser.vocabulary, from_the_right)
    return [line for line in lines if not _is_speck(line)]


def _is_speck(line: ReadLine) -> bool:
    is_short = len(line.text.replace(" ", "")) <= LONGEST_SPECK and not any(map(str.isdigit, line.text))
    return not line.words or (is_short and (line.confidence < DOUBTFUL or not any(map(str.isalpha, line.text))))


def _page(leaf: Leaf, recogniser: Recogniser) -> Page:
    height, width = leaf.sheet.pixels.shape
    placing = tuple((leaf.sheet.placing[:2] * [width, height, 1]).ravel().tolist())
    page = Page(width, height, [], tuple(leaf.cleaned.rules), placing)
    if not recogniser.reader:
        return page._replace(lines=tesseract.lines_in(leaf.sheet.pixels, recogniser.languages, tesseract.WHOLE_PAGE))

    read, lettering = read_leaf(leaf, recogniser), recogniser.lettering
    # Tesseract knows none of the letters that a reader has been taught.
    settled = [line.strip for line in read if recogniser.reader.is_taught or line.confidence >= DOUBTFUL]
    settled = [strip for strip in settled if not is_small_print(strip)]
    lines = with_the_rest(leaf, list(printed_lines(read, lettering)) if read else [], settled, recogniser.languages)
    text = "".join(word.text for line in lines for word in line)
    from_the_right = lettering.from_the_right if lettering else is_from_the_right(text, leaf.strips)
    return page._replace(lines=lines, from_the_right=from_the_right)
