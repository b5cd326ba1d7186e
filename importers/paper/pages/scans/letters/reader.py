"""Networks that read a line together, one for each of the book's scripts, over one alphabet."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import PIL.Image
from numpy.typing import NDArray
from scipy.special import softmax

from importers.paper.pages.scans.letters.accents import accents_in, is_blind
from importers.paper.pages.scans.letters.direction import MIRRORED
from importers.paper.pages.scans.letters.network import POOL, Floats, Network, Trace, forward
from importers.paper.pages.scans.letters.traineddata import BLANK, FIRST_PART, Stock
from importers.paper.pages.scans.pixels import Pixels
from importers.paper.pages.scans.preparing.sheet import SIZE
from language.text.words import share_from_the_right

# What a network sees of a strip, in pixels: so many rows, whose middle is so far above the line's.
SEEN_HEIGHT = 3.0 * SIZE
SEEN_ABOVE = 0.1 * SIZE
# A network gives a letter so many pixels before its middle as a rule, but may do so anywhere within it.
LEAD = 4
# The bias of a letter that a network does not know.
UNKNOWN = -30
# In pixels of the strips that are read at once. It bounds the memory, and keeps a step's arrays in the cache.
BATCH_WIDTH = 8000
# The private-use characters that each network has to itself.
_PARTS = 0x1000


class Reader(NamedTuple):
    """The first of the `letters` is the blank. `spelled` has the characters that are several letters in a row.

    After the letters, a network has an output for its say among the networks. It counts once it `is_taught`.
    """

    networks: list[Network]
    letters: list[str]
    spelled: dict[str, str]
    is_taught: bool = False
    # The places of the networks that are shown no accents.
    blind: tuple[int, ...] = ()

    @property
    def step(self) -> float:
        """Give the pixels of a strip that one step stands for."""
        return POOL * SEEN_HEIGHT / max(network.height for network in self.networks)

    def steps_in(self, image: Pixels) -> int:
        return max(int(image.shape[1] / self.step), 1)


class Outputs(NamedTuple):
    """Each is networks × steps × outputs, and × lines in a batch. `letters` are chances, and `says` logits."""

    letters: Floats
    says: Floats


class Sample(NamedTuple):
    """A line to learn from. `outputs` are those of its letters, from the left."""

    strip: Pixels
    outputs: list[int]


class Pass(NamedTuple):
    """One network's run over a batch. `steps` has its own step for each of the reader's."""

    trace: Trace
    steps: NDArray[np.intp]


def reader_of(stocks: Sequence[Stock]) -> Reader:
    apart = [_with_own_parts(stock, place * _PARTS) for place, stock in enumerate(stocks)]
    letters = list(dict.fromkeys([BLANK, *(letter for stock in apart for letter in stock.letters)]))
    networks = []
    for network, own, *_ in apart:
        output = np.zeros((len(letters) + 1, network.output.shape[1]), np.float32)
        output[: len(letters), -1] = UNKNOWN
        output[[letters.index(letter) for letter in own]] = network.output
        networks.append(network._replace(output=output))
    spelled = {key: parts for stock in apart[::-1] for key, parts in stock.spelled.items()}
    return Reader(
        networks, letters, spelled, blind=tuple(place for place, stock in enumerate(stocks) if is_blind(stock.letters))
    )


def _with_own_parts(stock: Stock, offset: int) -> Stock:
    """Also name the brackets by their shapes. A network for a script from the right names them by their use."""
    moved = {code: code + offset for code in range(FIRST_PART, FIRST_PART + _PARTS)}
    moved |= MIRRORED if share_from_the_right("".join(stock.letters)) > 0.3 else {}
    spelled = {character: parts.translate(moved) for character, parts in stock.spelled.items()}
    return stock._replace(letters=[letter.translate(moved) for letter in stock.letters], spelled=spelled)


def seen(strip: Pixels) -> Pixels:
    top = round(len(strip) / 2 - SEEN_ABOVE - SEEN_HEIGHT / 2)
    return strip[top : top + round(SEEN_HEIGHT)]


def run(reader: Reader, images: Sequence[Pixels]) -> tuple[Outputs, list[Pass]]:
    """Read a batch of images that are `SEEN_HEIGHT` high. The shorter are filled up with paper."""
    length = max(map(reader.steps_in, images))
    logits, passes = [], []
    for number, network in enumerate(reader.networks):
        scale = network.height / SEEN_HEIGHT
        steps = ((np.arange(length) + 0.5) * reader.step * scale / POOL).astype(int)
        batch = np.full((network.height, (steps[-1] + 2) * POOL, len(images)), 255, np.uint8)
        for place, image in enumerate(images):
            size = (max(round(image.shape[1] * scale), 1), network.height)
            shown = accents_in(image)[1] if number in reader.blind else image
            batch[:, : size[0], place] = PIL.Image.fromarray(shown).resize(size, PIL.Image.Resampling.HAMMING)
        lengths = [int(steps[reader.steps_in(image) - 1]) + 1 for image in images]
        own, trace = forward(network, batch * np.float32(2 / 255) - 1, lengths)
        logits.append(own[steps])
        passes.append(Pass(trace, steps))

    stacked = np.stack(logits)
    return Outputs(softmax(stacked[:, :, :-1], 2), stacked[:, :, -1:]), passes


def outputs_for(reader: Reader, images: Sequence[Pixels]) -> list[Outputs]:
    found: dict[int, Outputs] = {}
    for batch in batches([image.shape[1] for image in images], BATCH_WIDTH):
        outputs, _ = run(reader, [images[place] for place in batch])
        for line, place in enumerate(batch):
            length = reader.steps_in(images[place])
            found[place] = Outputs(*(each[:, :length, :, line] for each in outputs))
    return [found[place] for place in range(len(images))]


def batches(widths: Sequence[float], most: int) -> Iterator[list[int]]:
    """Group the places of like widths, so that little is filled up."""
    batch: list[int] = []
    for place in sorted(range(len(widths)), key=widths.__getitem__):
        if batch and (len(batch) + 1) * widths[place] > most:
            yield batch
            batch = []
        batch.append(place)
    if batch:
        yield batch
