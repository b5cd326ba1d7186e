"""A rule set from pairs of an old and a modern word."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from language.learning.ranking import Features, fitted
from language.spelling.alignment import Pair, aligned
from language.spelling.engine import LONGEST_WORD, lowered
from language.spelling.induction import rules_from
from language.spelling.ranking import WRITTEN, Ranker
from language.spelling.rules import RuleSet
from language.spelling.vocabulary import Vocabulary

# The weights are fitted on the new words of some parts of the pairs, each held out in turn.
PARTS, HELD_OUT, ENOUGH_CASES = 5, (0, 2, 4), 3500


def _counted(pairs: Iterable[Pair]) -> dict[str, dict[str, int]]:
    table: dict[str, dict[str, int]] = {}
    for (first, second), count in Counter(pairs).most_common():
        table.setdefault(first, {})[second] = count
    return table


def learn(
    sentences: Sequence[Sequence[Pair]], vocabulary: Vocabulary, progress: Callable[[str, int], None] = lambda *_: None
) -> RuleSet:
    sentences = [
        [(lowered(old), new.lower()) for old, new in each if max(len(old), len(new)) <= LONGEST_WORD]
        for each in sentences
    ]
    pairs = [pair for each in sentences for pair in each]
    progress("aligning", 0)
    alignments = aligned(dict.fromkeys(pairs))

    def rule_set(own: list[Pair]) -> RuleSet:
        rules = rules_from({pair: alignments[pair] for pair in dict.fromkeys(own) if pair in alignments})
        return RuleSet(origin="learned", language=vocabulary.language, rules=rules, pairs=_counted(own))

    cases: list[tuple[list[Features], int]] = []
    for part in HELD_OUT:
        if len(cases) < ENOUGH_CASES:
            progress("weighing", len(cases))
            start, end = (len(pairs) * each // PARTS for each in (part, part + 1))
            rest = rule_set(pairs[:start] + pairs[end:])
            ranker = Ranker(rest, vocabulary)
            for old, new in [pair for pair in dict.fromkeys(pairs[start:end]) if pair[0] not in rest.pairs][
                :ENOUGH_CASES
            ]:
                candidates = ranker.candidates(old)
                if new in (texts := [variant.text for variant, _ in candidates]):
                    cases.append(([features for _, features in candidates], texts.index(new)))

    result = rule_set(pairs)
    result.weights = fitted(cases, WRITTEN | {"by no rule": -8.0}) if cases else {}
    result.neighbours = _counted(pair for each in sentences for pair in pairwise(["", *(new for _, new in each), ""]))
    return result
