"""Convert and load the sample dictionary, then serve it."""

from argparse import ArgumentParser, Namespace

from lemmary.arguments import add_port

SLUG = "old-polish-sample"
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
    tell(f"{summarise(book)}\n")
    return new_password(add_user(USER, CHIEF, dictionary_named(SLUG)).user)
