"""Make one work the parallel of another, read links between their words, or print the links that are suggested."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from language.errors import InputError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("work", metavar="COLLECTION/WORK")
    parser.add_argument("parallel", metavar="COLLECTION/PARALLEL", help="whose lines have the same references")
    parser.add_argument("--links", metavar="FILE", type=Path, help="a reference, a tab, and pairs such as 0-0 2-1")
    parser.add_argument(
        "--suggest",
        action="store_true",
        help="print reference, place, word, its likeliest counterpart's place and text, and the share",
    )


def run(arguments: Namespace) -> None:
    from corpus.annotating.translating import link_many, name_of, suggested_links
    from corpus.storage.storing import collection_named, work_named
    from importers.texts.links import read_links
    from lemmary.terminal import tell, write_rows

    names = [each.partition("/") for each in (arguments.work, arguments.parallel)]
    work, other = (work_named(collection_named(slug), code) for slug, _, code in names)
    if work == other:
        raise InputError("A work cannot be its own parallel.")
    pairs = read_links(arguments.links, work, other) if arguments.links else []
    work.parallel = name_of(other)
    work.save(update_fields=["parallel"])
    link_many(work, other, pairs, None)
    shared = work.lines.filter(reference__in=other.lines.values("reference")).count()
    tell(f"Lines with a counterpart: {shared:,}. Links read: {len(pairs):,}.")
    if arguments.suggest:
        write_rows(suggested_links(work, other))
