"""An edit distance that is cheap at the ending, where inflection works."""

from collections.abc import Iterable

from rapidfuzz.distance import Prefix

from language.text.words import fold

# The cost of editing the last, the last but one and the last but two letter. Any earlier letter costs 1.
ENDING_COSTS = (0.2, 0.3, 0.6)
# Letters that differ by an accent alone (ó and o, ń and n) alternate freely in inflection.
ACCENT_SHARE = 0.25
# Enough for a new ending of three letters, or for a changed ending and one change in the stem.
MOST_FOR_ONE_WORD = 1.25
# Words that share fewer first letters meet by chance.
SHORTEST_STEM = 3


def ending_distance(first: str, second: str) -> float:
    """Levenshtein's distance, with each edit weighted by how far from the end of its word it falls."""
    first_costs, second_costs = _costs(first), _costs(second)
    row = [sum(second_costs[:length]) for length in range(len(second) + 1)]
    for letter, cost in zip(first, first_costs, strict=True):
        above, row = row, [row[0] + cost]
        for place, (other, other_cost) in enumerate(zip(second, second_costs, strict=True)):
            change = 0.0 if letter == other else max(cost, other_cost)
            if change and fold(letter) == fold(other):
                change *= ACCENT_SHARE
            row.append(min(above[place] + change, above[place + 1] + cost, row[place] + other_cost))
    return round(row[-1], 3)


def _costs(word: str) -> list[float]:
    return ([1.0] * len(word) + list(ENDING_COSTS[::-1]))[len(ENDING_COSTS) :]


def stem_of(word: str) -> str:
    """Give the beginning that all forms of a word are taken to share."""
    return fold(word)[:SHORTEST_STEM]


def nearest_form(word: str, candidates: Iterable[str]) -> tuple[str, float] | None:
    """Find the candidate that is likeliest to be another form of the word, and its distance."""
    stem = stem_of(word)
    scored = [
        (ending_distance(word.lower(), candidate.lower()), -Prefix.similarity(word, candidate), candidate)
        for candidate in candidates
        if stem_of(candidate) == stem and abs(len(candidate) - len(word)) <= len(ENDING_COSTS)
    ]
    if not scored or min(scored)[0] > MOST_FOR_ONE_WORD:
        return None

    distance, _, candidate = min(scored)
    return candidate, distance


def confidence_at(distance: float) -> float:
    """Turn a distance into a score from 1, for the same word, down to 0.5 at the limit."""
    return round(1 - distance / (2 * MOST_FOR_ONE_WORD), 2)
