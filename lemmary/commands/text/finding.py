"""Find words through their lemmas. It prints query, reference, form found, why and line, parted by tabs."""

from argparse import ArgumentParser, Namespace
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--collection", metavar="SLUG", required=True, help="its name in addresses and commands")
    parser.add_argument("words", metavar="WORD", nargs="*")
    parser.add_argument("--file", metavar="WORDS", type=Path, help="a file with a word at the start of each line")
    parser.add_argument("--synonyms", action="store_true", help="also find the synonyms that linked dictionaries give")
    parser.add_argument("--substring", action="store_true", help="find the letters anywhere, and not the word")


def run(arguments: Namespace) -> None:
    from corpus.search.finding import find
    from corpus.storage.storing import collection_named
    from language.grammar.word_lists import read_word_list
    from lemmary.terminal import tell
    from lexicon.access import whole_scope
    from lexicon.spool import batches

    if not (arguments.words or arguments.file):
        arguments.refuse("give a WORD or --file")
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
