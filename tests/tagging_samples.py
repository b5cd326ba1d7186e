"""A small model-written language, with a class and a lemma for each word."""

import random

NOUNS = ["hrad", "most", "strom", "potok", "kamen", "zamek", "sedlak", "kostel", "mlynar", "oblak", "rybnik", "kovar"]
VERBS = ["vol", "hled", "cek", "kop", "zpiv", "klek", "sed", "trh"]


def sentences(count=120):
    chance = random.Random(0)
    for _ in range(count):
        first, second = (chance.choice(NOUNS) + "".join(chance.choices("bdlmn", k=chance.randrange(3))) for _ in "ab")
        verb = chance.choice(VERBS)
        yield [
            (first, first, "NOUN", "N1"),
            (f"{verb}ala", f"{verb}ati", "VERB", "V"),
            ("pod", "pod", "ADP", "R"),
            (f"{second}em", second, "NOUN", "N7"),
            (".", ".", "PUNCT", "Z"),
        ]


def conllu(rows):
    return "".join(
        "".join("\t".join([str(place), *word, *"_" * (9 - len(word))]) + "\n" for place, word in enumerate(own, 1))
        + "\n"
        for own in rows
    )


def labelled_lines():
    chance = random.Random(0)
    words = {
        "pl": "się nie jest który przez będzie rzecz człowiek",
        "de": "nicht und der schon durch wird sache mensch",
    }
    return "".join(
        f"{label}\t{' '.join(chance.choices(own.split(), k=chance.randrange(3, 9)))}\n"
        for label, own in [*words.items()] * 40
    )
