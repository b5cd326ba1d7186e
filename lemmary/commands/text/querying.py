"""Run a query in CQL, and print its concordance, a list or a statistic."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import get_args

from corpus.results.tables import Order, Question, View
from language.errors import InputError
from lemmary.arguments import count

FORMATS = ("tsv", "csv", "html", "rtf", "xml", "pdf", "svg")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("query", metavar="CQL", help="""such as '[pos="ADJ.*"] [word="chevaliers?"%%c]'""")
    parser.add_argument("--collection", metavar="SLUG", required=True, help="its name in addresses and commands")
    parser.add_argument("--count", action="store_true", help="print only the number of hits")
    parser.add_argument("--view", choices=get_args(View), default="concordance")
    parser.add_argument("--show", metavar="ATTRIBUTE", default="word", help="what is listed and sorted by")
    parser.add_argument("--sort", choices=get_args(Order), default="usual")
    parser.add_argument(
        "--where", metavar="NAME=VALUE", action="append", default=[], help="a subcorpus, such as date=1200..1299"
    )
    parser.add_argument("--by", metavar="NAME", default="work", help="the metadata that part it, or division")
    parser.add_argument(
        "--window", metavar="N", type=int, choices=range(1, 51), default=5, help="words on each side, for cooccurrence"
    )
    parser.add_argument("--least", metavar="N", type=count, default=1, help="leave out what is rarer")
    parser.add_argument("--limit", metavar="N", type=count, help="only the first rows")
    parser.add_argument("--seconds", metavar="N", type=count, default=10, help="after which the query is stopped")
    parser.add_argument("--to", choices=FORMATS, help="by default as OUT ends, or tsv; svg is the plot")
    parser.add_argument("-o", "--output", metavar="OUT", type=Path)


def run(arguments: Namespace) -> None:
    from corpus.results.answering import answer
    from corpus.storage.storing import collection_named
    from exporters.files import check_output, whole_file
    from exporters.results.tables import write_table
    from lemmary.terminal import write_rows

    check_output(output := arguments.output)
    asked = Question(*(getattr(arguments, name) for name in Question.__struct_fields__))
    collection = collection_named(arguments.collection)
    if arguments.count:
        write_rows(
            [[answer(Question(asked.query, where=asked.where), collection, slice(0), arguments.seconds).hits]], output
        )
        return
    if (
        format := arguments.to or (output.suffix.lower()[1:].replace("txt", "tsv") if output else "") or "tsv"
    ) not in FORMATS:
        raise InputError(f"{output.name}: the ending names no format. Add --to with one of: {', '.join(FORMATS)}.")
    table = answer(asked, collection, slice(arguments.limit), arguments.seconds).table
    with whole_file(output) as file:
        write_table(table, format, file)
