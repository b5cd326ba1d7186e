"""One page image read into words with their type."""

from collections.abc import Iterator
from typing import NamedTuple

import regex

from importers.lettering import Lettering
from importers.paper.pages.page import Page, PrintedWord, bounding_box
from importers.paper.pages.scans import tesseract
from importers.paper.pages.scans.faces.learning import STYLES, PageFaces
from importers.paper.pages.scans.faces.small_capitals import in_small_capitals
from importers.paper.pages.scans.leaves import Leaf, upright_leaves
from importers.paper.pages.scans.leftovers import with_the_rest
from importers.paper.pages.scans.letters.decoding import Vocabulary
from importers.paper.pages.scans.letters.reader import Reader, reader_of
from importers.paper.pages.scans.letters.storing import reader_in
from importers.paper.pages.scans.letters.words import ReadLine, is_from_the_right, read_strips
from importers.paper.pages.scans.pixels import Pixels

# A line that is read with less confidence is shown to Tesseract too.
DOUBTFUL = 0.7
# A word that is read with less is flagged.
UNSURE_WORD = 0.85
# A doubtful line of no more characters is a speck, unless it has a digit.
LONGEST_SPECK = 2

_ODD = regex.compile(r"\p{Ll}{2}[\d\p{Lu}]|\d\p{Ll}{3}")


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
    read = read_leaf(leaf, recogniser)
    lines = list(_with_type(read, recogniser.lettering)) if read else []
    # Tesseract knows none of the letters that a reader has been taught.
    least = 0 if recogniser.reader and recogniser.reader.is_taught else DOUBTFUL
    lines = (
        with_the_rest(leaf, lines, [line.strip for line in read if line.confidence >= least], recogniser.languages)
        if recogniser.reader
        else tesseract.lines_in(leaf.sheet.pixels, recogniser.languages, tesseract.WHOLE_PAGE)
    )

    height, width = leaf.sheet.pixels.shape
    placing = tuple((leaf.sheet.placing[:2] * [width, height, 1]).ravel().tolist())
    return Page(
        width,
        height,
        lines,
        tuple(leaf.cleaned.rules),
        placing=placing,
        from_the_right=_direction(leaf, read, recogniser),
    )


def _direction(leaf: Leaf, read: list[ReadLine], recogniser: Recogniser) -> bool | None:
    if recogniser.lettering:
        return recogniser.lettering.from_the_right
    return is_from_the_right("".join(line.text for line in read), leaf.strips) if read else None


def _with_type(lines: list[ReadLine], lettering: Lettering | None) -> Iterator[list[PrintedWord]]:
    odds = PageFaces(lines).odds(lettering.faces if lettering else {})
    faces = zip(odds.tolist(), in_small_capitals(lines), strict=True)
    for line in lines:
        words = []
        for word, (own, is_small) in zip(line.words, faces, strict=False):
            styles = {style for style, odd in zip(STYLES, own, strict=True) if odd > 0}
            styles |= {"smallcaps"} if is_small else set()
            box = line.strip.box(word.left, word.right)
            words.append(PrintedWord(word.text, box, frozenset(styles), word.confidence, word.attached))
        yield [word._replace(is_unsure=_is_unsure(word, bool(lettering))) for word in _joined(words, bool(lettering))]


def _is_unsure(word: PrintedWord, is_taught: bool) -> bool:
    """A network takes a letter that it does not know for a digit or a capital, and may be sure of that."""
    return (word.confidence or 0) < UNSURE_WORD or (not is_taught and bool(_ODD.search(word.text)))


def _joined(words: list[PrintedWord], as_transcribed: bool) -> list[PrintedWord]:
    """A mark has the type of the words on both its sides. Parts of a word that have one type are one again.

    Printers set a comma in the type of its word, and transcribers leave it out of the tag.
    """
    joined: list[PrintedWord] = []
    for place, word in enumerate(words):
        if not any(map(str.isalnum, word.text)):
            following = words[place + 1].styles if place + 1 < len(words) else frozenset()
            before = joined[-1].styles if joined else frozenset()
            is_closing = word.attached and word.text in ",;:" and not as_transcribed
            word = word._replace(styles=before if is_closing else before & following)
        if word.attached and joined and joined[-1].styles == word.styles:
            first = joined.pop()
            confidence = min(first.confidence or 0, word.confidence or 0)
            word = first._replace(
                text=first.text + word.text, box=bounding_box([first.box, word.box]), confidence=confidence
            )
        joined.append(word)
    return joined
