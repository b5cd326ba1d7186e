"""Importing and querying a large corpus: `queries MILLIONS TREEBANK.conllu...`, in a data folder of its own.

Each work is a million words of the treebanks' sentences. A tenth of the words get one of 500 endings, on form and lemma
alike, so that the vocabulary is as large as in real text of that size.
"""

import random
import statistics
import sys
import tempfile
import time
from itertools import pairwise
from pathlib import Path
from urllib.parse import quote

from msgspec.structs import replace

from benchmarks.lookup import SLUG, site, times
from benchmarks.measuring import run_once
from corpus.query.syntax import quoted
from language.files.conllu import Sentence, WordLine, sentences_in
from lemmary.running.database import database

QUERIES = 60


def write_work(path: Path, sentences: list[list[WordLine]], chance: random.Random) -> None:
    words = 0
    with path.open("w", encoding="utf-8") as file:
        while words < 1_000_000:
            rows = []
            for number, row in enumerate(chance.choice(sentences), 1):
                ending = (
                    "".join(chance.choices("aeiklmno", k=3)) if chance.random() < 0.1 and row.form.isalpha() else ""
                )
                rows.append(
                    replace(row, id=str(number), form=row.form + ending, lemma=row.lemma + ending, head="_", other="_")
                )
            words += len(rows)
            file.write(f"{Sentence(rows)}\n")


def main(millions: str, *treebanks: str) -> None:
    from django.conf import settings

    home, chance = str(settings.DATA_FOLDER), random.Random(0)
    sentences = [
        each.words for name in treebanks for each in sentences_in(Path(name).read_text("utf-8").splitlines(), name)
    ]
    for number in range(int(millions)):
        with tempfile.TemporaryDirectory() as folder:
            write_work(path := Path(folder, f"work{number}.conllu"), sentences, chance)
            print(
                f"million {number + 1:2}",
                run_once("text", "import", path, "--collection", SLUG, "--publish", home=home),
                flush=True,
            )

    pairs = chance.sample([pair for rows in sentences for pair in pairwise(rows)], QUERIES)
    kinds = {
        "a word": [quoted(first.form) for first, _ in pairs],
        "a lemma, in any case": [f"[lemma={quoted(first.lemma)}%c]" for first, _ in pairs],
        "two words": [f"{quoted(first.form)} {quoted(second.form)}" for first, second in pairs],
        "a class and a lemma": [f'[pos="{first.upos}"] [lemma={quoted(second.lemma)}]' for first, second in pairs],
        "two classes": [f'[pos="{first.upos}"] [pos="{second.upos}"]' for first, second in pairs],
        "a pattern": [f'{quoted(first.form[:3])[:-1]}.*"' for first, _ in pairs],
    }
    print("command ", run_once("text", "query", kinds["a word"][0], "--collection", SLUG, "--count", home=home))
    with site() as get:
        began = time.perf_counter()
        get(f"/texts/{SLUG}/query/?query={quote(kinds['a word'][0])}")
        print(f"first query of the server {time.perf_counter() - began:5.1f} s")
        for name, queries in kinds.items():
            taken = times(get, [f"/texts/{SLUG}/query/?query={quote(query)}" for query in queries])
            print(
                f"{name:24} median {statistics.median(taken):4.0f}, p95 {statistics.quantiles(taken, n=20)[-1]:4.0f} ms"
            )


if __name__ == "__main__":
    with database():
        main(*sys.argv[1:])
