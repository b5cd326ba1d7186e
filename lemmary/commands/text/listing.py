"""Print the commonest forms with no lemma and the coverage that each adds, or the commonest lemmas with no entry."""

from argparse import ArgumentParser, Namespace

from lemmary.arguments import count


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("kind", choices=["lemmas", "entries"], help="what is missing")
    parser.add_argument("--collection", metavar="SLUG", required=True, help="its name in addresses and commands")
    parser.add_argument("--limit", metavar="N", type=count, default=100)


def run(arguments: Namespace) -> None:
    from corpus.annotating.coverage import unlemmatised, without_entries
    from corpus.storage.storing import collection_named
    from lemmary.terminal import tell, write_rows
    from lexicon.access import whole_scope

    collection = collection_named(arguments.collection)
    if arguments.kind == "entries":
        write_rows(without_entries(collection, whole_scope(), arguments.limit))
        return
    now, gaps = unlemmatised(collection, arguments.limit)
    tell(f"{now:.1%} of the words have a lemma.")
    write_rows((each.form, each.frequency, f"{each.adds:.2%}", f"{each.covered:.2%}") for each in gaps)
