"""Matching and ranking two large editions: `editions ARTICLES TEXT...`, in a data folder of its own.

The articles are those of some real volumes, over and over. Each copy has other names: every capitalised word gets
an ending. The later edition drops a tenth of the articles, adds a tenth, misreads a tenth of the titles, and loses a
fifth of the words of each text.
"""

import json
import random
import sys
import tempfile
from itertools import product
from pathlib import Path

import regex

from benchmarks.measuring import run_once
from importers.options import ReadingOptions
from importers.profiles.loading import load_profile
from importers.report import Report
from importers.runs.reading import read_book
from lemmary.running.database import database
from lexicon.editions.articles import text_of

_NAME = regex.compile(r"(?<!\p{L})(?!Se |Jfr )\p{Lu}\p{L}{2,}")


def main(count: str, *texts: str) -> None:
    from django.conf import settings

    from lexicon.models import Article

    options, home, chance, size = (
        ReadingOptions(profile=load_profile("encyclopedia"), language="sv"),
        str(settings.DATA_FOLDER),
        random.Random(0),
        int(count),
    )
    real = [
        (each.headword, text_of(each)[len(each.headword) + 2 :])
        for name in texts
        for each in read_book([Path(name)], options, Report()).book.entries
    ]
    endings = map("".join, product("bdgklmnprt", "aeo", "bdgklmnprt"))
    articles = [
        [_NAME.sub(rf"\g<0>{ending}", text) for text in pair]
        for ending, _ in zip(endings, range(size * 11 // 10 // len(real) + 1), strict=False)
        for pair in real
    ]
    chance.shuffle(articles)
    with tempfile.TemporaryDirectory() as folder:
        for name, first in (("old", 0), ("new", size // 10)):
            with (path := Path(folder, f"{name}.jsonl")).open("w", encoding="utf-8") as file:
                for number, (title, text) in enumerate(articles[first : first + size], first):
                    if first:
                        title = title[:2] + "e" + title[3:] if chance.random() < 0.1 else title
                        text = " ".join(word for word in text.split() if chance.random() > 0.2)
                    print(
                        json.dumps(
                            {
                                "id": str(number),
                                "lemma": [{"text": title}],
                                "senses": [{"definitions": [{"text": text}]}],
                            }
                        ),
                        file=file,
                    )
            print(
                f"import {name}, {path.stat().st_size / 1e6:.0f} MB",
                run_once("import", path, "--dictionary", name, "--publish", home=home),
                flush=True,
            )
    print("compare", run_once("editions", "compare", "both", "old", "new", home=home))

    ids: dict[int, list[str]] = {}
    for each in Article.objects.select_related("entry__current").defer("links").iterator():
        ids.setdefault(each.subject, []).append(each.entry.record.id)
    pairs = [own for own in ids.values() if own[1:]]
    right = sum(first == second for first, second in pairs)
    print(f"{len(pairs):,} matches, {right:,} of them right, of {size - size // 10:,}")


if __name__ == "__main__":
    with database():
        main(*sys.argv[1:])
