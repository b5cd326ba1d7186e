"""A page image as one or two upright leaves, each cut into the strips of its lines."""

from typing import NamedTuple

from importers.paper.pages.scans.letters.reader import Reader
from importers.paper.pages.scans.letters.words import sureness
from importers.paper.pages.scans.pixels import Pixels
from importers.paper.pages.scans.preparing.cleaning import Cleaned, cleaned
from importers.paper.pages.scans.preparing.sheet import SIZE, Sheet, leaves_of, levelled, sheet_of
from importers.paper.pages.scans.preparing.strips import Strip, strips_of

# To tell which way is up, so many lines are read both ways, for so many pixels.
TRIED_LINES = 10
TRIED_WIDTH = 20 * SIZE
# Upside down, a page must read better by so many sure letters before it is turned.
CLEARLY = 1


class Leaf(NamedTuple):
    sheet: Sheet
    cleaned: Cleaned
    strips: list[Strip]


def upright_leaves(pixels: Pixels, reader: Reader | None) -> list[Leaf]:
    """With no reader nothing is turned: top cannot be told from bottom, nor lines from the columns of Japanese."""
    sheet = sheet_of(pixels, may_turn=reader is not None)
    leaves = _leaves(sheet)
    if reader and _is_upside_down([strip for leaf in leaves for strip in leaf.strips], reader):
        return _leaves(sheet.turned().turned())
    return leaves


def _leaves(sheet: Sheet) -> list[Leaf]:
    pairs = [(leaf, cleaned(leaf.pixels)) for leaf in map(levelled, leaves_of(sheet))]
    return [Leaf(leaf, text, strips_of(text)) for leaf, text in pairs]


def _is_upside_down(strips: list[Strip], reader: Reader) -> bool:
    longest = sorted(strips, key=lambda strip: -strip.pixels.shape[1])[: 3 * TRIED_LINES]
    tried = [strip.pixels[:, -TRIED_WIDTH:] for strip in longest[:: len(longest) // TRIED_LINES or 1]]
    return sureness([pixels[::-1, ::-1] for pixels in tried], reader) > sureness(tried, reader) + CLEARLY
