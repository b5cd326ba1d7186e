"""Rules with no pairs, after Ernst-Gerlach and Fuhr (2010).

The modern words near each unknown word suggest rule cores. The frequent cores are accepted, each unknown word keeps
one suggestion, and those pairs are pruned into context rules. Unlike the paper, a suggestion counts only as far as it
is likelier than its rivals, which is estimated in rounds.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from math import exp, log
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from language.errors import InputError
from language.spelling.alignment import Pair, aligned
from language.spelling.engine import LONGEST_WORD, lowered
from language.spelling.induction import rules_from
from language.spelling.ranking import Ranker
from language.spelling.rules import END, START, RuleSet
from language.spelling.vocabulary import Vocabulary

MOST_MODERN_WORDS, MOST_UNKNOWN_WORDS, MOST_SUGGESTIONS, ROUNDS = 120_000, 20_000, 40, 8
# In logarithms: what a step of frequency is worth, and the score of a word that is no variant, and that for each
# letter.
ZIPF_WEIGHT, NO_VARIANT, NO_VARIANT_PER_LETTER = 1.2, 2.0, -0.7
LEAST_SHARE = 0.6
# So often the rules are applied to all the unknown words, and the forms with this lead become pairs too.
WIDENINGS, LEAD = 2, 1.5


class Limits(NamedTuple):
    """The paper's three parameters."""

    shortest_word: int = 5
    least_occurrences: int = 5
    most_applications: int = 3


class _Suggestion(NamedTuple):
    text: str
    cores: tuple[Pair, ...]
    prior: float


def cores_of(old: str, new: str) -> Iterator[Pair]:
    """Give the changes. A letter that is only added or dropped has its neighbour with it, and so has the word's end."""
    old, new = START + old + END, START + new + END
    for kind, start, end, new_start, new_end in Levenshtein.opcodes(old, new).as_list():
        if kind == "replace":
            yield from (
                zip(old[start:end], new[new_start:new_end], strict=True)
                if old[end] != END
                else [(old[start:], new[new_start:])]
            )
        elif kind != "equal":
            after = END if old[end] == END else ""
            yield old[start - 1 : end] + after, new[new_start - 1 : new_end] + after


def _suggestions(
    unknown: Sequence[str], counts: Counter[str], vocabulary: Vocabulary, limits: Limits
) -> Iterator[list[_Suggestion]]:
    import numpy as np

    common = [word for word in vocabulary.common(MOST_MODERN_WORDS) if vocabulary.knows(word)]
    listed = sorted(chain(*vocabulary.lists.values()), key=lambda word: (-vocabulary.zipf(word), len(word)))
    modern = list(dict.fromkeys([*filter(vocabulary.knows, counts), *common, *listed[: 2 * MOST_MODERN_WORDS]]))
    if len(modern) < 10:
        raise InputError(
            'There are no modern words to compare with. Give --words, or --language with "lemmary[words]" installed.'
        )
    priors = np.array(
        [ZIPF_WEIGHT * max(vocabulary.zipf(word), 1.5) + log(1 + 4 * min(counts[word], 3)) for word in modern]
    )
    for place in range(0, len(unknown), 200):
        words = unknown[place : place + 200]
        distances = process.cdist(
            words, modern, scorer=Levenshtein.distance, score_cutoff=limits.most_applications, dtype=np.uint8
        )
        for word, row in zip(words, distances, strict=True):
            near = np.flatnonzero(row <= min(limits.most_applications, len(word) // 2))
            best = near[np.argsort(3 * row[near] - priors[near])[:MOST_SUGGESTIONS]]
            yield [_Suggestion(modern[each], tuple(cores_of(word, modern[each])), priors[each]) for each in best]


def evidences(
    counts: Counter[str], vocabulary: Vocabulary, limits: Limits, progress: Callable[[str, int], None]
) -> dict[str, str]:
    """Give the modern form of each unknown word that has one under the accepted cores."""
    unknown = [
        word
        for word, _ in counts.most_common()
        if limits.shortest_word <= len(word) <= LONGEST_WORD and not vocabulary.knows(word)
    ]
    unknown = unknown[:MOST_UNKNOWN_WORDS]
    suggested: list[list[_Suggestion]] = []
    for own in _suggestions(unknown, counts, vocabulary, limits):
        progress("finding near words", len(suggested))
        suggested.append(own)
    chances = Counter(
        gram
        for word in counts
        for padded in [START + word + END]
        for size in (1, 2, 3, 4)
        for gram in (padded[at : at + size] for at in range(len(padded)))
    )

    gains: dict[Pair, float] = {}
    for number in range(ROUNDS):
        occurrences: dict[Pair, float] = {}
        chosen, unseen = {}, -9.0 if number else -4.0
        for word, own in zip(unknown, suggested, strict=True):
            weights = [exp(each.prior + sum([gains.get(core, unseen) for core in each.cores])) for each in own]
            total = sum(weights) + exp(NO_VARIANT + NO_VARIANT_PER_LETTER * len(word))
            for each, weight in zip(own, weights, strict=True):
                for core in each.cores if weight > total / 100 else ():
                    occurrences[core] = occurrences.get(core, 0) + weight / total
                if weight > LEAST_SHARE * total:
                    chosen[word] = each
        gains = {
            core: log((count - 1) / (max(chances[core[0]], chances[core[1]]) + 10))
            for core, count in occurrences.items()
            if count > 1.2
        }
    return {
        word: each.text
        for word, each in chosen.items()
        if all(occurrences[core] >= limits.least_occurrences for core in each.cores)
        # To drop a prefix gives another word.
        and (len(word) - len(each.text) < 2 or word[0] == each.text[0])
    }


def discover(
    words: Iterable[str], vocabulary: Vocabulary, limits: Limits, progress: Callable[[str, int], None] = lambda *_: None
) -> RuleSet:
    counts = Counter(map(lowered, words))
    found = evidences(counts, vocabulary, limits, progress)
    if not found:
        raise InputError(
            f"No change occurs {limits.least_occurrences} times among the unknown words. Give more text, or a lower "
            f"limit."
        )
    same = [(word, word) for word in counts if vocabulary.knows(word)]
    unknown = [
        word for word, _ in counts.most_common() if len(word) >= limits.shortest_word and not vocabulary.knows(word)
    ]
    rules = rules_from(aligned([*found.items(), *same]))
    for _ in range(WIDENINGS):
        ranker = Ranker(RuleSet(origin="discovered", rules=rules), vocabulary)
        for done, word in enumerate(unknown[:MOST_UNKNOWN_WORDS]):
            progress("applying the rules", done)
            (best, score), *others = ranker.ranked(word)
            is_word = vocabulary.knows(best.text) or vocabulary.zipf(best.text)
            if is_word and best.text != word and (not others or score - others[0][1] > LEAD):
                found[word] = best.text
        rules = rules_from(aligned([*found.items(), *same]))
    return RuleSet(origin="discovered", language=vocabulary.language, rules=rules)
