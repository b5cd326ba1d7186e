"""Actions per entry on the correcting page: `correcting FILE...`, each a labels file that has the right labels.

Each book is imported without its labels, into a database of its own. A simulated corrector then takes the 20 entries
that the page offers, as the page proposes them, and accepts each with the file's labels. An action is a key (with or
without Shift or Ctrl), a click or a drag, and Accept is one. She makes no slips, and takes at each turn the step that
mends most fields per action. A field is right if it has the right words and label. She fixes no punctuation, OCR error
or attachment, and the book's entries begin where they should.
"""

import os
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import mean, median

import msgspec
from msgspec.structs import replace

from benchmarks.corrector import Desk, actions_for, desk_of, fields_by_words
from importers.options import ReadingOptions
from importers.paper.labels import label_files
from importers.report import Report
from lemmary.running.database import database
from lexicon.records import Printed

COLUMNS = ("median", "mean", "keys alone, median", "with the imported labels, median", "next page, slowest s")


def imported(gold: list[Printed], slug: str) -> None:
    from importers.runs.reading import read_book
    from importers.runs.storing import store_book
    from lexicon.storage.importing import ImportOptions

    with tempfile.NamedTemporaryFile(suffix=".labels") as file:
        for entry in gold:
            bare = {"text": entry.text, "style": entry.style, "breaks": entry.breaks, "paragraphs": entry.paragraphs}
            file.write(msgspec.json.encode(bare) + b"\n")
        file.flush()
        store_book(read_book([Path(file.name)], ReadingOptions(), Report()), slug, ImportOptions(), Report())


def first_round(path: Path, slug: str) -> Iterator[tuple[Desk, Desk, Printed, float]]:
    """Give each entry as proposed, as imported and as it should be, and the seconds since the last Accept."""
    from importers.runs.correcting import labelling
    from importers.runs.correcting.proposing import Proposer
    from importers.runs.correcting.rounds import ROUND, next_entry
    from lexicon.access import CHIEF, add_user
    from lexicon.storage.loading import dictionary_named

    gold = {entry.text: entry for entry in label_files.read(path, ReadingOptions()) if _has_headword(entry)}
    imported(list(gold.values()), slug)
    dictionary = dictionary_named(slug)
    author, start = add_user(slug, CHIEF, dictionary).user, time.perf_counter()
    for _ in range(ROUND):
        if not (entry := next_entry(dictionary)) or not (stored := entry.record.printed):
            return
        proposer = Proposer(dictionary)
        shown = proposer.proposal_for(entry) or stored
        labelling.preview_of(entry, shown, proposer)
        yield desk_of(shown), desk_of(stored), gold[stored.text], time.perf_counter() - start
        start = time.perf_counter()
        labelling.accept(entry, replace(stored, label=gold[stored.text].label), author)


def _has_headword(entry: Printed) -> bool:
    return any(label == "headword" for _, _, label in entry.label)


def main(paths: list[Path]) -> None:
    print("book", *COLUMNS, sep="\t")
    everything: list[tuple[int, int, int, float]] = []
    for number, path in enumerate(paths):
        rows = []
        for proposed, stored, gold, seconds in first_round(path, f"book{number}"):
            right = fields_by_words(gold)
            ways = (actions_for(proposed, right), actions_for(proposed, right, False), actions_for(stored, right))
            rows.append((len(ways[0]), len(ways[1]), len(ways[2]), seconds))
        _print(path.parent.name, rows)
        everything += rows
    _print("all", everything)


def _print(name: str, rows: list[tuple[int, int, int, float]]) -> None:
    actions, keys, unlearned, seconds = zip(*rows, strict=True)
    figures = (median(actions), mean(actions), median(keys), median(unlearned), max(seconds))
    print(name, *(f"{figure:.1f}" for figure in figures), sep="\t", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["LEMMARY_HOME"] = home
        with database():
            main([Path(name) for name in sys.argv[1:]])
