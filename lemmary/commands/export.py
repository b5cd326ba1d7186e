"""Write a dictionary from the database to a file."""

from argparse import ArgumentParser, Namespace

from language.wording import listed
from lemmary.arguments import add_writing
from lexicon.formats.ontolex import checked_base


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("slug", metavar="SLUG")
    add_writing(parser)


def run(arguments: Namespace) -> None:
    from exporters.writers import choose_format, write_book
    from lemmary.running.database import database
    from lemmary.terminal import tell, tell_losses

    target = choose_format(arguments.to, arguments.output)
    with database():
        from exporters.media import WITH_MEDIA, write_media
        from exporters.published import base_of
        from lexicon.storage.loading import dictionary_named, load_book

        book = load_book(dictionary := dictionary_named(arguments.slug))
        base = checked_base(arguments.base) if arguments.base else base_of(dictionary)
        tell_losses(write_book(book, target, output := arguments.output, base))
        has_media = output and output.is_file() and target.name in WITH_MEDIA
        if left := write_media(book, dictionary, output.parent) if has_media else []:
            tell(f"Warning: sounds and pictures that are missing, or would displace another file: {listed(left)}.")
