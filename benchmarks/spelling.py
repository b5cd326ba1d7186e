"""Spelling rules on pairs of old and modern words: `spelling learned|discovered LANGUAGE TRAIN.tsv TEST.tsv`,
or `spelling written RULES.xml LANGUAGE TEST.tsv WORDS...`.
"""

import gc
import random
import sys
import time
from pathlib import Path

from language.grammar.word_lists import read_word_list
from language.spelling.discovery import Limits, discover
from language.spelling.learning import learn
from language.spelling.moderniser import Moderniser
from language.spelling.pairs import read_pairs
from language.spelling.rule_files import load_rules
from language.spelling.vocabulary import Vocabulary
from lemmary.cli import OBJECTS_BETWEEN_COLLECTIONS


def run(moderniser: Moderniser, path: Path) -> None:
    sentences = read_pairs(path, moderniser.vocabulary.language)
    pairs = [(old, new.lower()) for each in sentences for old, new in each]
    moderniser.forms("start")
    start = time.perf_counter()
    firsts = [forms[0].lower() for each in sentences for forms in moderniser.sentence([old for old, _ in each])]
    speed = len(pairs) / (time.perf_counter() - start)
    right = sum(first == new for first, (_, new) in zip(firsts, pairs, strict=True)) / len(pairs)
    three = sum(new in [each.text.lower() for each in moderniser.forms(old)[:3]] for old, new in pairs) / len(pairs)
    looked_up = sum(next(iter(moderniser.rules.pairs.get(old, [old.lower()]))) == new for old, new in pairs) / len(
        pairs
    )

    letters, slowest = "".join(old for old, _ in pairs), 0.0
    for place in random.Random(0).sample(range(len(letters) - 60), 100):
        start = time.process_time()
        moderniser.forms(letters[place : place + 60])
        slowest = max(slowest, time.process_time() - start)
    print(
        f"first {right:.1%}, among three {three:.1%}, look-up {looked_up:.1%}, errors cut "
        f"{(right - looked_up) / (1 - looked_up):.1%}, {speed:,.0f} words a second, 60 letters in "
        f"{slowest * 1000:.0f} ms"
    )


def discovered(vocabulary: Vocabulary, paths: list[Path]) -> None:
    """The rules are found in the old side of all the files, and tried on the distinct words of the last."""
    pairs = [[pair for each in read_pairs(path, vocabulary.language) for pair in each] for path in paths]
    moderniser = Moderniser(discover((old for own in pairs for old, _ in own), vocabulary, Limits()), vocabulary)
    gold: dict[str, set[str]] = {}
    for old, new in pairs[-1]:
        if len(old) >= 5:
            gold.setdefault(old, set()).add(new)
    changed = {old: new for old in gold if (new := moderniser.forms(old)[0].text) != old}
    right = sum(new in gold[old] for old, new in changed.items())
    print(
        f"recall {right / sum(old not in own for old, own in gold.items()):.2f}, precision {right / len(changed):.2f}"
    )


def main(kind: str, *arguments: str) -> None:
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    start = time.perf_counter()
    if kind == "written":
        lists = {
            name: {word.text.lower() for word in read_word_list(Path(name), arguments[1])} for name in arguments[3:]
        }
        run(Moderniser(load_rules(arguments[0]), Vocabulary(arguments[1], lists)), Path(arguments[2]))
    elif kind == "learned":
        rules = learn(read_pairs(Path(arguments[1]), arguments[0]), vocabulary := Vocabulary(arguments[0]))
        print(f"{len(rules.rules):,} rules in {time.perf_counter() - start:.0f} s", end=", ")
        run(Moderniser(rules, vocabulary), Path(arguments[2]))
    else:
        discovered(Vocabulary(arguments[0]), list(map(Path, arguments[1:])))


if __name__ == "__main__":
    main(*sys.argv[1:])
