"""One page image read into words with their type. What its lines leave unread goes to the Tesseract program."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from importers.lettering import Lettering
from importers.paper.pages.page import BoundingBox, Page, PrintedWord, bounding_box
from importers.paper.pages.scans import tesseract
from importers.paper.pages.scans.faces.learning import STYLES, PageFaces
from importers.paper.pages.scans.faces.small_capitals import in_small_capitals
from importers.paper.pages.scans.leaves import Leaf, upright_leaves
from importers.paper.pages.scans.letters.decoding import Vocabulary
from importers.paper.pages.scans.letters.reader import Reader, reader_of
from importers.paper.pages.scans.letters.storing import reader_in
from importers.paper.pages.scans.letters.words import ReadLine, is_from_the_right, read_strips
from importers.paper.pages.scans.pixels import Pixels
from importers.paper.pages.scans.preparing.ink import INK, blots_of, widened
from importers.paper.pages.scans.preparing.sheet import SIZE

# A line that is read with less confidence is shown to Tesseract, whose reading is taken if it is sure.
DOUBTFUL = 0.7
SURE = 0.75
# A word that is read with less is flagged.
UNSURE_WORD = 0.85
# A doubtful line of no more characters is a speck, unless it has a digit.
LONGEST_SPECK = 2

Lines = list[list[PrintedWord]]


class Recogniser(NamedTuple):
    """There is no `reader` if one of the languages has a network of an unusual design."""

    languages: list[str]
    reader: Reader | None
    vocabulary: Vocabulary
    lettering: Lettering | None


def recogniser_for(languages: list[str], installed: tesseract.Installation, lettering: Lettering | None) -> Recogniser:
    stocks = [stock for stock in map(installed.stock, languages) if stock]
    if lettering and lettering.networks:
        reader: Reader | None = reader_in(lettering)
    else:
        reader = reader_of(stocks) if len(stocks) == len(languages) else None
    vocabulary = Vocabulary(
        [stock.words for stock in stocks],
        lettering.words if lettering else (),
        reader.spelled.values() if reader else (),
    )
    return Recogniser(languages, reader, vocabulary, lettering)


def recognised(pixels: Pixels, recogniser: Recogniser) -> Page:
    first, *facing = (_page(leaf, recogniser) for leaf in upright_leaves(pixels, recogniser.reader))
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
    sure = [words for words, line in zip(lines, read, strict=True) if line.confidence >= DOUBTFUL]
    found = _found_by_tesseract(leaf, sure, recogniser)
    boxes = [word.box for words in found for word in words]
    kept = [words for words in lines if words in sure or not _is_covered(words, boxes)]

    height, width = leaf.sheet.pixels.shape
    placing = tuple((leaf.sheet.placing[:2] * [width, height, 1]).ravel().tolist())
    return Page(
        width,
        height,
        kept + found,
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
        yield [
            word._replace(is_unsure=(word.confidence or 0) < UNSURE_WORD) for word in _joined(words, bool(lettering))
        ]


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


def _found_by_tesseract(leaf: Leaf, read: Lines, recogniser: Recogniser) -> Lines:
    """Large headings, white letters on black and the like are not among the strips."""
    if not recogniser.reader:
        return tesseract.lines_in(leaf.sheet.pixels, recogniser.languages, tesseract.WHOLE_PAGE)

    done = widened(widened(leaf.cleaned.stamps | leaf.cleaned.ruled, 2, 0), 2, 1)
    for left, top, right, bottom in (map(int, bounding_box([word.box for word in words])) for words in read):
        done[max(top - 2, 0) : bottom + 3, max(left - 2, 0) : right + 3] = True
    blots = blots_of((leaf.sheet.pixels < INK) & ~done)
    if not np.any((blots.heights > 0.6 * SIZE) & (blots.areas > SIZE * SIZE / 4)):
        return []
    rest = np.where(widened(widened(blots.numbers > 0, 1, 0), 1, 1), leaf.sheet.pixels, np.uint8(255))
    return [
        words
        for words in tesseract.lines_in(rest, recogniser.languages, tesseract.ONE_BLOCK)
        for words in _sure_runs(words)
    ]


def _sure_runs(words: list[PrintedWord]) -> Lines:
    """Tesseract takes all that is level for one line, and a picture or a speck for a few unsure letters."""
    runs: Lines = []
    for word in words:
        height = word.box[3] - word.box[1]
        if runs and max(word.box[0] - runs[-1][-1].box[2], runs[-1][-1].box[0] - word.box[2]) < 1.5 * height:
            runs[-1].append(word)
        else:
            runs.append([word])
    return [
        run
        for run in runs
        if np.mean([word.confidence or 0 for word in run for _ in word.text]) >= SURE
        and any(letter.isalnum() and word.box[3] - word.box[1] > 0.6 * SIZE for word in run for letter in word.text)
    ]


def _is_covered(words: list[PrintedWord], boxes: list[BoundingBox]) -> bool:
    left, top, right, bottom = bounding_box([word.box for word in words])
    level = [box for box in boxes if box[1] < (top + bottom) / 2 < box[3]]
    return sum(max(min(right, box[2]) - max(left, box[0]), 0) for box in level) > (right - left) / 2
