"""Search on a dictd dictionary, beside dictd itself: `lookup NAME.index [COPIES]`.

It loads the dictionary into the data folder or `DATABASE_URL`, which must be one for this alone, unless it is there.
With COPIES, further copies with other headwords are added until there are so many.
"""

import gc
import random
import shutil
import socket
import statistics
import string
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import quote

from lemmary.cli import OBJECTS_BETWEEN_COLLECTIONS
from lemmary.running.database import database

QUERIES = 1000
SLUG = "bench"


def load(index: Path, copies: int) -> None:
    from importers.options import ReadingOptions
    from importers.report import Report
    from importers.runs.reading import read_book
    from lexicon.models import Dictionary
    from lexicon.records import Book, Entry
    from lexicon.spool import Spool
    from lexicon.storage.importing import ImportOptions, import_book

    def copied(book: Book, letter: str) -> Iterator[Entry]:
        for entry in book.entries:
            for form in entry.lemma:
                form.text = form.text[:2] + letter + form.text[2:]
            yield entry

    missing = [number for number in range(copies) if not Dictionary.objects.filter(slug=f"{SLUG}{number}").exists()]
    if not missing:
        return
    book = read_book([index], ReadingOptions(language="en"), Report()).book
    for number in missing:
        entries = Spool(Entry, copied(book, " aeioulnrst"[number].strip() * 2))
        import_book(Book(book.header, entries), f"{SLUG}{number}", ImportOptions({"published": True}))


def mistyped(word: str, chooser: random.Random) -> str:
    """Leave out, add or change a letter, or swap two, each as often as the others."""
    while True:
        place, letter = chooser.randrange(len(word)), chooser.choice(string.ascii_lowercase)
        start, rest = word[:place], word[place:]
        typed = start + chooser.choice([rest[1:], letter + rest, letter + rest[1:], rest[1:2] + rest[0] + rest[2:]])
        if typed != word:
            return typed


def times(work: Callable[[str], object], queries: list[str]) -> list[float]:
    """Give milliseconds, after a pass that warms the caches."""
    for query in queries[:100]:
        work(query)
    taken = []
    for query in queries:
        start = time.perf_counter()
        work(query)
        taken.append(1000 * (time.perf_counter() - start))
    return taken


@contextmanager
def dictd(index: Path) -> Iterator[Callable[[str, str], None]]:
    """Run dictd on a free port of this machine, and give a function that sends it one MATCH."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o777)
        settings = f'database b {{ data "{index.with_suffix(".dict.dz")}" index "{index}" }}\n'
        (Path(folder) / "conf").write_text(f"global {{ limit_queries 0 limit_time 0 }}\n{settings}")
        options = ["-c", f"{folder}/conf", "-p", str(port), "--listen-to", "127.0.0.1", "--pid-file", f"{folder}/pid"]
        with subprocess.Popen(
            [shutil.which("dictd") or "/usr/sbin/dictd", "-d", "nodetach", *options],
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        ) as server:
            try:
                time.sleep(1)
                with socket.create_connection(("127.0.0.1", port)) as connection, connection.makefile("rb") as answers:
                    answers.readline()

                    def match(strategy: str, word: str) -> None:
                        connection.sendall(f'MATCH b {strategy} "{word}"\r\n'.encode())
                        while (line := answers.readline())[:1] not in (b"2", b"5", b""):
                            # dictd sends its answer in small pieces, and waits for each to be acknowledged.
                            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_QUICKACK, 1)
                        assert line[:3] in (b"250", b"552"), line

                    yield match
            finally:
                server.terminate()


@contextmanager
def site() -> Iterator[Callable[[str], None]]:
    with subprocess.Popen(
        [sys.executable, "-m", "lemmary", "serve", "--port", "0"], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            assert server.stdout
            connection = HTTPConnection(server.stdout.readline().split("/")[2])

            def get(path: str) -> None:
                connection.request("GET", path)
                response = connection.getresponse()
                assert response.read() and response.status == 200, path

            yield get
        finally:
            server.terminate()


def main(index: Path, copies: int) -> None:
    from lexicon.access import whole_scope
    from lexicon.models import Entry
    from lexicon.search import search

    load(index, copies)
    scope, chooser = whole_scope(), random.Random(0)
    rows = sorted(Entry.objects.filter(dictionary__slug=f"{SLUG}0").values_list("key", "headword"))
    entries = chooser.sample([(key, word.lower()) for key, word in rows if len(word) >= 5 and word.isalpha()], QUERIES)
    words = [word for _, word in entries]
    typos = [mistyped(word, chooser) for word in words]
    print(f"{Entry.objects.count():,} entries. Times are in milliseconds.")

    kinds = {"exact": ("exact", words), "prefix": ("prefix", [word[:4] for word in words]), "near": ("lev", typos)}
    with dictd(index) as match:
        for mode, (strategy, queries) in kinds.items():
            ours = statistics.mean(times(lambda query: search(query, scope, mode), queries))  # noqa: B023 - used at once
            theirs = statistics.mean(times(lambda query: match(strategy, query), queries))  # noqa: B023 - used at once
            print(f"{mode:8} mean {ours:6.2f}   dictd {theirs:6.2f}   ratio {ours / theirs:5.1f}")

    mixed = [quote(query) for trio in zip(words, (word[:4] for word in words), typos, strict=True) for query in trio][
        :600
    ]
    paths = {
        "search page": [f"/?q={query}" for query in mixed],
        "search API": [f"/api/v1/search/?q={query}" for query in mixed],
    }
    with site() as get:
        for name, addresses in (paths | {"entry page": [f"/entries/{key}/" for key, _ in entries[:500]]}).items():
            print(f"{name:12} p95 {statistics.quantiles(times(get, addresses), n=20)[-1]:6.1f}")

    found = [
        word in [hit.headword.lower() for hit in search(typo, scope)[:5]]
        for word, typo in zip(words, typos, strict=True)
    ]
    print(f"mistyped words in the first five hits: {100 * statistics.mean(found):.1f}%")


if __name__ == "__main__":
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    with database():
        main(Path(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 1)
