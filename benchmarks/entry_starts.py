"""How well entries are found: `entry_starts GOLD READING...`, where READING is what `lemmary convert` takes.

GOLD is labelled text, a list of headwords, or JSON that gives each page's entries. First words are compared.
"""

import json
import sys
from collections import Counter
from pathlib import Path
from typing import TypeVar

import regex

from benchmarks.measuring import output_of
from language.text.words import fold

T = TypeVar("T")


def first_word(text: str) -> str:
    words = ("".join(filter(str.isalpha, fold(word))) for word in regex.split(r"[\s,;(]", text))
    return next(filter(None, words), "")


def gold_texts(path: Path) -> list[str]:
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".json":
        return [entry.get("begins") or entry["headword"] for page in json.loads(text).values() for entry in page]
    return [json.loads(line)["text"] if path.suffix == ".jsonl" else line for line in text.split("\n") if line]


def agreement(found: Counter[T], gold: Counter[T]) -> str:
    both = 100 * (found & gold).total()
    precision, recall, f1 = both / found.total(), both / gold.total(), 2 * both / (found.total() + gold.total())
    return f"precision {precision:.1f}  recall {recall:.1f}  F1 {f1:.1f}"


def main(gold_path: Path, reading: list[str]) -> None:
    output = output_of("convert", *reading, "--to", "labels")
    found = Counter(first_word(json.loads(line)["text"]) for line in output)
    print(agreement(found, Counter(map(first_word, gold_texts(gold_path)))))


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
