"""An institute's load, on an empty PostgreSQL that `DATABASE_URL` names, in a data folder of its own.

`institute import NAME.index ENTRIES...` imports so many entries, each time into an empty database, and keeps the last.
`institute load SECONDS RATE` searches and edits them.
`institute ocr LANGUAGE SCAN...` needs `REDIS_URL` and `LEMMARY_STORAGE`.
"""

import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from http.client import HTTPConnection
from itertools import count, islice
from pathlib import Path
from urllib.parse import quote

import msgspec

from benchmarks.lookup import SLUG, mistyped
from benchmarks.measuring import run_once
from lemmary.running.database import database

# Of 100 requests. An edit is two, since it reads the entry first.
MIX = {"search page": 30, "suggestions": 20, "search API": 20, "entry page": 20, "edit": 5}
# So few that two editors sometimes meet.
EDITED = 200


def importing(index: str, *sizes: str) -> None:
    """The entries are the dictionary's, over and over, with other headwords in each copy."""
    from django.conf import settings

    from importers.options import ReadingOptions
    from importers.report import Report
    from importers.runs.reading import read_book
    from lemmary.running.tables import applied_migrations, emptied
    from lexicon.records import Entry

    book = read_book([Path(index)], ReadingOptions(language="en"), Report()).book

    def copies() -> Iterator[Entry]:
        for number in count():
            for entry in book.entries:
                entry.id = entry.anchor = ""
                entry.related = []
                for form in entry.lemma:
                    form.text = form.text[:2] + " aeioulnrst"[number].strip() * 2 + form.text[2:]
                yield entry

    for size in map(int, sizes):
        with emptied(applied_migrations()):
            pass
        with tempfile.TemporaryDirectory() as folder:
            with (path := Path(folder, "book.jsonl")).open("wb") as file:
                file.writelines(msgspec.json.encode(entry) + b"\n" for entry in islice(copies(), size))
            cost = run_once(
                "import", path, "--dictionary", SLUG, "--language", "en", "--publish", home=str(settings.DATA_FOLDER)
            )
        print(f"{size:9,} entries {cost}", flush=True)


@contextmanager
def started(*arguments: str, **environment: str) -> Iterator[str]:
    """Run a command until the block ends, and give the first line that it prints."""
    command = [sys.executable, "-m", "lemmary", *arguments]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, env=os.environ | environment
    ) as process:
        try:
            assert process.stdout
            first = process.stdout.readline()
            threading.Thread(target=sys.stderr.writelines, args=[process.stdout], daemon=True).start()
            yield first
        finally:
            process.kill()


class Visitors:
    def __init__(self, host: str, token: str) -> None:
        self.times: dict[str, list[float]] = {name: [] for name in (*MIX, "save")}
        self.statuses, self.saved = Counter[int](), list[tuple[str, str]]()
        self._host, self._token = host, token

    def _request(
        self, kind: str, due: float, path: str, body: bytes | None = None, etag: str = ""
    ) -> tuple[int, str, bytes]:
        """A time counts from when the request was due, so that a queue in front of the server shows."""
        connection = HTTPConnection(self._host)
        headers = {"Authorization": f"Token {self._token}", "Content-Type": "application/json", "If-Match": etag}
        connection.request("PUT" if body else "GET", path, body, headers if body else {})
        response = connection.getresponse()
        content = response.read()
        connection.close()
        self.times[kind].append(1000 * (time.perf_counter() - due))
        self.statuses[response.status] += 1
        return response.status, response.getheader("ETag", ""), content

    def visit(self, kind: str, due: float, key: str, query: str) -> None:
        paths = {"search page": "/?q=", "suggestions": "/suggestions/?q=", "search API": "/api/v1/search/?q="}
        if kind != "edit":
            self._request(kind, due, paths[kind] + quote(query) if kind in paths else f"/entries/{key}/")
            return
        _, etag, content = self._request(kind, due, path := f"/api/v1/entries/{key}/")
        record = json.loads(content)
        record["notes"] = [*record.get("notes", []), {"text": (note := f"{time.time()}")}]
        if self._request("save", time.perf_counter(), path, json.dumps(record).encode(), etag)[0] == 200:
            self.saved.append((key, note))


