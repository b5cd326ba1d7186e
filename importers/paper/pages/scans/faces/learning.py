"""The faces of a book, learned from the words of its corrected lines by a logistic regression for each."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from scipy import sparse

from importers.paper.pages.scans.faces.clustering import of_bold, of_italic
from importers.paper.pages.scans.faces.measures import Table, measures_of
from importers.paper.pages.scans.letters.words import ReadLine
from importers.paper.pages.scans.preparing.sheet import SIZE
from language.learning.logistic import fit, two_classes
from language.text.words import script_of, shape_of

STYLES = ("bold", "italic")
PENALTY = 0.5
ROUNDS = 200
# How much of the page's own log-odds is believed before anything is learned.
TRUST = 0.3

Features = dict[str, float]
# The weights of each feature, for the `STYLES`.
Faces = dict[str, tuple[float, float]]


class PageFaces:
    """The words of one page, in the order of its lines."""

    def __init__(self, lines: Sequence[ReadLine]) -> None:
        self._lines = lines
        self._measures = measures_of(lines)
        (self._weight, bold), (self._slant, italic) = of_bold(self._measures), of_italic(self._measures)
        self.clustered = np.column_stack([bold, italic])

    def odds(self, faces: Faces) -> Table:
        """Give the log-odds of each of the `STYLES`."""
        if not faces:
            return self.clustered
        matrix = _matrix(self.features(), {name: place for place, name in enumerate(faces)})
        return np.asarray(matrix @ np.array(list(faces.values())) + TRUST * self.clustered)

    def features(self) -> list[Features]:
        measures = self._measures
        usual = np.median(measures.weights[measures.lengths >= min(3, measures.lengths.max())], 0)
        seen = np.column_stack(
            [2 * self._weight, 2 * self._slant, 4 * (measures.weights - usual), 2 * measures.sharpness]
        )
        seen = np.clip(seen, -3, 3) * np.sqrt(np.minimum(measures.lengths, 5) / 5)[:, None]

        found: list[Features] = []
        for line, outdent in zip(self._lines, _outdents(self._lines), strict=True):
            first = len(found)
            lettered = [first + place for place in range(len(line.words)) if measures.lengths[first + place]]
            for place in range(len(line.words)):
                own = {f"measure {number}": value for number, value in enumerate(seen[first + place].tolist())}
                before = [each for each in lettered if each < first + place][-1:]
                after = [each for each in lettered if each > first + place][:1]
                for name, other in [*(("before", each) for each in before), *(("after", each) for each in after)]:
                    own |= {f"{name} weight": seen[other, 0] / 2, f"{name} slant": seen[other, 1] / 2}
                    own[f"{name} {measures.scripts[other]}"] = 0.5
                found.append(own | dict.fromkeys(_context(line, place, not before, outdent), 1.0))
        return found


def learned_faces(pages: Sequence[tuple[PageFaces, Mapping[int, Sequence[float]]]]) -> Faces:
    """With each page come some of its words, by their places, and the share of each style in their letters."""
    rows, offsets = [], []
    targets: list[Sequence[float]] = []
    for page, known in pages:
        features = page.features()
        rows += [features[place] for place in known]
        targets += known.values()
        offsets += [TRUST * page.clustered[place] for place in known]
    if not rows:
        return {}

    names = {name: place for place, name in enumerate(dict.fromkeys(name for row in rows for name in row))}
    matrix, ones = _matrix(rows, names), np.ones(len(rows))
    losses = (
        two_classes(own, ones, offset) for own, offset in zip(np.transpose(targets), np.transpose(offsets), strict=True)
    )
    weights = np.hstack([fit(matrix, loss, PENALTY, ROUNDS) for loss in losses]).tolist()
    return {name: (round(bold, 3), round(italic, 3)) for name, (bold, italic) in zip(names, weights, strict=True)}


def _context(line: ReadLine, place: int, is_first: bool, outdent: int) -> Iterator[str]:
    texts = ["^", *(word.text for word in line.words), "$"]
    text, script = texts[place + 1], script_of(texts[place + 1])
    yield from ("always", f"word {text}", f"script {script}", f"shape {shape_of(text)}")
    yield f"follows {texts[place][-1] if not texts[place][-1].isalnum() else 'a'} {script}"
    yield f"precedes {texts[place + 2][0] if not texts[place + 2][0].isalnum() else 'a'} {script}"
    if "".join(texts[: place + 1]).count("(") > "".join(texts[: place + 1]).count(")"):
        yield "in brackets"
    if is_first:
        yield from (f"first {outdent}", f"first {outdent} {script}", f"first {outdent} {shape_of(text)[:1]}")


def _outdents(lines: Sequence[ReadLine]) -> list[int]:
    """Say whether each line begins at the outer edge of those near it (1), further in (-1), or all begin alike (0)."""
    places = np.array([(line.strip.left, line.strip.middles[0]) for line in lines])
    found = []
    for left, top in places:
        near = places[(np.abs(places[:, 0] - left) < 5 * SIZE) & (np.abs(places[:, 1] - top) < 15 * SIZE), 0] - left
        found.append(-1 if np.quantile(near, 0.15) < -0.7 * SIZE else int(near.max() > 0.7 * SIZE))
    return found


def _matrix(rows: Sequence[Features], names: Mapping[str, int]) -> sparse.csr_array:
    cells = [(row, names[name], value) for row, own in enumerate(rows) for name, value in own.items() if name in names]
    places, columns, values = np.array(cells).reshape(-1, 3).T
    return sparse.csr_array(
        (values.astype(np.float32), (places.astype(int), columns.astype(int))), (len(rows), len(names))
    )
