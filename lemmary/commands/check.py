"""List what a person should look at in a dictionary, as the review queues of the admin do."""

from argparse import ArgumentParser, Namespace
from collections import Counter


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("slug", metavar="SLUG")


def run(arguments: Namespace) -> None:
    from lemmary.home import database
    from lemmary.terminal import tell

    with database():
        from lexicon.checks.table import CHECKS, problems_of
        from lexicon.storage.loading import dictionary_named

        counts: Counter[str] = Counter()
        for code, entry, problem in problems_of(dictionary_named(arguments.slug)):
            counts[code] += 1
            print("\t".join(" ".join(text.split()) for text in (entry.headword, entry.key, code, problem.message)))
        tell("\n".join(f"{check.title}: {counts[code]:,}" for code, check in CHECKS.items()))
