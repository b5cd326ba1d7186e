"""Make the search keys, the LMF tables, the indexes of texts and the tiles anew from what is stored."""

from argparse import ArgumentParser, Namespace


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--dictionary", metavar="SLUG", help="only this one, and no texts or tiles")


def run(arguments: Namespace) -> None:
    from lemmary.running.database import database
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
        if not arguments.dictionary:
            _rebuild_the_rest()


def _rebuild_the_rest() -> None:
    from corpus.models import Collection
    from corpus.storage.storing import load_works, store_works
    from lemmary.terminal import tell
    from lexicon.images.tiles import clear_cache

    for collection in Collection.objects.all():
        store_works(collection, list(load_works(collection)))
        tell(f"{collection.slug}: rebuilt.")
    clear_cache()
