"""Accuracy of both taggers on gold files: `parts_of_speech LANGUAGE GOLD.jsonl...`.

A line of gold has `headword`, `definitions` and `pos`. A result is right if it has a class, and none but the gold's.
"""

import json
import sys
from pathlib import Path

from importers.enrichment import enrich
from importers.options import ReadingOptions
from importers.profiles.profile import Method
from importers.report import Report
from lexicon.records import Entry, Form, Header, Sense, Text

CONFIDENT, DOUBTFUL = 0.95, 0.8


def results(path: Path, language: str, method: Method) -> list[tuple[bool, float]]:
    gold = [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]
    options = ReadingOptions(method=method).with_overrides().with_header(Header(definition_language=language))
    entries = [
        Entry(lemma=[Form(line["headword"])], senses=[Sense(definitions=[Text("; ".join(line["definitions"]))])])
        for line in gold
    ]
    return [
        (set() < set(entry.upos) <= set(line["pos"]), _confidence(entry))
        for entry, line in zip(enrich(entries, options, Report()), gold, strict=True)
    ]


def _confidence(entry: Entry) -> float:
    return min((part.inferred.confidence or 0 for part in entry.parts_of_speech if part.inferred), default=0)


def _percent(outcomes: list[bool]) -> str:
    return f"{100 * sum(outcomes) / max(len(outcomes), 1):.1f}"


def main(language: str, paths: list[Path]) -> None:
    print("set", "entries", "paper", "combined", "confident", "right if so", "doubtful", "right if so", sep="\t")
    for path in paths:
        paper, combined = results(path, language, "paper"), results(path, language, "combined")
        columns = [
            [right for right, _ in paper],
            [right for right, _ in combined],
            [confidence > CONFIDENT for _, confidence in combined],
            [right for right, confidence in combined if confidence > CONFIDENT],
            [confidence < DOUBTFUL for _, confidence in combined],
            [right for right, confidence in combined if confidence < DOUBTFUL],
        ]
        print(path.stem, len(paper), *map(_percent, columns), sep="\t")


if __name__ == "__main__":
    main(sys.argv[1], [Path(name) for name in sys.argv[2:]])
