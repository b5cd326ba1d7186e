"""Convert and load the samples, then serve them."""

from argparse import ArgumentParser, Namespace

from lemmary.arguments import add_port


def add_arguments(parser: ArgumentParser) -> None:
    add_port(parser)


def run(arguments: Namespace) -> None:
    from lemmary.home import database
    from lemmary.server import listening, serve

    with listening(arguments.port) as listener, database():
        from lemmary.samples import USER, load_samples

        serve(listener, f"Login:  {USER}", f"Password: {load_samples()}")
