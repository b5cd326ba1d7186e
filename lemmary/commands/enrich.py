"""Infer parts of speech, forms and genders for a dictionary in the database."""

from argparse import ArgumentParser, Namespace

from lemmary.arguments import add_enrichment, reading_options


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("slug", metavar="SLUG")
    add_enrichment(parser)


def run(arguments: Namespace) -> None:
    from lemmary.running.database import database
    from lemmary.terminal import reporting, tell

    with database(), reporting() as report:
        from importers.runs.storing import enrich_dictionary, options_of
        from lexicon.storage.loading import dictionary_named

        dictionary = dictionary_named(arguments.slug)
        changed = enrich_dictionary(dictionary, options_of(dictionary, reading_options(arguments)), report)
    tell(f"Entries changed: {changed:,}")
