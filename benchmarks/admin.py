"""The admin's pages on a dictd dictionary: `admin NAME.index`. It uses the database as `benchmarks.lookup` does."""

import statistics
import sys
from pathlib import Path

from benchmarks.lookup import SLUG, load, times
from lemmary.running.database import database

REPEATS = 7


def main(index: Path) -> None:
    from django.test import Client

    from lexicon import records
    from lexicon.access import CHIEF, add_user
    from lexicon.review.queues import CHECKS
    from lexicon.storage.listing import content_of
    from lexicon.storage.loading import dictionary_named
    from lexicon.storage.saving import Edit, save_entry

    load(index, 1)
    dictionary, client = dictionary_named(f"{SLUG}0"), Client(SERVER_NAME="localhost")
    client.force_login(add_user(SLUG, CHIEF, dictionary).user)
    citation = records.Citation("A line of an old book.", sources=[records.Attestation("Book")])
    senses = [
        records.Sense(str(number), definitions=[records.Text("a thing")], citations=[citation]) for number in range(200)
    ]
    long = save_entry(dictionary, Edit(records.Entry(lemma=[records.Form("-long-")], senses=senses), None), None)

    start, listing = (
        f"/admin/dictionaries/{dictionary.slug}/",
        f"/admin/lexicon/entry/?dictionary__id__exact={dictionary.pk}",
    )
    pages = {
        "dashboard": "/admin/",
        "dictionary": start,
        "list": listing,
        "list, last page": f"{listing}&p={dictionary.entries.count() // 50}",
        "list, search": f"{listing}&q=ab",
        "list, drafts": f"{listing}&status__exact=1",
        "list, assigned": f"{listing}&selection=mine",
        "list, by headword": f"{listing}&o=1",
        "changes": f"{start}changes/",
        **{f"queue, {code}": f"{start}review/{code}/" for code in CHECKS},
        "editor": f"/admin/entries/{dictionary.key_of('lex.60000')}/",
        "editor, 200 senses": f"/admin/entries/{long.key}/",
    }

    def get(address: str) -> None:
        assert client.get(address).status_code == 200, address

    def save(_: str) -> None:
        long.refresh_from_db()
        sent = {"record": content_of(long.record), "version": long.current_id, "entry.homonym": f"{long.current_id}"}
        assert client.post(pages["editor, 200 senses"], sent).status_code == 302

    print(f"{dictionary.entries.count():,} entries. Median milliseconds:")
    for name, address in pages.items():
        print(f"{name:22} {statistics.median(times(get, [address] * REPEATS)):5.0f}")
    print(f"{'saving 200 senses':22} {statistics.median(times(save, [''] * REPEATS)):5.0f}")
    save_entry(dictionary, Edit(long.record, dictionary.entries.get(pk=long.pk).current_id, removed=True), None)


if __name__ == "__main__":
    with database():
        main(Path(sys.argv[1]))
