"""Import texts into a collection, and find words in them."""

from argparse import ArgumentParser, Namespace
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(metavar="ACTION", required=True)
    importing = actions.add_parser("import", help="read TEI, TSV, CSV, plain text or CoNLL-U into a collection")
    importing.set_defaults(action=_import)
    importing.add_argument("files", metavar="FILE", nargs="+", type=Path, help="each is one work")
    importing.add_argument("--language", metavar="TAG", default="", help="in BCP 47, such as sa")
    importing.add_argument(
        "--words", metavar="FILE", type=Path, help="a word list, by which lines are split into words"
    )
    importing.add_argument("--link", metavar="DICTIONARY", nargs="+", default=[], help="by default all in the language")
    importing.add_argument("--levels", metavar="NAMES", default="", help="such as book,chapter,verse")
    importing.add_argument("--encoding", default="", help="of a text file, where it cannot be told")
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


def run(arguments: Namespace) -> None:
    from lemmary.home import database

    if arguments.action is _find and not (arguments.words or arguments.file):
        arguments.refuse("give a WORD or --file")
    with database():
        arguments.action(arguments)


def _import(arguments: Namespace) -> None:
    from importers.texts.options import TextOptions
    from importers.texts.runs import import_texts, summary_of
    from lemmary.terminal import reporting, tell
    from lexicon.storage.loading import dictionary_named

    levels = [name.strip() for name in arguments.levels.split(",")] if arguments.levels else []
    linked = list(map(dictionary_named, arguments.link))
    with reporting() as report:
        options = TextOptions(arguments.language, arguments.encoding, levels, report)
        collection, works = import_texts(arguments.files, arguments.collection, options, arguments.words, linked)
    if arguments.publish:
        collection.published = True
        collection.save(update_fields=["published"])
    tell(summary_of(works))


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
