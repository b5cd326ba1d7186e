import os
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, Phase, settings

from importers.options import ReadingOptions
from importers.profiles.loading import load_profile
from importers.report import Report
from importers.runs.reading import read_book
from language.shipped import SAMPLES
from lemmary.cli import main
from tests.text_samples import KNIGHTS

# Shrinking a whole record takes minutes, so a failure is shown as it was found.
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
    phases=[Phase.generate],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def real_data():
    folder = Path(os.environ.get("LEMMARY_TEST_DATA") or Path(__file__).parents[2] / "shared" / "data")
    if not folder.is_dir():
        pytest.skip("the real data is not beside the checkout, nor named by LEMMARY_TEST_DATA")
    return folder


@pytest.fixture
def file(tmp_path):
    def write(content, name="book.txt"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


def reading_options(profile="reczek", model="", enrich=False, **others):
    return ReadingOptions(profile=load_profile(profile), model=str(model), enrich=enrich, **others)


@pytest.fixture
def book(file):
    """Read text as a book, by default in Reczek's conventions and without enrichment."""

    def read(content, name="book.txt", **options):
        return read_book([file(content, name)], reading_options(**options), Report()).book

    return read


@pytest.fixture
def entries(book):
    return lambda *arguments, **options: list(book(*arguments, **options).entries)


@pytest.fixture
def entry(entries):
    return lambda *arguments, **options: entries(*arguments, **options)[0]


@pytest.fixture(scope="session")
def sample():
    return read_book(
        [SAMPLES / "old-polish.txt"], ReadingOptions(profile=load_profile(SAMPLES / "old-polish.toml")), Report()
    ).book


@pytest.fixture
def store(file, db):
    """Import text into the database, and give the dictionary."""
    from importers.runs.storing import store_book
    from lexicon.models import Dictionary
    from lexicon.storage.importing import ImportOptions

    def run(content, name="book.txt", slug="old", publish=True, replace=False, **options):
        conversion = read_book([file(content, name)], reading_options(**options), Report())
        store_book(conversion, slug, ImportOptions({"published": True} if publish else {}, replace=replace), Report())
        return Dictionary.objects.get(slug=slug)

    return run


@pytest.fixture
def texts(file, db):
    """Import a work, and give its collection. `words` are a word list, parted by spaces."""
    from importers.options import TextOptions
    from importers.texts.runs import import_texts

    def run(content, words="", name="work.tsv", slug="texts", language="sa", publish=True):
        listed = file(words.replace(" ", "\n"), "words.txt") if words else None
        collection = import_texts([file(content, name)], slug, TextOptions(language), listed).collection
        collection.published = publish
        collection.save(update_fields=["published"])
        return collection

    return run


@pytest.fixture
def verses(store, texts):
    """Four lines of Sanskrit, with a glossary and a thesaurus."""
    glossary = "Aushadhi Name\tHindi Name\tSynonyms\tLatin Name\nविभीतकः\tबहेड़ा\tकलि\tTerminalia bellirica\n"
    store(glossary, "plants.tsv", "plants", profile="general", language="sa")
    store("headword,group\nvibhītaka,1\nakṣa,1\nvāta,2\n", "kosha.csv", "kosha", profile="general", language="sa")
    lines = (
        "sthāna\tadhyāya\tśloka\ttext\ttranslation\n"
        "1\t1\t1\tharītakībibhītakāmalakāni triphalā\tThe three myrobalans.\n"
        "1\t1\t2\tvātaś ca pittaṃ ceti\n"
        "1\t2\t1\takṣeṇa hanti kapham\n"
        "2\t1\t1\tkaliḥ rakṣaṇam\n"
    )
    return texts(lines, "harītakī vibhītaka āmalaka triphalā vāta pitta ca iti akṣa han kapha kali rakṣaṇa")


@pytest.fixture
def user(db):
    from lexicon.access import add_user
    from lexicon.models import Role

    return lambda role, dictionary=None: add_user(role, Role.Level[role.upper()], dictionary).user


@pytest.fixture
def token(user):
    """Give the headers with which a user of this role calls the API."""
    from rest_framework.authtoken.models import Token

    def headers(role, dictionary=None):
        return {"Authorization": f"Token {Token.objects.get_or_create(user=user(role, dictionary))[0].key}"}

    return headers


@pytest.fixture
def withdraw():
    """Make an entry a draft."""
    from lexicon.models import Entry
    from lexicon.storage.saving import Edit, save_entry

    return lambda entry: save_entry(entry.dictionary, Edit(entry.record, entry.current_id, Entry.Status.DRAFT), None)


@pytest.fixture
def work():
    """Do the jobs that wait, and give the latest."""
    from django_tasks_db.models import DBTaskResult

    from lexicon.models import Job

    def run():
        for waiting in DBTaskResult.objects.order_by("enqueued_at"):
            waiting.task.call(*waiting.args_kwargs["args"])
            waiting.delete()
        return Job.objects.first()

    return run


class Result(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def lemmary(capfd):
    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as exit:
            status = exit.code
        return Result(status, *capfd.readouterr())

    return run


@pytest.fixture
def knights(texts):
    """Three sentences of Old French, with lemmas and classes."""
    return texts(KNIGHTS, name="graal.conllu", language="fro")


@pytest.fixture
def ask():
    """Give the cells of the rows that answer a query."""
    from corpus.results.answering import answer
    from corpus.results.tables import Question

    return lambda collection, *asked, **more: [
        row.cells for row in answer(Question(*asked, **more), collection).table.rows
    ]
