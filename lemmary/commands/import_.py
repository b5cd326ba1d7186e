"""Read a dictionary into the database, or bring it up to date there."""

from argparse import ArgumentParser, Namespace

from lemmary.arguments import add_reading, reading_options


def add_arguments(parser: ArgumentParser) -> None:
    add_reading(parser)
    parser.add_argument("--dictionary", metavar="SLUG", required=True, help="its name in addresses and commands")
    parser.add_argument("--publish", action="store_true", help="let the public see it")
    parser.add_argument("--replace", action="store_true", help="remove the unedited entries that the files lack")
    parser.add_argument("--dry-run", action="store_true", help="print what would change, and change nothing")


def run(arguments: Namespace) -> None:
    from msgspec.structs import replace

    from importers.runs.reading import read_book
    from importers.runs.summary import summarise
    from lemmary.running.database import database
    from lemmary.terminal import reporting, tell, write_rows

    with database(), reporting() as report:
        from importers.runs.storing import compare_book, rules_of, store_book
        from lexicon.storage.importing import ImportOptions, check_slug, in_words

        check_slug(arguments.dictionary)
        reading = replace(reading_options(arguments), stored_rules=rules_of(arguments.dictionary))
        conversion = read_book(arguments.sources, reading, report)
        options = ImportOptions({"published": True} if arguments.publish else {}, replace=arguments.replace)
        if not arguments.dry_run:
            outcomes = store_book(conversion, arguments.dictionary, options, report)
        else:
            outcomes, changes = compare_book(conversion, arguments.dictionary, options, None)
            write_rows(
                (headword, line.place, line.without("new"), line.without("gone"))
                for headword, lines in changes
                for line in lines
            )
    tell(summarise(conversion.book))
    heading = f"{arguments.dictionary}, if it were imported" if arguments.dry_run else arguments.dictionary
    advice = " --replace removes those." if "kept" in outcomes else ""
    tell(f"\n{heading}: {in_words(outcomes)}{advice}")