def load(seconds: str, rate: str) -> None:
    from rest_framework.authtoken.models import Token

    from lexicon.access import EDITOR, add_user
    from lexicon.models import Entry

    chance, token = random.Random(0), Token.objects.get_or_create(user=add_user("editor", EDITOR, None).user)[0].key
    ids = list(Entry.objects.values_list("pk", flat=True))
    rows = Entry.objects.filter(pk__in=chance.sample(ids, min(len(ids), 50_000))).values_list("key", "headword")
    entries = sorted((key, word.lower()) for key, word in rows if len(word) >= 5 and word.isalpha())

    def run(visitors: Visitors, duration: float) -> float:
        pace, began = int(rate) * sum(MIX.values()) / 100, time.perf_counter()
        with ThreadPoolExecutor(32) as pool:
            visits = []
            for number, kind in enumerate(chance.choices(list(MIX), list(MIX.values()), k=int(duration * pace))):
                key, word = chance.choice(entries[:EDITED] if kind == "edit" else entries)
                query = word[:4] if kind == "suggestions" else chance.choice([word, word[:4], mistyped(word, chance)])
                time.sleep(max((due := began + number / pace) - time.perf_counter(), 0))
                visits.append(pool.submit(visitors.visit, kind, due, key, query))
        for each in visits:
            each.result()
        return time.perf_counter() - began

    with started("serve", "--port", "0", "--processes", "2") as first_line:
        time.sleep(10)
        run(Visitors(host := first_line.split("/")[2], token), 10)
        taken = run(visitors := Visitors(host, token), int(seconds))
    everything = [each for own in visitors.times.values() for each in own]
    for kind, own in (visitors.times | {"all": everything}).items():
        median, p95 = statistics.median(own), statistics.quantiles(own, n=20)[-1]
        print(f"{kind:12} {len(own):7,}   median {median:5.0f}   p95 {p95:5.0f} ms")
    stored = Entry.objects.select_related("current").in_bulk([key for key, _ in visitors.saved], field_name="key")
    lost = sum(note not in [each.text for each in stored[key].record.notes] for key, note in visitors.saved)
    print(f"{len(ids):,} entries, {len(everything) / taken:.1f} requests a second, statuses {dict(visitors.statuses)}")
    print(f"{len(visitors.saved):,} edits were accepted, and {lost} of them are lost.")


def ocr(language: str, *scans: str) -> None:
    """Each worker has an empty data folder, and so no page in its cache."""
    from django.core.files import File

    from importers.files.uploads import store_uploads
    from importers.runs.jobs import import_job
    from importers.runs.uploads import Upload
    from lexicon.access import CHIEF, add_dictionary, staff_user
    from lexicon.jobs import start
    from lexicon.models import Job

    with ExitStack() as files:
        upload = Upload(
            files=store_uploads([File(files.enter_context(Path(each).open("rb"))) for each in scans]), language=language
        )
    for workers in (1, 2):
        with ExitStack() as stack:
            for _ in range(workers):
                stack.enter_context(started("worker", LEMMARY_HOME=stack.enter_context(tempfile.TemporaryDirectory())))
            user, began = staff_user("editor"), time.perf_counter()
            job = start(import_job, add_dictionary("scans", user), user, CHIEF, "", upload=msgspec.to_builtins(upload))
            while (job := Job.objects.get(pk=job.pk)).is_active:
                time.sleep(0.2)
            print(
                f"{workers} of them: {time.perf_counter() - began:6.1f} s.",
                job.result.get("summary") or job.result,
                flush=True,
            )


if __name__ == "__main__":
    with database():
        {"import": importing, "load": load, "ocr": ocr}[sys.argv[1]](*sys.argv[2:])  # type: ignore[operator]  # three signatures
