"""Convert and load the samples, then serve them."""

from argparse import ArgumentParser, Namespace

from lemmary.arguments import add_port


def add_arguments(parser: ArgumentParser) -> None:
    add_port(parser)


def run(arguments: Namespace) -> None:
    from lemmary.running.database import database
    from lemmary.running.server import listening, serve

    with listening(arguments.port) as listener, database():
        from django.conf import settings

        from lemmary.samples import load_samples
        from lemmary.web.logins import DEMO_USER

        settings.IS_DEMO = True
        serve(listener, f"Login:  {DEMO_USER}", f"Password: {load_samples()}")
