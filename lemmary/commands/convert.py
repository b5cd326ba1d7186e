"""Convert a dictionary from one format to another, with no database."""

from argparse import ArgumentParser, Namespace
from itertools import islice
from typing import TYPE_CHECKING

from lemmary.arguments import add_reading, add_writing, reading_options
from lexicon.formats.ontolex import base_for, checked_base

if TYPE_CHECKING:
    from importers.runs.reading import Conversion


def add_arguments(parser: ArgumentParser) -> None:
    add_reading(parser)
    add_writing(parser)
    part = parser.add_mutually_exclusive_group()
    part.add_argument(
        "--to-correct", metavar="N", type=int, help="write only the N entries whose correction would teach the most"
    )
    part.add_argument(
        "--doubtful", metavar="N", type=int, help="write only the N entries that the model is least sure of"
    )


def run(arguments: Namespace) -> None:
    from exporters.files import check_output
    from exporters.writers import choose_format, write_book
    from importers.paper.labels.choosing import part_to_correct
    from importers.paper.labels.doubt import doubtful_part
    from importers.runs.reading import read_book
    from importers.runs.summary import summarise
    from lemmary.terminal import reporting, tell, tell_losses

    output = arguments.output
    target = choose_format(arguments.to, output)
    check_output(None if output and output.is_dir() else output, arguments.sources)
    if target.name == "transcript":
        _transcribe(arguments)
        return

    with reporting() as report:
        conversion = read_book(arguments.sources, reading_options(arguments), report)
        book = part = conversion.book
        if arguments.doubtful is not None:
            part = doubtful_part(book, arguments.doubtful)
        elif arguments.to_correct is not None:
            part = part_to_correct(book, conversion.examples, arguments.to_correct)
        losses = write_book(part, target, output, _base(arguments, conversion) if target.name == "ontolex" else "")
    tell(summarise(book, conversion.profile))
    tell_losses(losses)


def _base(arguments: Namespace, conversion: "Conversion") -> str:
    """A file that is corrected keeps its addresses, as long as its name, title, headwords and first entry stay."""
    if arguments.base:
        return checked_base(arguments.base)
    header, entries = conversion.book
    names = [path.name for path in conversion.paths]
    return base_for(
        names[0].partition(".")[0], islice(entries, 1), *names, header.title, *(entry.headword for entry in entries)
    )


def _transcribe(arguments: Namespace) -> None:
    """It is made of the lines, so it has the running heads, and needs no entry to be found."""
    from exporters.files import whole_file
    from importers.runs.reading import read_transcript
    from lemmary.terminal import reporting

    with reporting() as report:
        lines = read_transcript(arguments.sources, reading_options(arguments), report)
        with whole_file(arguments.output) as file:
            file.writelines(lines)
