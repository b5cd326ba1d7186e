"""A million cards in one box, and a scan of 100 megapixels. Run it with LEMMARY_HOME set to an empty folder."""

import os
import random
import statistics
import tempfile
from pathlib import Path

from benchmarks.lookup import times
from benchmarks.measuring import run_once
from lemmary.running.database import database

CARDS, SIDE, REPEATS = 1_000_000, 10_000, 7


def tile(folder: Path) -> None:
    import pyvips

    for ending in ("tif", "jpg", "png"):
        bands = [pyvips.Image.gaussnoise(SIDE, SIDE, sigma=8, mean=mean).cast("uchar") for mean in (200, 190, 160)]
        bands[0].bandjoin(bands[1:]).copy(interpretation="srgb").write_to_file(scan := folder / f"scan.{ending}")
        print(
            f"importing and tiling 100 megapixels, {ending}: {run_once('text', 'import', scan, '--collection', 'scan')}"
        )


def load(folder: Path) -> None:
    chooser = random.Random(0)
    words = sorted("".join(chooser.choices("abcdeiklmnoprstuwz", k=7)) for _ in range(CARDS // 20))
    with (table := folder / "cards.csv").open("w") as file:
        file.write("lemma,form,location,context\n")
        for number in range(CARDS):
            word, location = words[number // 20], f"Ms {chooser.randrange(4000)}r{chooser.randrange(25)}"
            context = " ".join([*chooser.choices(words, k=3), word, *chooser.choices(words, k=3)])
            file.write(f"{word},{word},{location},{context if number % 10 else ''}\n")
    cost = run_once("cards", "import", table, "--box", "big", "--publish", home=os.environ["LEMMARY_HOME"])
    print(f"importing {CARDS:,} cards: {cost}")
    cost = run_once("cards", "import", table, "--box", "big", home=os.environ["LEMMARY_HOME"])
    print(f"importing them again: {cost}")


def browse() -> None:
    from django.test import Client

    from lexicon.access import CHIEF, add_user
    from lexicon.cards.access import LISTS, box_named

    client, last = Client(SERVER_NAME="localhost"), box_named("big").cards.get(number=CARDS)
    client.force_login(add_user("benchmark", CHIEF, None).user)

    def get(address: str) -> None:
        assert client.get(address).status_code == 200, address

    queries = ["", f"?start={CARDS - 99}", f"?word={last.word}", f"?word={last.location}"]
    addresses = ["/cards/", *(f"/cards/big/{query}" for query in queries), f"/cards/big/{CARDS // 2}/"]
    addresses += [f"/admin/boxes/big/{query}" for query in (*queries, *(f"?only={name}" for name in LISTS))]
    addresses += [f"/admin/boxes/big/cards/{CARDS // 2}/{query}" for query in ("", "?only=unplaced")]
    addresses += [f"/api/v1/boxes/big/cards/{query}" for query in ("", "?only=misfiled", queries[2], f"{CARDS}/")]
    for address in addresses:
        print(f"{statistics.median(times(get, [address] * REPEATS)):5.0f} ms  {address}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name, database():
        from lexicon.models import Box

        if not Box.objects.filter(slug="big").exists():
            load(Path(name))
            tile(Path(name))
        browse()
