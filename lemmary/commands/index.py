"""Write the cross-linked index of a collection, or of a dictionary's citations, as pages that need no server."""

from argparse import ArgumentParser, Namespace
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("slug", metavar="SLUG", help="of a collection, or else of a dictionary")
    parser.add_argument(
        "-o", "--output", metavar="FOLDER", type=Path, required=True, help="or a file that ends in .tsv"
    )
    parser.add_argument("--link", metavar="DICTIONARY", nargs="+", default=[], help="by default the collection's own")
    parser.add_argument(
        "--script", choices=["devanagari", "iast", "harvard-kyoto", "slp1", "ascii"], help="in which Sanskrit is shown"
    )


def run(arguments: Namespace) -> None:
    from lemmary.running.database import database
    from lemmary.terminal import reporting, tell

    with database(), reporting() as report:
        from exporters.index import write_index
        from exporters.index.contents import contents_of
        from lexicon.storage.loading import dictionary_named

        contents = contents_of(arguments.slug, list(map(dictionary_named, arguments.link)))
        write_index(contents, arguments.output, arguments.script, report.progress or (lambda *_: None))
    tell(f"Words: {len(contents.words):,}. Lines: {len(contents.lines):,}. Entries: {len(contents.entries):,}.")
