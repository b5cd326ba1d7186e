"""Serve the site, the admin and the API on 127.0.0.1, with a worker for jobs."""

from argparse import ArgumentParser, Namespace

from lemmary.arguments import add_port, count


def add_arguments(parser: ArgumentParser) -> None:
    add_port(parser)
    parser.add_argument(
        "--host", metavar="ADDRESS", default="127.0.0.1", help="to listen on, such as 0.0.0.0 in a container"
    )
    parser.add_argument(
        "--processes", metavar="N", type=count, default=1, help="that answer requests; one for each core"
    )
    parser.add_argument(
        "--workers", metavar="N", type=int, choices=range(65), default=1, help="that do jobs; 0 for none"
    )


def run(arguments: Namespace) -> None:
    from lemmary.running.database import database
    from lemmary.running.server import listening, serve

    with listening(arguments.port, arguments.host) as listener, database():
        serve(listener, processes=arguments.processes, workers=arguments.workers)
