"""Finding the lines that have a noun: `sanskrit LEMMAS.tsv WORDS.tsv NOUNS.txt`, or `sanskrit links COLLECTION SEED`.

A line of LEMMAS has a reference, the text, its words and their lemmas. A work is told by the first
two letters of the references. The second form draws links of a stored collection's index, for a reader to judge.
"""

import os
import random
import sys
import tempfile
from pathlib import Path

from benchmarks.measuring import output_of
from lemmary.running.database import database

LINKS, AROUND = 100, 25


def measure(lemmas: Path, words: Path, nouns: Path) -> None:
    rows = [line.split("\t") for line in lemmas.read_text("utf-8").splitlines()]
    queries = set(nouns.read_text("utf-8").split())
    gold = {(lemma, number) for number, row in enumerate(rows) for lemma in queries.intersection(row[3].split())}
    with tempfile.TemporaryDirectory() as folder:
        os.environ["LEMMARY_HOME"], text = folder, Path(folder) / "lines.tsv"
        text.write_text("".join(f"{number}\t{row[1]}\n" for number, row in enumerate(rows)), "utf-8")
        output_of("text", "import", text, "--collection", "sa", "--language", "sa", "--words", words)
        hits = [line.split("\t") for line in output_of("text", "find", "--file", nouns, "--collection", "sa")]

    found = {(hit[0], int(hit[1])) for hit in hits}
    for work in [*sorted({row[0][:2] for row in rows}), ""]:
        own, wanted = ({pair for pair in pairs if rows[pair[1]][0].startswith(work)} for pairs in (found, gold))
        right = 100 * len(own & wanted)
        print(f"{work or 'all':4} precision {right / len(own):.1f}  recall {right / len(wanted):.1f}")


def draw_links(slug: str, seed: int) -> None:
    from exporters.index.contents import contents_of

    contents = contents_of(slug, [])
    links = [(word, place) for word in contents.words.values() for place in word.places]
    for word, (number, start, end, how) in random.Random(seed).sample(links, LINKS):
        text = contents.lines[number][1].text.replace("\n", " ")
        print(
            f"{text[max(start - AROUND, 0) : start]}[{text[start:end]}]{text[end : end + AROUND]}\t{word.text}\t{how}"
        )


if __name__ == "__main__":
    if sys.argv[1] == "links":
        with database():
            draw_links(sys.argv[2], int(sys.argv[3]))
    else:
        measure(*map(Path, sys.argv[1:]))
