"""Read a dictionary into the database, or bring it up to date there."""

from argparse import ArgumentParser, Namespace

from lemmary.arguments import add_reading, reading_options


def add_arguments(parser: ArgumentParser) -> None:
    add_reading(parser)
    parser.add_argument("--dictionary", metavar="SLUG", required=True, help="its name in addresses and commands")
    parser.add_argument("--publish", action="store_true", help="let the public see it")
    part = parser.add_mutually_exclusive_group()
    part.add_argument("--volume", metavar="NAME", help="the files are this volume, such as II")
    part.add_argument("--supplement", metavar="NAME", help="the files are this supplement, and add to the main entries")
    parser.add_argument("--replace", action="store_true", help="remove the unedited entries that the files lack")
    parser.add_argument("--dry-run", action="store_true", help="print what would change, and change nothing")


def run(arguments: Namespace) -> None:
    from importers.runs.reading import read_book
    from importers.runs.summary import summarise
    from lemmary.running.database import database
    from lemmary.terminal import reporting, tell, write_rows

    with database(), reporting() as report:
        from importers.runs.storing import compare_book, for_dictionary, spellings_in, store_book
        from lexicon.storage.importing import ImportOptions, check_slug
        from lexicon.volumes import volume_named

        check_slug(arguments.dictionary)
        volume = volume_named(arguments.volume, arguments.supplement)
        reading = for_dictionary(reading_options(arguments), arguments.dictionary)
        conversion = read_book(arguments.sources, reading, report)
        settings = {"published": True} if arguments.publish else {}
        options = ImportOptions(settings, volume=volume, replace=arguments.replace)
        if arguments.dry_run:
            plan = compare_book(conversion, arguments.dictionary, options, is_whole=True)
            write_rows(plan.rows())
        else:
            plan = store_book(conversion, arguments.dictionary, options, report)
        stored = spellings_in(arguments.dictionary, plan)
    tell(summarise(conversion.book, conversion.profile, stored))
    heading = f"{arguments.dictionary}, if it were imported" if arguments.dry_run else arguments.dictionary
    tell(f"\n{heading}: {plan.in_words()}{'' if arguments.dry_run else plan.by_name()}")
    if not arguments.dry_run and plan.counts.keys() & {"conflict", "deleted"}:
        tell("Settle these in the admin, in the dictionary's queue of conflicts.")
