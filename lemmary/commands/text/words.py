"""Print the lemmas of a collection, a work or a chapter in alphabetical order, each with its count there."""

from argparse import ArgumentParser, Namespace


def add_place(parser: ArgumentParser) -> None:
    parser.add_argument("--collection", metavar="SLUG", required=True, help="its name in addresses and commands")
    parser.add_argument("--work", metavar="CODE", default="", help="only this work")
    parser.add_argument("--division", metavar="PATH", default="", help="only this book or chapter, such as 1/12")


add_arguments = add_place


def run(arguments: Namespace) -> None:
    from corpus.search.browsing import lemmas_in
    from corpus.search.references import lines_within
    from corpus.storage.storing import collection_named
    from lemmary.terminal import write_rows

    collection = collection_named(arguments.collection)
    lines = lines_within(collection, arguments.work, arguments.division)
    write_rows((term.text, term.count) for term in lemmas_in(collection, lines))
