"""A tagger's accuracy, speed and retokenising: `tagger LANGUAGE TRAIN.conllu TEST.conllu`."""

import gc
import random
import resource
import sys
import time
from collections import Counter
from itertools import accumulate, pairwise
from pathlib import Path

from language.files.conllu import Sentence, WordLine
from language.tagging.files import read_sentences, trained
from language.tagging.tagger import Tagger
from lemmary.cli import OBJECTS_BETWEEN_COLLECTIONS

SPOILED = 0.04


def errors_cut(train: list[WordLine], test: list[WordLine], found: list[str], column: str) -> str:
    counts = Counter((row.form, getattr(row, column)) for row in train)
    usual = {form: value for (form, value), _ in reversed(counts.most_common())}
    gold = [getattr(row, column) for row in test]
    looked_up = [usual.get(row.form, "NOUN" if column == "upos" else row.form) for row in test]
    wrong, plain = (sum(a != b for a, b in zip(each, gold, strict=True)) for each in (found, looked_up))
    return f"{column} {1 - wrong / len(gold):.1%} (errors cut {1 - wrong / plain:.1%})"


def retokenised(tagger: Tagger, test: list[Sentence], joined: float, parted: float) -> float:
    """Give the share of tokens that are right, once so many lose the space after them and so many gain one inside."""
    chance, lines, right = random.Random(0), [], 0
    words = [[row.form.replace(" ", "") for row in each.words] for each in test]
    for own in words:
        cuts = [chance.randrange(1, len(word)) if word[1:] and chance.random() < parted else 0 for word in own]
        pieces = [f"{word[:cut]} {word[cut:]}".strip() for word, cut in zip(own, cuts, strict=True)]
        lines.append("".join(piece + (" " if chance.random() >= joined else "") for piece in pieces).strip())
    for own, line, spans in zip(words, lines, tagger.retokeniser.spans(lines), strict=True):
        found = accumulate((len(line[start:end].replace(" ", "")) for start, end in spans), initial=0)
        right += len(set(pairwise(found)) & set(pairwise(accumulate(map(len, own), initial=0))))
    return right / sum(map(len, words))


def main(language: str, *paths: str) -> None:
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    train, test = (read_sentences(Path(path)) for path in paths)
    start = time.process_time()
    model = trained(train, language)
    seconds, memory = time.process_time() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    seen, gold = ([row for each in own for row in each.words] for own in (train, test))
    tagger, start = Tagger(model), time.process_time()
    found = [word[0] for each in tagger.tag([[row.form for row in each.words] for each in test]) for word in each]
    speed = len(gold) / (time.process_time() - start)
    tags = sum(each.tag == (row.upos, row.tag, row.features) for each, row in zip(found, gold, strict=True))
    print(
        f"{len(seen):,} words in {seconds:.0f} s and {memory} MB; {speed:,.0f} words a second;",
        errors_cut(seen, gold, [each.tag.upos for each in found], "upos"),
        errors_cut(seen, gold, [each.lemma for each in found], "lemma"),
        f"whole tag {tags / len(gold):.1%}; retokenised {retokenised(tagger, test, SPOILED / 2, SPOILED / 2):.1%},",
        f"with no spaces {retokenised(tagger, test, 1, 0):.1%}",
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
