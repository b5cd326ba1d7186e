"""Serve the site, the admin and the API on 127.0.0.1, with a worker for jobs."""

from argparse import ArgumentParser, Namespace

from lemmary.arguments import add_port


def add_arguments(parser: ArgumentParser) -> None:
    add_port(parser)


def run(arguments: Namespace) -> None:
    from lemmary.home import database
    from lemmary.server import listening, serve

    with listening(arguments.port) as listener, database():
        serve(listener)
