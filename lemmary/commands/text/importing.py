"""Read TEI, TIGER-XML, ACT's XML, CoNLL-U, RTF, TSV, CSV, plain text, METS, IIIF or a folder of images."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from language.errors import InputError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--collection", metavar="SLUG", required=True, help="its name in addresses and commands")
    parser.add_argument("files", metavar="FILE", nargs="+", type=Path, help="each is one work")
    parser.add_argument("--language", metavar="TAG", default="", help="in BCP 47, such as sa")
    parser.add_argument("--words", metavar="FILE", type=Path, help="a word list, by which lines are split into words")
    parser.add_argument("--link", metavar="DICTIONARY", nargs="+", default=[], help="by default all in the language")
    parser.add_argument("--levels", metavar="NAMES", default="", help="such as book,chapter,verse")
    parser.add_argument("--encoding", default="", help="of a text file, where it cannot be told")
    parser.add_argument("--approve", metavar="HOST", nargs="+", default=[], help="let browsers load images from it")
    parser.add_argument("--publish", action="store_true", help="let the public see the collection")
    parser.add_argument("--private", action="store_true", help="hide these works even in a public collection")
    parser.add_argument("--metadata", metavar="FILE", type=Path, help="a table with the column id, and any others")
    parser.add_argument("--replace", action="store_true", help="replace the work of a file's name, whatever it holds")
    parser.add_argument("--dry-run", action="store_true", help="print what would change, and change nothing")


def run(arguments: Namespace) -> None:
    from corpus.models import Collection
    from importers.options import TextOptions
    from importers.texts.runs import import_texts, summary_of
    from importers.texts.training import proposals
    from lemmary.terminal import reporting, tell, write_rows
    from lexicon.images import host_of
    from lexicon.storage.loading import dictionary_named

    levels = [name.strip() for name in arguments.levels.split(",")] if arguments.levels else []
    hosts = [host_of(name if "://" in name else f"https://{name}") for name in arguments.approve]
    if not all(hosts):
        raise InputError("--approve takes names of hosts, such as images.example.org.")
    linked = list(map(dictionary_named, arguments.link))
    with reporting(is_whole=True) as report:
        options = TextOptions(
            arguments.language, arguments.encoding, levels, report, arguments.metadata, arguments.private
        )
        options.replace, options.dry_run = arguments.replace, arguments.dry_run
        collection, works, plan = import_texts(arguments.files, arguments.collection, options, arguments.words, linked)
    if arguments.dry_run:
        write_rows(plan.rows())
        tell(f"Lines and pages would be: {plan.in_words()}")
        return

    collection.published |= arguments.publish
    collection.image_hosts = sorted({*collection.image_hosts, *hosts})
    collection.save(update_fields=["published", "image_hosts"])
    tell("\n".join([summary_of(works, collection), *proposals(works, collection, Collection.objects.all())]))
    if plan.stored:
        tell(f"Lines and pages: {plan.in_words()}{plan.by_name()}")
