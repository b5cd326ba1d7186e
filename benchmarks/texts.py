"""Importing, exporting and searching a Sanskrit text: `texts TEXT WORDS [DICTIONARY COLUMNS]...`.

Like `benchmarks.lookup`, it needs a data folder of its own.
"""

import random
import statistics
import sys
import tempfile
from urllib.parse import quote

from benchmarks.lookup import SLUG, site, times
from benchmarks.measuring import run_once
from lemmary.running.database import database

QUERIES = 400


def main(text: str, words: str, *dictionaries: str) -> None:
    from django.conf import settings

    from corpus.models import Line, Occurrence, Term

    home, sanskrit = str(settings.DATA_FOLDER), ["--language", "sa", "--publish"]
    for number, (path, columns) in enumerate(zip(dictionaries[::2], dictionaries[1::2], strict=True)):
        run_once("import", path, "--dictionary", f"{SLUG}{number}", "--columns", columns, *sanskrit, home=home)
    print("import", run_once("text", "import", text, "--collection", SLUG, "--words", words, *sanskrit, home=home))
    with tempfile.TemporaryDirectory() as folder:
        print("index ", run_once("index", SLUG, "-o", folder, home=home))

    # A word is asked for as often as the text has it.
    running = list(Occurrence.objects.filter(term__kind=Term.Kind.LEMMA).order_by("pk").values_list("term__text"))
    queries = [quote(word) for (word,) in random.Random(0).sample(running, QUERIES)]
    lines = random.Random(0).sample([line.record for line in Line.objects.order_by("pk")], QUERIES)
    pairs = [quote(" ".join(word.lemmas[0].text for word in list(line.words)[:2]) or "ca") for line in lines]
    phrases = [quote(f'"{" ".join(line.text.split()[:2])[:100]}"') for line in lines]
    with site() as get:
        for name, own in (("two words", pairs), ("a phrase", phrases)):
            taken = times(get, [f"/texts/{SLUG}/?q={query}" for query in own])
            print(f"{name:48} p95 {statistics.quantiles(taken, n=20)[-1]:6.1f} ms")
        for address in (
            f"/texts/{SLUG}/?",
            f"/texts/{SLUG}/?synonyms=on&",
            f"/texts/{SLUG}/?substring=on&",
            f"/api/v1/collections/{SLUG}/search/?limit=25&",
        ):
            taken = times(get, [f"{address}q={query}" for query in queries])
            print(f"{address:48} p95 {statistics.quantiles(taken, n=20)[-1]:6.1f} ms")


if __name__ == "__main__":
    with database():
        main(*sys.argv[1:])
