"""List what a person should look at in a dictionary, as the admin's queues do, or check the settings."""

from argparse import ArgumentParser, Namespace
from collections import Counter


def add_arguments(parser: ArgumentParser) -> None:
    subjects = parser.add_mutually_exclusive_group(required=True)
    subjects.add_argument("slug", metavar="SLUG", nargs="?")
    subjects.add_argument("--deploy", action="store_true", help="run Django's checks for a public site")


def run(arguments: Namespace) -> None:
    from lemmary.running.database import database
    from lemmary.terminal import tell

    if arguments.deploy:
        _check_settings()
        return
    with database():
        from lexicon.review.queues import CHECKS, problems_of
        from lexicon.storage.loading import dictionary_named

        counts: Counter[str] = Counter()
        for code, entry, problem in problems_of(dictionary_named(arguments.slug)):
            counts[code] += 1
            print("\t".join(" ".join(text.split()) for text in (entry.headword, entry.key, code, problem.message)))
        tell("\n".join(f"{check.title}: {counts[code]:,}" for code, check in CHECKS.items()))


def _check_settings() -> None:
    from django.core.management import call_command
    from django.core.management.base import SystemCheckError

    from language.errors import InputError
    from lemmary.home import start_django

    start_django()
    try:
        call_command("check", deploy=True, fail_level="WARNING")
    except SystemCheckError as error:
        raise InputError(
            f"{error}\nSet LEMMARY_URL to the site's https address, and leave LEMMARY_DEBUG unset."
        ) from None
