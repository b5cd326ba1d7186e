"""Convert and load the samples, then serve them."""

from argparse import ArgumentParser, Namespace

from lemmary.arguments import add_port

SLUG = "old-polish-sample"
GLOSSARY, COLLECTION = "plants-sample", "ayurveda-sample"
USER = "demo-editor"


def add_arguments(parser: ArgumentParser) -> None:
    add_port(parser)


def run(arguments: Namespace) -> None:
    from lemmary.home import database
    from lemmary.server import listening, serve

    with listening(arguments.port) as listener, database():
        serve(listener, f"Login:  {USER}", f"Password: {_load_sample()}")


def _load_sample() -> str:
    """Give the password of the sample's editor, which is new each time."""
    from corpus.models import Collection
    from fixtures import SAMPLES
    from importers.reading import Options, read_book
    from importers.runs import store_book
    from importers.summary import summarise
    from lemmary.terminal import reporting, tell
    from lexicon.access import CHIEF, add_user, new_password
    from lexicon.storage.importing import ImportOptions
    from lexicon.storage.loading import dictionary_named

    with reporting() as report:
        book, context = read_book([SAMPLES / "old-polish.txt"], Options(profile=SAMPLES / "old-polish.toml"), report)
        store_book(book, context, SLUG, ImportOptions({"published": True}, replace=True))
        _load_texts()
    tell(f"{summarise(book)}\n")
    for slug in (SLUG, GLOSSARY):
        user = add_user(USER, CHIEF, dictionary_named(slug)).user
    Collection.objects.get(slug=COLLECTION).roles.update_or_create(user=user, defaults={"level": CHIEF})
    return new_password(user)


def _load_texts() -> None:
    from corpus.models import Collection
    from fixtures import SAMPLES
    from importers.reading import Options, read_book
    from importers.report import Report
    from importers.runs import store_book
    from importers.texts.options import TextOptions
    from importers.texts.runs import import_texts
    from lexicon.storage.importing import ImportOptions

    book, context = read_book([SAMPLES / "plants.tsv"], Options(profile=SAMPLES / "plants.toml"), Report())
    store_book(book, context, GLOSSARY, ImportOptions({"published": True}, replace=True))
    description = (
        "A model typed these verses from memory and translated them. No edition was checked, so do not quote them."
    )
    settings = {"title": "Āyurvedic verses (sample)", "description": description, "published": True}
    Collection.objects.get_or_create(slug=COLLECTION, defaults=settings)
    works = [SAMPLES / "astangahrdaya.tsv", SAMPLES / "bhavaprakasa.tsv"]
    import_texts(works, COLLECTION, TextOptions("sa"), SAMPLES / "sanskrit-words.tsv")
