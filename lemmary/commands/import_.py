"""Read a dictionary into the database, or bring it up to date there."""

from argparse import ArgumentParser, Namespace

from lemmary.arguments import add_reading, reading_options

_OUTCOMES = {
    "added": "added",
    "changed": "changed",
    "unchanged": "unchanged",
    "edited": "left as a person has edited them",
    "kept": "not in these files, and kept (--replace removes them)",
    "removed": "removed",
}


def add_arguments(parser: ArgumentParser) -> None:
    add_reading(parser)
    parser.add_argument("--dictionary", metavar="SLUG", required=True, help="its name in addresses and commands")
    parser.add_argument("--publish", action="store_true", help="let the public see it")
    parser.add_argument("--replace", action="store_true", help="remove the unedited entries that the files lack")


def run(arguments: Namespace) -> None:
    from importers.reading import read_book
    from importers.summary import summarise
    from lemmary.home import database
    from lemmary.terminal import reporting, tell

    with database(), reporting() as report:
        from importers.runs import store_book
        from lexicon.storage.importing import check_slug

        check_slug(arguments.dictionary)
        book, context = read_book(arguments.sources, reading_options(arguments), report)
        outcomes = store_book(book, context, arguments.dictionary, arguments.publish, arguments.replace)
    tell(summarise(book))
    tell(
        f"\n{arguments.dictionary}: "
        + "; ".join(f"{count:,} {_OUTCOMES[name]}" for name, count in outcomes.items())
        + "."
    )
