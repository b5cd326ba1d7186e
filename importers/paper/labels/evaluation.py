"""How well fields are labelled, word by word."""

from collections import Counter
from collections.abc import Collection, Sequence

from msgspec.structs import replace

from importers.paper.labels.learning import LearnedLabeller
from importers.paper.labels.rules import RuleLabeller
from language.text.words import WORD_OR_NUMBER
from lexicon.records import Printed

FOLDS = 3
# More of one example adds time and no weight, so the check trains on only its beginning.
LONGEST_FOR_TRAINING = 3_000

# Counts words by their gold label and the label that was found.
Outcomes = Counter[tuple[str, str]]


def word_labels(entry: Printed) -> list[str]:
    at_offset = [""] * len(entry.text)
    for start, end, label in entry.label:
        at_offset[start:end] = [label] * (end - start)
    return [at_offset[word.start()] for word in WORD_OR_NUMBER.finditer(entry.text)]


def compared(gold: Printed, found: Printed) -> Outcomes:
    return Counter(zip(word_labels(gold), word_labels(found), strict=True))


def f1(outcomes: Outcomes, labels: Collection[str]) -> float:
    right = sum(count for (gold, found), count in outcomes.items() if gold == found and gold in labels)
    judged = sum(count * ((gold in labels) + (found in labels)) for (gold, found), count in outcomes.items())
    return 200 * right / judged if judged else 0.0


def cross_validated(examples: Sequence[Printed], rules: RuleLabeller) -> Outcomes:
    """Label each example by a model that has not seen it. Give nothing if there are too few."""
    distinct = list({example.text: example for example in examples}.values())
    outcomes: Outcomes = Counter()
    for fold in range(FOLDS) if len(distinct) >= FOLDS else ():
        held_out = distinct[fold::FOLDS]
        bare = [replace(example, label=[]) for example in held_out]
        others = [_shortened(example) for place, example in enumerate(distinct) if place % FOLDS != fold]
        for gold, found in zip(held_out, LearnedLabeller(others, bare, rules).label(bare), strict=True):
            outcomes += compared(gold, found)
    return outcomes


def _shortened(example: Printed) -> Printed:
    def within(spans: list[tuple[int, int, str]]) -> list[tuple[int, int, str]]:
        return [
            (start, min(end, LONGEST_FOR_TRAINING), name) for start, end, name in spans if start < LONGEST_FOR_TRAINING
        ]

    return Printed(example.text[:LONGEST_FOR_TRAINING], within(example.style), within(example.label))


def accuracy_table(outcomes: Outcomes) -> str:
    words: Counter[str] = Counter()
    for (gold, _), count in outcomes.items():
        words[gold] += count
    del words[""]
    rows = [(label, count, f1(outcomes, [label])) for label, count in words.most_common()]
    rows.append(("all", words.total(), f1(outcomes, words)))
    return "\n".join(
        [
            f"  {'field':14} {'words':>7} {'F1':>6}",
            *(f"  {name:14} {count:7,} {score:6.1f}" for name, count, score in rows),
        ]
    )
