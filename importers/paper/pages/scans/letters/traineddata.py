"""The network and the alphabet in one of Tesseract's language files, of integers or of doubles."""

import struct
from pathlib import Path
from typing import BinaryIO, NamedTuple

import numpy as np
from numpy.typing import NDArray

from importers.paper.pages.scans.letters.network import POOL, Floats, Network
from importers.paper.pages.scans.letters.word_lists import WordList

BLANK = ""
# Places in the file's table of contents.
_NETWORK, _WORDS, _CHARACTERS, _CODES = 17, 19, 21, 22
_INTEGERS, _ADAM, _DOUBLES, _OWN_RATES = 1, 4, 128, 64
# A Han or Hangul character is several outputs in a row. Each of those is named by a private-use character.
FIRST_PART = 0xF0000
# Thai and Lao have a vowel that is typed as one character, and that Tesseract reads as two.
_APART = {"\u0e33": "\u0e4d\u0e32", "\u0eb3": "\u0ecd\u0eb2"}


class Stock(NamedTuple):
    """`letters` name the network's outputs. `spelled` has the characters that take several."""

    network: Network
    letters: list[str]
    spelled: dict[str, str]
    words: WordList


class _Layer(NamedTuple):
    """`kind` is Tesseract's name, after those of the layers that turn the image for it."""

    kind: str
    sizes: tuple[int, ...] = ()
    weights: Floats = np.zeros(0, np.float32)


def stock_in(path: Path) -> Stock | None:
    """Give None if the file has no network of the usual design. Only Tesseract itself can then read with it."""
    try:
        with path.open("rb") as file:
            offsets = _numbers(file, f"{_numbers(file, 'i')[0]}q")
            file.seek(offsets[_NETWORK])
            network = _network(_layers(file))
            _text(file)
            blank = _numbers(file, "4i")[3]
            file.seek(offsets[_CHARACTERS])
            characters = [file.readline().decode().partition(" ")[0] for _ in range(int(file.readline()))]
            codes = _codes(file, offsets[_CODES], len(characters))
            words = WordList(_edges(file, offsets[_WORDS]), characters)
        return Stock(network, *_alphabet(characters, codes, len(network.output), blank), words)
    except (OSError, ValueError, IndexError, struct.error):
        return None


def _network(layers: list[_Layer]) -> Network:
    image, window, convolution, pooling, summary, *along, output = layers
    is_usual = (
        [layer.kind for layer in (window, convolution, pooling, summary, output)]
        == ["Convolve", "Tanh", "Maxpool", "XYTranspose SummLSTM", "Softmax"]
        and (window.sizes, pooling.sizes, image.sizes[3]) == ((1, 1), (POOL, POOL), 1)
        and all(layer.kind in ("LSTM", "RTLReversed LSTM") for layer in along)
    )
    if not is_usual:
        raise ValueError("another design")
    lstms = [summary, *along]
    backward = [layer.kind.startswith("RTL") for layer in lstms]
    return Network(image.sizes[1], convolution.weights, [layer.weights for layer in lstms], backward, output.weights)


def _layers(file: BinaryIO) -> list[_Layer]:
    file.read(1)
    kind = _text(file)
    training, _, flags, *_ = _numbers(file, "2b4i")
    _text(file)
    if kind in ("Series", "XYTranspose", "RTLReversed"):
        inner = [layer for _ in range(_numbers(file, "i")[0]) for layer in _layers(file)]
        if flags & _OWN_RATES:
            file.read(4 * _numbers(file, "i")[0])
        return inner if kind == "Series" else [layer._replace(kind=f"{kind} {layer.kind}") for layer in inner]
    if kind in ("Input", "Convolve", "Maxpool"):
        return [_Layer(kind, _numbers(file, "5i" if kind == "Input" else "2i"))]
    if kind in ("Tanh", "Softmax"):
        return [_Layer(kind, weights=_matrix(file, training == 1))]
    if kind in ("LSTM", "SummLSTM"):
        _numbers(file, "i")
        return [_Layer(kind, weights=np.vstack([_matrix(file, training == 1) for _ in range(4)]))]
    raise ValueError(kind)


def _matrix(file: BinaryIO, is_in_training: bool) -> Floats:
    (mode,) = _numbers(file, "B")
    if not mode & _DOUBLES:
        raise ValueError("an early format")
    if mode & _INTEGERS:
        rows = _array(file, "i1")
        return rows * np.frombuffer(file.read(8 * _numbers(file, "i")[0]), "<f8")[: len(rows), None].astype(np.float32)

    weights = _array(file, "<f8")
    for _ in range(is_in_training * (2 if mode & _ADAM else 1)):
        _array(file, "<f8")
    return weights


def _array(file: BinaryIO, kind: str) -> Floats:
    """The value for an empty cell comes before the cells."""
    rows, columns = _numbers(file, "2i")
    values = np.frombuffer(file.read((rows * columns + 1) * np.dtype(kind).itemsize), kind)
    return values[1:].reshape(rows, columns).astype(np.float32)


def _codes(file: BinaryIO, offset: int, count: int) -> list[tuple[int, ...]]:
    if offset < 0:
        return [(number,) for number in range(count)]
    file.seek(offset)
    return [_numbers(file, f"{_numbers(file, 'bi')[1]}i") for _ in range(_numbers(file, "i")[0])]


def _edges(file: BinaryIO, offset: int) -> NDArray[np.uint64]:
    if offset < 0:
        return np.zeros(0, np.uint64)
    file.seek(offset)
    count = _numbers(file, "hii")[2]
    return np.asarray(np.memmap(file, "<u8", "r", file.tell(), count))


def _alphabet(
    characters: list[str], codes: list[tuple[int, ...]], outputs: int, blank: int
) -> tuple[list[str], dict[str, str]]:
    """First come the space and two characters of Tesseract's own. Of two with one code, the plainer is taken."""
    letters = [chr(FIRST_PART + output) for output in range(outputs)]
    named = sorted(zip(characters[3:], codes[3:], strict=False), key=lambda pair: (len(pair[0]), pair[0]), reverse=True)
    for character, own in named:
        if len(own) == 1:
            letters[own[0]] = character
    letters[codes[0][0]], letters[blank] = " ", BLANK
    spelled = {character: "".join(letters[code] for code in own) for character, own in named if len(own) > 1}
    spelled |= {whole: parts for whole, parts in _APART.items() if parts[0] in letters and whole not in letters}
    return letters, {character: parts for character, parts in spelled.items() if parts != character}


def _numbers(file: BinaryIO, layout: str) -> tuple[int, ...]:
    return struct.unpack(f"<{layout}", file.read(struct.calcsize(f"<{layout}")))


def _text(file: BinaryIO) -> str:
    return file.read(_numbers(file, "I")[0]).decode()
