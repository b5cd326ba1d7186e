"""Write a dictionary from the database to a file."""

from argparse import ArgumentParser, Namespace

from lemmary.arguments import add_writing
from lexicon.formats.ontolex import checked_base


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("slug", metavar="SLUG")
    add_writing(parser)


def run(arguments: Namespace) -> None:
    from exporters.writers import choose_format, write_book
    from lemmary.running.database import database
    from lemmary.terminal import tell_losses

    target = choose_format(arguments.to, arguments.output)
    with database():
        from exporters.published import base_of
        from lexicon.storage.loading import dictionary_named, load_book

        book = load_book(dictionary := dictionary_named(arguments.slug))
        base = checked_base(arguments.base) if arguments.base else base_of(dictionary)
    tell_losses(write_book(book, target, arguments.output, base))
