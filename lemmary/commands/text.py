"""Import texts and facsimiles into a collection, find words in them, and export them."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from language.errors import InputError


def add_arguments(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(metavar="ACTION", required=True)
    importing = actions.add_parser(
        "import", help="read TEI, TSV, CSV, plain text, CoNLL-U, METS, IIIF or a folder of images"
    )
    importing.set_defaults(action=_import)
    importing.add_argument("files", metavar="FILE", nargs="+", type=Path, help="each is one work")
    importing.add_argument("--language", metavar="TAG", default="", help="in BCP 47, such as sa")
    importing.add_argument(
        "--words", metavar="FILE", type=Path, help="a word list, by which lines are split into words"
    )
    importing.add_argument("--link", metavar="DICTIONARY", nargs="+", default=[], help="by default all in the language")
    importing.add_argument("--levels", metavar="NAMES", default="", help="such as book,chapter,verse")
    importing.add_argument("--encoding", default="", help="of a text file, where it cannot be told")
    importing.add_argument("--approve", metavar="HOST", nargs="+", default=[], help="let browsers load images from it")
    importing.add_argument("--publish", action="store_true", help="let the public see the collection")

    finding = actions.add_parser("find", help="print query, reference, form found, why and line, parted by tabs")
    finding.set_defaults(action=_find)
    finding.add_argument("words", metavar="WORD", nargs="*")
    finding.add_argument("--file", metavar="WORDS", type=Path, help="a file with a word at the start of each line")
    finding.add_argument("--synonyms", action="store_true", help="also find the synonyms that linked dictionaries give")
    finding.add_argument("--substring", action="store_true", help="find the letters anywhere, and not the word")
    for action in (importing, finding):
        action.add_argument("--collection", metavar="SLUG", required=True, help="its name in addresses and commands")
        action.set_defaults(refuse=action.error)

    exporting = actions.add_parser("export", help="write a collection's facsimile")
    exporting.set_defaults(action=_export)
    exporting.add_argument("slug", metavar="SLUG")
    exporting.add_argument("--to", required=True, choices=["mets", "iiif"])
    exporting.add_argument("--work", metavar="CODE", help="where there are several")
    exporting.add_argument(
        "-o", "--output", metavar="OUT", type=Path, help="a file, or for METS with its images a folder that exists"
    )


def run(arguments: Namespace) -> None:
    from lemmary.home import database

    if arguments.action is _find and not (arguments.words or arguments.file):
        arguments.refuse("give a WORD or --file")
    with database():
        arguments.action(arguments)


def _import(arguments: Namespace) -> None:
    from corpus.models import Collection
    from importers.texts.options import TextOptions
    from importers.texts.runs import import_texts, summary_of
    from importers.texts.training import proposals
    from lemmary.terminal import reporting, tell
    from lexicon.images import host_of
    from lexicon.storage.loading import dictionary_named

    levels = [name.strip() for name in arguments.levels.split(",")] if arguments.levels else []
    hosts = [host_of(name if "://" in name else f"https://{name}") for name in arguments.approve]
    if not all(hosts):
        raise InputError("--approve takes names of hosts, such as images.example.org.")
    linked = list(map(dictionary_named, arguments.link))
    with reporting(is_whole=True) as report:
        options = TextOptions(arguments.language, arguments.encoding, levels, report)
        collection, works = import_texts(arguments.files, arguments.collection, options, arguments.words, linked)
    collection.published |= arguments.publish
    collection.image_hosts = sorted({*collection.image_hosts, *hosts})
    collection.save(update_fields=["published", "image_hosts"])
    tell("\n".join([summary_of(works, collection), *proposals(works, collection, Collection.objects.all())]))


def _export(arguments: Namespace) -> None:
    from django.conf import settings
    from django.contrib.auth.models import User

    from corpus.facsimiles.storing import load_facsimile
    from corpus.storing import collection_named
    from exporters.facsimiles.mets import write_files
    from exporters.facsimiles.stored import file_of
    from exporters.files import check_output, whole_file
    from importers.scans.tiles import part_of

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


def _find(arguments: Namespace) -> None:
    from corpus.finding import find
    from corpus.storing import collection_named
    from language.word_lists import read_word_list
    from lemmary.terminal import tell
    from lexicon.access import whole_scope
    from lexicon.spool import batches

    collection, scope = collection_named(arguments.collection), whole_scope()
    listed = read_word_list(arguments.file, collection.language) if arguments.file else []
    for query in dict.fromkeys([*arguments.words, *(word.text for word in listed)]):
        found = find(query, collection, scope, arguments.synonyms, arguments.substring)
        for line, places in (hit for lines in batches(found.lines, 1000) for hit in found.hits(lines)):
            for start, end, why in places:
                cells = (query, line.reference, line.record.written_at(start, end), why, line.record.text)
                print("\t".join(" ".join(cell.split()) for cell in cells))
        if found.alike and query in arguments.words:
            tell(f"Spelt like {query}: " + ", ".join(f"{term.text} ({term.count})" for term in found.alike))
