"""What is ink and yet no text: pictures, ruled lines, the edges of the book, and pale stamps in the margin."""

from typing import NamedTuple

import numpy as np
from scipy import ndimage
from scipy.spatial import KDTree

from importers.paper.pages.page import BoundingBox
from importers.paper.pages.scans.pixels import Pixels
from importers.paper.pages.scans.preparing.ink import INK, Blots, Mask, blots_of, runs, widened
from importers.paper.pages.scans.preparing.sheet import SIZE

# The shortest rules, in letter heights. Across, they are longer than a dash or the bar of a Devanagari word.
RULE_DOWN = 5
RULE_ACROSS = 14
# No letter is taller, in letter heights, but for a great initial.
TALLEST = 7
# The share of ink in a square of three letter heights.
DARKEST_TEXT = 0.55
# A blot with no darker pixel is pale.
PALE = 90


class Cleaned(NamedTuple):
    """`pixels` have only the text. `rules` are the boxes of the ruled lines, and `ruled` the pixels of those down.

    `unread` are the stamps and the photographs.
    """

    pixels: Pixels
    rules: list[BoundingBox]
    ruled: Mask
    unread: Mask


def cleaned(pixels: Pixels) -> Cleaned:
    pictures = _pictures(pixels < INK)
    ink = (pixels < INK) & ~pictures
    down, across = _rules(ink, RULE_DOWN, 0), _rules(ink, RULE_ACROSS, 1)
    blots = blots_of(ink & ~down & ~across)
    is_large = blots.heights > TALLEST * SIZE
    is_splinter = _splinters(blots, down)
    stamps = blots.mask(_stamps(blots, pixels))
    waste = pictures | down | across | stamps | blots.mask(is_large | is_splinter)

    kept = ink & ~waste
    text = np.where(widened(widened(kept, 2, 0), 2, 1) & ~waste, pixels, np.uint8(255))
    boxes = [box for rules in (down, across) for box in blots_of(rules[::2, ::2]).boxes * 2]
    thin = [(left, top, right, bottom) for left, top, right, bottom in np.array(boxes, float).reshape(-1, 4).tolist()]
    return Cleaned(text, thin, down | blots.mask(is_splinter), stamps | _photographs(pictures, pixels))


def _pictures(ink: Mask) -> Mask:
    """Give the boxes of pictures, black grounds and great letters: what is darker than any text, or one blot."""
    coarse, size = ink[::2, ::2], SIZE // 2
    dark = ndimage.uniform_filter(coarse.astype(np.float32), 3 * size, mode="constant") > DARKEST_TEXT
    blots = blots_of(coarse)
    is_picture = (blots.heights > TALLEST * size) & (blots.areas > blots.heights * blots.widths / 5)
    is_picture |= np.bincount(blots.numbers[dark], minlength=len(blots.areas) + 1)[1:] > 4 * size * size

    pictures = np.zeros_like(ink)
    for left, top, right, bottom in (2 * blots.boxes[is_picture & (blots.widths > 2 * size)]).tolist():
        # A black border has the page in its box.
        if (right - left) * (bottom - top) < ink.size / 2:
            pictures[max(top - 2, 0) : bottom + 2, max(left - 2, 0) : right + 2] = True
    return pictures


def _photographs(pictures: Mask, pixels: Pixels) -> Mask:
    """Letters are black and white, however large they are, and a photograph is grey."""
    if not pictures.any():
        return pictures
    each = blots_of(pictures)
    grey = np.bincount(each.numbers[(pixels > PALE / 2) & (pixels < 255 - PALE / 2)], minlength=len(each.areas) + 1)
    return each.mask(grey[1:] > each.areas / 4)


def _rules(ink: Mask, length: int, axis: int) -> Mask:
    """A rule may waver by a pixel or two. Letters may touch it, and keep what lies off it."""
    long = runs(widened(ink, 1, 1 - axis), length * SIZE, axis)
    if axis:
        # Close-set letters make a run too, but have more ink beside it.
        beside = ndimage.uniform_filter1d(ink.astype(np.float32), length * SIZE, 1)
        is_free = (np.roll(beside, 6, 0) < 0.1) & (np.roll(beside, -6, 0) < 0.1)
        long &= widened(widened(long & is_free, length * SIZE, 1), 4, 0)
    return widened(long, SIZE / 4, axis) & ink


def _splinters(blots: Blots, down: Mask) -> Mask:
    """Find the pieces of a worn rule: hairlines taller than a bracket, and the thin blots in line with them."""
    is_thin = (blots.areas < 0.3 * SIZE * blots.heights) & (blots.widths <= 0.25 * SIZE + blots.heights / 25)
    is_long = is_thin & (blots.heights > 2.4 * SIZE)
    course = widened(widened(down | blots.mask(is_long), 4 * SIZE, 0), 1, 1)
    is_in_course = course[blots.boxes[:, 1::2].sum(1) // 2, blots.boxes[:, ::2].sum(1) // 2]
    return np.asarray(is_long | (is_thin & is_in_course))


def _stamps(blots: Blots, pixels: Pixels) -> Mask:
    """Pale print among the dark is text. Outside it, it is a library's stamp, or shows through from another leaf."""
    is_dark = np.bincount(blots.numbers[pixels < PALE], minlength=len(blots.areas) + 1)[1:] > blots.areas / 4
    letters = blots.boxes[is_dark & (blots.heights > SIZE / 2) & (blots.heights < 2 * SIZE)]
    if len(letters) < np.count_nonzero(blots.heights > SIZE / 2) / 2 or not len(letters):
        return np.zeros_like(is_dark)

    first, last = np.percentile(letters[:, :2], 0.5, 0) - 3 * SIZE, np.percentile(letters[:, 2:], 99.5, 0) + 3 * SIZE
    is_outside = ((blots.boxes[:, 2:] < first) | (blots.boxes[:, :2] > last)).any(1)
    # A stamp's emblem may be dark.
    middles = (blots.boxes[:, :2] + blots.boxes[:, 2:]) / 2
    pale = KDTree(middles[is_outside & ~is_dark & (blots.heights > SIZE / 2)])
    is_among_pale = pale.query_ball_point(middles, 8 * SIZE, return_length=True) >= 2
    return np.asarray(is_outside & (~is_dark | is_among_pale))
