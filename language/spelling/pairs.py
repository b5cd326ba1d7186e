"""Pairs of an old and a modern word: from a table, or by aligning a text with its modern edition."""

from pathlib import Path

from rapidfuzz.distance import Levenshtein

from language.errors import InputError
from language.files.cells import rows_of
from language.spelling.alignment import Pair
from language.text.words import WORD, fold, unbroken

_HEADINGS = [("old", "historical", "original"), ("modern", "new", "normalised", "normalized")]
# Words that are less alike are not paired. A passage is aligned in windows of so many words.
LEAST_LIKENESS, WINDOW = 0.4, 120
# So many words in a row, so alike on the mean, are the same passage.
RUN, RUN_LIKENESS = 10, 0.62


def read_pairs(path: Path, language: str, encoding: str = "") -> list[list[Pair]]:
    """Give them by sentence. A blank line ends one."""
    sentences: list[list[Pair]] = [[]]
    for number, cells in rows_of(path, _HEADINGS, encoding, [language]):
        is_numbered = len(cells) > 2 and cells[0].isdecimal() and not cells[1].isdecimal()
        cells = cells[1:] if is_numbered else cells
        is_first = sentences == [[]]
        if not any(cells):
            if sentences[-1]:
                sentences.append([])
        elif len(cells) > 1 and cells[0] and cells[1]:
            sentences[-1].append((cells[0], cells[1]))
        elif len(cells) < 2 and not (is_first and number < 10):
            number = 1 if is_first else number
            raise InputError(
                f"{path.name}, line {number}: expected an old word and a modern one, parted by a tab. For a text and "
                f"its edition, use --edition."
            )
    if sentences == [[]]:
        raise InputError(f"{path.name}: there are no pairs in the file.")
    pairs = [pair for each in sentences for pair in each]
    if 2 * sum(set(fold(old)).isdisjoint(fold(new)) and old.isascii() for old, new in pairs) > len(pairs):
        raise InputError(f"{path.name}: the first two columns are not old words and their modern forms.")
    return list(filter(None, sentences))


def paired(old_text: str, modern_text: str) -> list[list[Pair]]:
    """Give runs of pairs. What either text has and the other lacks is passed over."""
    old, new = WORD.findall(unbroken(old_text)), WORD.findall(unbroken(modern_text))
    keys = [list(map(fold, words)) for words in (old, new)]
    runs: list[list[Pair]] = [[]]
    first = second = 0
    while first < len(old) and second < len(new):
        places = _aligned(keys[0][first : first + WINDOW], keys[1][second : second + WINDOW])
        if len(places) < min(WINDOW, len(old) - first, len(new) - second) / 4:
            first, second = _found_again(keys[0], keys[1], first, second)
            continue
        last = (-1, -1)
        for own, other in places if first + WINDOW >= len(old) else places[: len(places) // 2 + 1]:
            if (own, other) != (last[0] + 1, last[1] + 1) and runs[-1]:
                runs.append([])
            runs[-1].append((old[first + own], new[second + other]))
            last = own, other
        first, second = first + last[0] + 1, second + last[1] + 1
    return list(filter(None, runs))


def _aligned(old: list[str], new: list[str]) -> list[tuple[int, int]]:
    from rapidfuzz.process import cdist

    gains = (cdist(old, new, scorer=Levenshtein.normalized_similarity) - LEAST_LIKENESS).tolist()
    totals = [[0.0] * (len(new) + 1)]
    for row in gains:
        above, line = totals[-1], [0.0]
        for column, gain in enumerate(row):
            line.append(max(above[column] + gain + 0.1, above[column + 1], line[-1]))
        totals.append(line)
    places, first, second = [], len(old), len(new)
    while first and second:
        if totals[first][second] == totals[first - 1][second]:
            first -= 1
        elif totals[first][second] == totals[first][second - 1]:
            second -= 1
        else:
            first, second = first - 1, second - 1
            places.append((first, second))
    # Any two passages have some words alike. Those that belong together have neighbours that do too.
    chained = set(places)
    return [
        (first, second)
        for first, second in places[::-1]
        if {(first - 1, second - 1), (first + 1, second + 1)} & chained or len(old) == 1
    ]


def _found_again(old: list[str], new: list[str], first: int, second: int) -> tuple[int, int]:
    """After a passage that one text lacks, go on from the nearest run of words that are alike."""
    import numpy as np
    from rapidfuzz.process import cdist

    ahead = 20 * WINDOW
    alike = cdist(old[first : first + ahead], new[second : second + ahead], scorer=Levenshtein.normalized_similarity)
    rows, columns = (max(size - RUN + 1, 0) for size in alike.shape)
    runs = sum(alike[step : step + rows, step : step + columns] for step in range(RUN))
    places = [(int(row), int(column)) for row, column in np.argwhere(runs > RUN * RUN_LIKENESS) if row + column]
    row, column = min(places, key=sum, default=(ahead // 2, ahead // 2))
    return first + row, second + column
