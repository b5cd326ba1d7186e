"""Write a collection's works as TEI, CoNLL-U or ACT's XML, or their facsimiles as METS or IIIF."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from language.errors import InputError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("slug", metavar="SLUG")
    parser.add_argument("--to", required=True, choices=["tei", "conllu", "act", "mets", "iiif"])
    parser.add_argument("--work", metavar="CODE", help="only this one")
    parser.add_argument(
        "-o", "--output", metavar="OUT", type=Path, help="a file, or a folder that exists for a file of each work"
    )


def run(arguments: Namespace) -> None:
    (_facsimiles if arguments.to in ("mets", "iiif") else _works)(arguments)


def _works(arguments: Namespace) -> None:
    from collections import Counter

    from corpus.storage.storing import collection_named, work_named
    from exporters.files import check_output, whole_file
    from exporters.texts import ENDINGS, write_works
    from lemmary.terminal import tell_losses

    collection, output, losses = collection_named(arguments.slug), arguments.output, Counter[str]()
    works = [work_named(collection, arguments.work)] if arguments.work else list(collection.whole_works())
    is_folder = output and output.is_dir()
    files = {output / f"{work.code}{ENDINGS[arguments.to]}": [work] for work in works} if is_folder else {output: works}
    for path, own in files.items():
        check_output(path)
        with whole_file(path) as file:
            losses += write_works(own, arguments.to, file)
    tell_losses(losses)


def _facsimiles(arguments: Namespace) -> None:
    from django.conf import settings
    from django.contrib.auth.models import User

    from corpus.facsimiles.storing import load_facsimile
    from corpus.storage.storing import collection_named
    from exporters.facsimiles.mets import write_files
    from exporters.facsimiles.stored import file_of
    from exporters.files import check_output, whole_file
    from lexicon.images.tiles import part_of

    collection, output = collection_named(arguments.slug), arguments.output
    facsimiles = [each for each in collection.facsimiles.order_by("pk") if arguments.work in (None, each.code)]
    is_folder = arguments.to == "mets" and output and output.is_dir()
    if not facsimiles or (facsimiles[1:] and not is_folder):
        codes = ", ".join(collection.facsimiles.values_list("code", flat=True)) or "it has none"
        raise InputError(f"Name one of the facsimiles of {collection.slug} with --work: {codes}.")
    for facsimile in facsimiles:
        if is_folder:
            (folder := arguments.output / facsimile.code).mkdir(exist_ok=True)
            write_files(load_facsimile(facsimile), folder, lambda image: part_of(image, "large"))
            output = folder / "mets.xml"
        check_output(output)
        origin = settings.PUBLIC_ADDRESS or "http://127.0.0.1:8000"
        with whole_file(output) as file:
            file.write(file_of(facsimile, arguments.to, origin, User(is_superuser=True), keeps_links=True))
