"""A text cut into shuffled cards and put together again: `cards_text TEXT...`.

A line of a file is a line of the text, or has it after its last tab. The first 20,000 words are taken.
"""

import sys
from itertools import accumulate, product
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from benchmarks.cutting import cards_of
from lexicon.reconstruction.locations import place_of
from lexicon.reconstruction.passages import Excerpt, passages_of

WORDS = 20_000


def main(path: Path) -> None:
    lines = [
        " ".join(words) for row in path.read_text("utf-8").splitlines() if (words := row.rpartition("\t")[2].split())
    ]
    lines = [
        line
        for line, count in zip(lines, accumulate((len(line.split()) for line in lines), initial=0), strict=False)
        if count < WORDS
    ]
    words = " ".join(lines).split()
    for runs_on, errors in product((False, True), (0, 0.05)):
        cards = enumerate(cards_of(lines, runs_on, errors))
        excerpts = [
            Excerpt(str(number), place_of(location), location, form, text) for number, (form, location, text) in cards
        ]
        passages = passages_of(sorted(excerpts, key=lambda each: each.place))
        wrong = Levenshtein.distance(words, " ".join(each.text for each in passages).split())
        unlisted = sum(each.text != line and not any(each.problems) for each, line in zip(passages, lines, strict=True))
        print(
            f"{path.name}, contexts {'across' if runs_on else 'within'} lines, {errors:.0%} miscopied: {wrong} of "
            f"{len(words):,} words wrong, {sum(len(list(each.problems)) for each in passages)} disagreements listed, "
            f"{unlisted} wrong lines not listed"
        )


if __name__ == "__main__":
    for name in sys.argv[1:]:
        main(Path(name))
