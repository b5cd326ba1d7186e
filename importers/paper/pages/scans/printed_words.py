"""The words of read lines as a page has them: each with its box, its type, and whether it is in doubt."""

from collections.abc import Iterator

import regex

from importers.lettering import Lettering
from importers.paper.pages.page import PrintedWord, bounding_box
from importers.paper.pages.scans.faces.learning import STYLES, PageFaces
from importers.paper.pages.scans.faces.small_capitals import in_small_capitals
from importers.paper.pages.scans.letters.words import ReadLine

# A word that is read with less confidence is flagged. docs/measurements.md has how many of those are misread.
UNSURE_WORD = 0.85

_ODD = regex.compile(r"\p{Ll}{2}[\d\p{Lu}]|\d\p{Ll}{3}")


def printed_lines(lines: list[ReadLine], lettering: Lettering | None) -> Iterator[list[PrintedWord]]:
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
