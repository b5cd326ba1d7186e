"""Do the jobs that the admin and the API start, until stopped. Run one for each core that is to work."""

from argparse import ArgumentParser, Namespace


def add_arguments(parser: ArgumentParser) -> None:
    pass


def run(arguments: Namespace) -> None:
    from lemmary.running.database import database
    from lemmary.terminal import tell

    with database():
        from lemmary.running.worker import work

        tell("Waiting for jobs. Press Ctrl+C to stop.")
        work()
