"""Convert a dictionary from one format to another, with no database."""

from argparse import ArgumentParser, Namespace

from language.errors import InputError
from lemmary.arguments import add_reading, add_writing, reading_options


def add_arguments(parser: ArgumentParser) -> None:
    add_reading(parser)
    add_writing(parser)


def run(arguments: Namespace) -> None:
    from exporters.formats import choose_format, write_book
    from importers.reading import read_book
    from importers.summary import summarise
    from lemmary.terminal import reporting, tell, tell_losses

    output = arguments.output
    target = choose_format(arguments.to, output)
    if output and output.is_file() and any(source.exists() and output.samefile(source) for source in arguments.sources):
        raise InputError(f"{output}: this is a source, and would be overwritten. Name another file.")

    with reporting() as report:
        book, _ = read_book(arguments.sources, reading_options(arguments), report)
        losses = write_book(book, target, output)
    tell(summarise(book))
    tell_losses(losses)
