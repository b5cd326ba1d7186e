"""Learned field labelling: `fields FOLDER...`, each with train.jsonl, test.jsonl and `fields` in about.json."""

import json
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from statistics import mean

from msgspec.structs import replace

from benchmarks.measuring import measure
from importers.options import ReadingOptions
from importers.paper.labels import label_files
from importers.paper.labels.evaluation import Outcomes, compared, f1
from importers.paper.labels.learning import LearnedLabeller, sample_of
from importers.paper.labels.rules import RuleLabeller

COLUMNS = (
    "F1 from 100",
    "F1 from 20",
    "whole from 20",
    "whole of those with no doubt",
    "with no doubt",
    "headword from 0",
    "errors, doubtful tenth : rest",
    "words/s",
    "training s",
    "learn s",
)


def error_rate(outcomes: list[Outcomes]) -> float:
    total: Outcomes = sum(outcomes, Counter())
    return sum(count for (gold, found), count in total.items() if gold != found) / total.total()


def is_whole(outcomes: Outcomes, judged: list[str]) -> bool:
    return all(gold == found or (gold not in judged and found not in judged) for gold, found in outcomes)


def figures(folder: Path) -> list[float]:
    options = ReadingOptions()
    rules = RuleLabeller(options.profile)
    train, test = (list(label_files.read(folder / name, options)) for name in ("train.jsonl", "test.jsonl"))
    judged = json.loads((folder / "about.json").read_text(encoding="utf-8"))["fields"]
    bare = [replace(entry, label=[]) for entry in test]

    start = time.perf_counter()
    labeller = LearnedLabeller(train[:100], sample_of(bare), rules)
    trained = time.perf_counter()
    found = list(labeller.label(bare))
    labelled = time.perf_counter()

    from_20 = list(LearnedLabeller(train[:20], sample_of(bare), rules).label(bare))
    whole = [is_whole(outcomes, judged) for outcomes in map(compared, test, from_20)]
    undoubted = [is_right for is_right, entry in zip(whole, from_20, strict=True) if not entry.doubts]
    untaught = (replace(entry, label=rules.label(entry.text, entry.style)) for entry in bare)
    by_doubt = [
        compared(*pair) for pair in sorted(zip(test, found, strict=True), key=lambda pair: pair[1].confidence or 0)
    ]
    with tempfile.TemporaryDirectory() as scratch:
        learning = measure("learn", folder / "train.jsonl", "-o", Path(scratch) / "model", runs=1)
    return [
        f1(sum(by_doubt, Counter()), judged),
        f1(sum(map(compared, test, from_20), Counter()), judged),
        100 * mean(whole),
        100 * mean(undoubted),
        100 * len(undoubted) / len(whole),
        f1(sum(map(compared, test, untaught), Counter()), ["headword"]),
        error_rate(by_doubt[: len(test) // 10]) / error_rate(by_doubt[len(test) // 10 :]),
        sum(len(entry.text.split()) for entry in test) / (labelled - trained),
        trained - start,
        learning.seconds,
    ]


def main(folders: list[Path]) -> None:
    print("book", *COLUMNS, sep="\t")
    rows = []
    for folder in folders:
        rows.append(figures(folder))
        print(folder.name, *(f"{figure:.1f}" for figure in rows[-1]), sep="\t", flush=True)
    print("mean", *(f"{mean(column):.1f}" for column in zip(*rows, strict=True)), sep="\t")


if __name__ == "__main__":
    main([Path(name) for name in sys.argv[1:]])
