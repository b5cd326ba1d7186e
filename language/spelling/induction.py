"""Context rules from aligned words. A longer context gets a rule only where it says something else than a shorter."""

from collections import Counter
from collections.abc import Mapping
from math import log

from language.spelling.alignment import Pair
from language.spelling.rules import END, START, Rule

# Letters before and after, each context within the next.
CONTEXTS = ((0, 0), (0, 1), (1, 1), (1, 2), (2, 2), (2, 3), (3, 3))
# How much a shorter context weighs against a longer, for each outcome that the longer has.
SMOOTHING = 2.0
LEAST_DIFFERENCE, LEAST_PROBABILITY = 0.7, 0.004
# A change that a context has never shown is made dearer there only if it costs less than this.
LIKELY = 4.0
EXAMPLES = 3
# A letter in its word: the padded word, its place there, what it became, and the pair.
_Case = tuple[str, int, str, Pair]


def rules_from(alignments: Mapping[Pair, list[str]]) -> list[Rule]:
    cases: dict[str, list[_Case]] = {}
    for pair, pieces in alignments.items():
        padded = START + pair[0] + END
        for place, piece in enumerate(pieces, 1):
            cases.setdefault(padded[place], []).append((padded, place, piece, pair))
    rules: list[Rule] = []
    for letter, own in cases.items():
        _grow(rules, letter, own, 0, ("", ""), {letter: 1.0}, {})
    return rules


def _grow(
    rules: list[Rule],
    letter: str,
    cases: list[_Case],
    depth: int,
    context: Pair,
    wider: dict[str, float],
    costs: dict[str, float],
) -> None:
    """`wider` has the probabilities in the shorter context, and `costs` those of the rules so far."""
    counts = Counter([case[2] for case in cases])
    weight = SMOOTHING * len(counts) if depth else 0.5
    probabilities = {
        piece: (counts[piece] + weight * wider.get(piece, 0)) / (len(cases) + weight) for piece in (*wider, *counts)
    }
    costs = dict(costs)
    for piece, probability in probabilities.items():
        cost, earlier = log(probabilities[letter] / probability), costs.get(piece)
        is_news = (
            probability > LEAST_PROBABILITY
            if earlier is None
            else abs(cost - earlier) > LEAST_DIFFERENCE and min(cost, earlier) < LIKELY + counts[piece]
        )
        if piece != letter and is_news:
            costs[piece] = cost = round(cost, 2)
            examples = (
                [
                    " → ".join(pair)
                    for pair in list({case[3]: 0 for case in cases[:2000] if case[2] == piece})[:EXAMPLES]
                ]
                if counts[piece] > 1 or not depth
                else []
            )
            rules.append(
                Rule(
                    letter,
                    piece,
                    *context,
                    cost=cost,
                    count=counts[piece],
                    probability=round(probability, 3),
                    examples=examples,
                )
            )

    is_settled = len(counts) == 1 and max(probabilities.values()) > 1 - LEAST_PROBABILITY
    if not is_settled:
        kept = {piece: each for piece, each in probabilities.items() if piece in costs or piece == letter}
        _narrow(rules, letter, cases, depth, context, kept, costs)


def _narrow(
    rules: list[Rule],
    letter: str,
    cases: list[_Case],
    depth: int,
    context: Pair,
    wider: dict[str, float],
    costs: dict[str, float],
) -> None:
    """Go on to the next longer contexts. At the edge of a word one may be the same, and must not count twice."""
    if depth + 1 < len(CONTEXTS):
        before, after = CONTEXTS[depth + 1]
        groups: dict[Pair, list[_Case]] = {}
        for case in cases:
            padded, place = case[0], case[1]
            groups.setdefault(
                (padded[max(place - before, 0) : place], padded[place + 1 : place + 1 + after]), []
            ).append(case)
        for longer, group in groups.items():
            (_narrow if longer == context else _grow)(rules, letter, group, depth + 1, longer, wider, costs)
