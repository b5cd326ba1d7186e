"""Which letters of a modern word stand for each letter of the old one. The costs of the edits are learned."""

from collections import Counter
from collections.abc import Collection, Mapping
from math import inf, log

from language.text.words import fold

LONGEST_REPLACEMENT = 3
ROUNDS = 2
Pair = tuple[str, str]


def aligned(pairs: Collection[Pair]) -> dict[Pair, list[str]]:
    """A pair whose modern word is too long for its old one is left out."""
    costs: dict[Pair, float] = {}
    for _ in range(ROUNDS):
        result = {pair: pieces for pair in pairs if (pieces := _pieces(*pair, costs))}
        counts = Counter(edit for (old, _), pieces in result.items() for edit in zip(old, pieces, strict=True))
        totals = Counter(letter for old, _ in result for letter in old)
        costs = {
            edit: min(-log(count / totals[edit[0]]), _first_cost(*edit)) for edit, count in counts.items() if count > 1
        }
    return result


def _first_cost(letter: str, piece: str) -> float:
    if letter == piece or fold(letter) == fold(piece):
        return 0 if letter == piece else 3
    return 7 if len(piece) < 2 else 7 * len(piece) - 7 * (letter in piece) + (piece[0] != letter) / 10


def _pieces(old: str, new: str, learned: Mapping[Pair, float]) -> list[str]:
    if old == new:
        return list(old)
    rows: list[dict[int, tuple[float, int]]] = [{0: (0, 0)}]
    slack = abs(len(old) - len(new)) + 3
    for place, letter in enumerate(old, 1):
        row: dict[int, tuple[float, int]] = {}
        for start, (total, _) in rows[-1].items():
            for end in range(max(start, place - slack), min(start + LONGEST_REPLACEMENT, len(new), place + slack) + 1):
                cost = learned.get(edit := (letter, new[start:end]))
                # Of two equal letters, the second is the one that is dropped.
                cost = total + (_first_cost(*edit) if cost is None else cost) - (start == end) * place / 1000
                if cost < row.get(end, (inf, 0))[0]:
                    row[end] = cost, start
        rows.append(row)
    if (end := len(new)) not in rows[-1]:
        return []
    pieces = []
    for row in rows[:0:-1]:
        pieces.append(new[row[end][1] : end])
        end = row[end][1]
    return pieces[::-1]
