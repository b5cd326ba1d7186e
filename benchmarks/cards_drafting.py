"""Drafting the entries of 100,000 cards, whose lemmas are spread by Zipf's law.

The cards are generated. Their lemmas are made-up Sanskrit stems, and half of them have a morphology that names no
class, so that these are voted on. It needs LEMMARY_HOME set to an empty folder. An argument is another number of cards.
"""

import csv
import os
import random
import statistics
import sys
import tempfile
import time
from itertools import accumulate
from pathlib import Path

from django.db.models import Count

from benchmarks.lookup import times
from benchmarks.measuring import run_once
from lemmary.running.database import database

CARDS, REPEATS = 100_000, 5
PAGES_OF_A_WORD = ("/?q=", "/cards/zipf/?word=", "/admin/boxes/zipf/draft/?word=")
# Of the vocabulary, to the number of cards. Not every word of it is drawn.
VOCABULARY = 0.3
SYLLABLES = [consonant + vowel for consonant in "kgcjtdnpbmyrlvśsh" for vowel in "aaaāiīueo"]
ENDINGS = {"ḥ": "nom sg", "m": "acc sg", "sya": "gen sg", "ya": "dat sg", "nām": "gen pl", "bhyām": "ins du"}
MEANINGS = (
    "birth", "caste", "time", "fire", "water", "king", "servant", "horse", "tree", "root", "leaf", "salt", "honey",
    "milk", "wind", "bile", "fever", "sweet", "bitter", "heavy", "cold", "dry", "sharp", "to go", "to cook", "to burn",
    "to drink", "quickly", "a kind of grass", "the moon",
)  # fmt: skip


def write_cards(path: Path, count: int) -> None:
    chooser = random.Random(0)
    stems = ("".join(chooser.choices(SYLLABLES, k=chooser.randint(2, 4))) for _ in range(int(count * VOCABULARY)))
    words = list(dict.fromkeys(stems))
    weights = list(accumulate(1 / rank for rank in range(1, len(words) + 1)))
    meanings = [chooser.sample(MEANINGS, chooser.randint(1, 4)) for _ in words]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["lemma", "form", "morphology", "location", "context", "translation", "additional lemma"])
        for rank in sorted(chooser.choices(range(len(words)), cum_weights=weights, k=count), key=words.__getitem__):
            word, (ending, label) = words[rank], chooser.choice(list(ENDINGS.items()))
            around = chooser.choices(words, k=6)
            writer.writerow(
                [
                    word.title() if chooser.random() < 0.02 else word,
                    word + ending,
                    f"subst:{label.replace(' ', ':')}" if rank % 2 else f"{label.replace(' ', '. ')}.",
                    f"Ms {chooser.randrange(4000)}r{chooser.randrange(25)}",
                    " ".join([*around[:3], word + ending, *around[3:]]),
                    chooser.choice(meanings[rank]),
                    f"{word} {around[0]}" if chooser.random() < 0.01 else "",
                ]
            )


def draft(table: Path, home: str) -> None:
    from lexicon.cards.access import box_named

    imported = run_once(
        "cards", "import", table, "--box", "zipf", "--dictionary", "zipf", "--language", "sa", home=home
    )
    print(f"importing {(box := box_named('zipf')).size:,} cards: {imported}")
    print(f"the plan: {run_once('cards', 'draft', 'zipf', '--dry-run', home=home)}")
    cost = run_once("cards", "draft", "zipf", home=home)
    cited = box.cards.filter(standing=box.cards.model.Standing.SORTED)
    print(f"drafting {cited.values('entry').distinct().count():,} entries that cite {cited.count():,} cards: {cost}")
    print(f"drafting again, with nothing to add: {run_once('cards', 'draft', 'zipf', home=home)}")


def browse() -> None:
    from django.test import Client

    from lexicon.access import CHIEF, add_user
    from lexicon.cards.access import box_named

    client, cards = Client(SERVER_NAME="localhost"), box_named("zipf").cards
    client.force_login(add_user("benchmark", CHIEF, None).user)
    rare = cards.order_by("-folded")[0]
    commonest = cards.values_list("lemma", flat=True).annotate(count=Count("pk")).order_by("-count")[0]

    def get(address: str) -> None:
        assert client.get(address).status_code == 200, address

    lists = ["", f"?start={commonest}", f"?start={rare.lemma}", "?missing"]
    addresses = [f"/admin/boxes/zipf/{page}" for page in ("", "offers/", *(f"words/{query}" for query in lists))]
    addresses += [f"{page}{word}" for page in PAGES_OF_A_WORD for word in (rare.lemma, commonest)]
    for address in [*addresses, "/api/v1/boxes/zipf/words/", f"/?q={rare.form}"]:
        print(f"{statistics.median(times(get, [address] * REPEATS)):5.0f} ms  {address}")


def undo() -> None:
    from lexicon.cards.access import box_named
    from lexicon.cards.undoing import runs_of, undo_cards

    start = time.perf_counter()
    undo_cards(runs_of(box_named("zipf")).get(is_import=True), None)
    print(f"undoing it: {time.perf_counter() - start:.0f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, database():
        write_cards(table := Path(folder) / "cards.csv", int(sys.argv[1]) if sys.argv[1:] else CARDS)
        draft(table, os.environ["LEMMARY_HOME"])
        browse()
        undo()
