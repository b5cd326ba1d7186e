"""What has been learned of a book's letters and type, as a model file keeps it."""

from itertools import pairwise

from msgspec import Struct

# Far above any of Tesseract's networks, and a bound on what a model file can make this program allocate.
MOST_NETWORKS = 4
MOST_OUTPUTS = 4096
HEIGHTS = range(12, 97)


class Matrix(Struct):
    """Half-precision numbers, row by row."""

    rows: int
    values: bytes

    def __post_init__(self) -> None:
        if not 0 < self.rows <= MOST_OUTPUTS or not self.values or len(self.values) % (2 * self.rows):
            raise ValueError("The numbers do not fill the rows.")

    @property
    def columns(self) -> int:
        return len(self.values) // (2 * self.rows)


class StoredNetwork(Struct):
    height: int
    convolution: Matrix
    lstms: list[Matrix]
    backward: list[bool]
    output: Matrix

    def __post_init__(self) -> None:
        sizes = [self.convolution.rows, *(lstm.rows // 4 for lstm in self.lstms)]
        wanted = [(4 * size, before + size + 1) for before, size in pairwise(sizes)]
        fits = wanted == [(lstm.rows, lstm.columns) for lstm in self.lstms] and len(wanted) == len(self.backward) > 0
        if not (
            fits and self.height in HEIGHTS and (self.convolution.columns, self.output.columns) == (10, sizes[-1] + 1)
        ):
            raise ValueError("The layers do not fit each other.")


class Lettering(Struct):
    """With no `networks`, Tesseract's own for the `languages` read the book better than those that were taught.

    `words` are those of the corrected lines, with their letters in the order of the page. `faces` has the weights
    of each feature of a word, for bold and for italic.
    """

    languages: list[str]
    from_the_right: bool
    words: list[str]
    faces: dict[str, tuple[float, float]]
    networks: list[StoredNetwork] = []
    letters: list[str] = []
    spelled: dict[str, str] = {}

    def __post_init__(self) -> None:
        fits = all(network.output.rows == len(self.letters) + 1 for network in self.networks)
        if not (fits and all(self.letters[1:]) and all(self.spelled) and len(self.networks) <= MOST_NETWORKS):
            raise ValueError("The letters do not fit the networks.")


class CorrectedLine(Struct):
    """A line as a person has typed it, with `<b>` and `<i>`. `box` is on the image of its `page`, from 0 to 1."""

    page: int
    box: tuple[float, float, float, float]
    text: str
