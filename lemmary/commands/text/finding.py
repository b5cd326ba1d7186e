"""Find words, phrases and references. It prints query, reference, form found, why and line, parted by tabs."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from lemmary.commands.text.words import add_place

if TYPE_CHECKING:
    from corpus.search.finding import WordHits


def add_arguments(parser: ArgumentParser) -> None:
    add_place(parser)
    parser.add_argument(
        "words",
        metavar="QUERY",
        nargs="*",
        help="""a word, several that one verse must have ('vāta pitta'), a phrase ('"iti ha"'), or a reference""",
    )
    parser.add_argument("--file", metavar="WORDS", type=Path, help="a file with a query at the start of each line")
    parser.add_argument("--synonyms", action="store_true", help="also find the synonyms that linked dictionaries give")
    parser.add_argument(
        "--compounds", action="store_true", help="also find it in the compounds that the word list has whole"
    )
    parser.add_argument("--substring", action="store_true", help="find the letters anywhere, and not the word")
    parser.add_argument(
        "--scheme",
        choices=["any", "iast", "harvard-kyoto", "slp1"],
        help="how Sanskrit in ASCII is read; by default in any, but a file with diacritics is in IAST",
    )
    parser.add_argument("--grammar", action="store_true", help="add a column with the case and number of the form")


def run(arguments: Namespace) -> None:
    from corpus.search.finding import find
    from corpus.storage.storing import collection_named
    from language.grammar.word_lists import read_word_list
    from language.sanskrit.sounds import is_in_iast
    from lemmary.terminal import tell
    from lexicon.access import whole_scope
    from lexicon.spool import batches

    if not (arguments.words or arguments.file):
        arguments.refuse("give a QUERY or --file")
    collection, scope = collection_named(arguments.collection), whole_scope()
    listed = [word.text for word in read_word_list(arguments.file, collection.language)] if arguments.file else []
    schemes = dict.fromkeys([*arguments.words, *listed], "" if arguments.scheme in (None, "any") else arguments.scheme)
    if not arguments.scheme and collection.spelling.has_scripts and is_in_iast(listed):
        tell(f"{arguments.file.name} is read as IAST, so vata is not vāta. Give --scheme any to find both.")
        schemes |= {query: "iast" for query in listed if query not in arguments.words}

    within = {"work": arguments.work, "division": arguments.division, "compounds": arguments.compounds}
    for query, scheme in schemes.items():
        found = find(query, collection, scope, arguments.synonyms, arguments.substring, scheme=scheme, **within)
        for line, places, _ in (hit for lines in batches(found.lines, 1000) for hit in found.hits(lines)):
            for start, end, why in places:
                cells = [query, line.reference, line.record.written_at(start, end), why, line.record.text]
                if arguments.grammar:
                    cases = collection.spelling.cases_at(line.record, start, end)
                    cells.append(", ".join(" ".join(case) for case in cases))
                print("\t".join(" ".join(cell.split()) for cell in cells))
        if query in arguments.words:
            if found.is_reference and not found.lines.exists():
                tell(f"No line has the reference {query}. They look like {collection.lines().first()}.")
            for name, words in _remarks(found).items():
                if words:
                    tell(f"{name}: {', '.join(words)}")


def _remarks(found: "WordHits") -> dict[str, list[str]]:
    return {
        "Read as": [f"{each.word} ({each.scheme_name})" for each in found.readings if each.typed.isascii()],
        "Spelt alike": [f"{term.text} ({term.count})" for term in found.alike],
        "Also within these words, which --compounds adds": [f"{term.text} ({term.count})" for term in found.compounds],
    }
