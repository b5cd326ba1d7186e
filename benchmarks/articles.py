"""How well an encyclopedia's articles are found and matched.

`articles titles LANGUAGE TEXT GOLD`: GOLD has a page and a title on each line. First words on its pages count.
`articles matches OLD NEW GOLD`: GOLD has an old id and its new id, or nothing for no match.
"""

import json
import sys
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from benchmarks.entry_starts import agreement, first_word
from benchmarks.measuring import output_of


def pairs_in(lines: Iterable[str]) -> list[tuple[str, str]]:
    return [(cells[0], cells[1]) for line in lines if (cells := line.split("\t"))[1:]]


def titles(language: str, text: str, gold: str) -> str:
    listed = pairs_in(Path(gold).read_text("utf-8").splitlines())
    pages, found = dict(listed), Counter[tuple[str, str]]()
    for line in output_of("convert", text, "--profile", "encyclopedia", "--language", language, "--to", "jsonl"):
        if (page := str((record := json.loads(line))["page"])) in pages:
            found[page, first_word(record["headword"])] += 1
    return agreement(found, Counter((page, first_word(title)) for page, title in listed if title))


def matches(old: str, new: str, gold: str) -> str:
    tables = output_of("editions", "match", old, new), Path(gold).read_text("utf-8").splitlines()
    return agreement(*(Counter(pair for pair in pairs_in(lines) if pair[1]) for lines in tables))


if __name__ == "__main__":
    print({"titles": titles, "matches": matches}[sys.argv[1]](*sys.argv[2:]))
