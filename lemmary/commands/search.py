"""Look a word up. Each line has the headword, the key, why it matched and the meaning, parted by tabs."""

from argparse import ArgumentParser, Namespace


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("query", metavar="QUERY")
    parser.add_argument("--dictionary", metavar="SLUG", help="by default all, published or not")


def run(arguments: Namespace) -> None:
    from lemmary.home import database
    from lemmary.terminal import tell

    with database():
        from lexicon.models import Dictionary
        from lexicon.records import gloss
        from lexicon.search import search
        from lexicon.storage.loading import dictionary_named

        slug = arguments.dictionary
        hits = search(arguments.query, [dictionary_named(slug)] if slug else Dictionary.objects.all())
    for entry, match, _ in hits:
        print("\t".join(" ".join(cell.split()) for cell in (entry.headword, entry.key, match, gloss(entry.record))))
    if not hits:
        tell("Nothing found.")
