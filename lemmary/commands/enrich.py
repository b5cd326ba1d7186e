"""Infer parts of speech, forms and genders for a dictionary in the database."""

from argparse import ArgumentParser, Namespace

from lemmary.arguments import add_enrichment, enrichment_options


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("slug", metavar="SLUG")
    add_enrichment(parser)


def run(arguments: Namespace) -> None:
    from lemmary.home import database
    from lemmary.terminal import reporting, tell

    with database(), reporting() as report:
        from importers.runs.storing import context_of, enrich_dictionary
        from lexicon.storage.loading import dictionary_named

        dictionary = dictionary_named(arguments.slug)
        context = context_of(dictionary, report)
        enrichment_options(arguments).applied_to(context.profile)
        changed = enrich_dictionary(dictionary, context)
    tell(f"Entries changed: {changed:,}")
