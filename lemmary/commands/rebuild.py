"""Make the search keys, sort keys and LMF tables anew from the stored records."""

from argparse import ArgumentParser, Namespace


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--dictionary", metavar="SLUG", help="by default all")


def run(arguments: Namespace) -> None:
    from lemmary.home import database
    from lemmary.terminal import tell

    with database():
        from lexicon.models import Dictionary
        from lexicon.storage.loading import dictionary_named
        from lexicon.storage.rebuilding import rebuild

        for dictionary in (
            [dictionary_named(arguments.dictionary)] if arguments.dictionary else Dictionary.objects.all()
        ):
            rebuild(dictionary)
            tell(f"{dictionary.slug}: rebuilt.")
