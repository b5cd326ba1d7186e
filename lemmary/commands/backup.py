"""Write the whole installation, with its scans and models, to one file. The site may be running."""

from argparse import ArgumentParser, Namespace
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="such as lemmary.zip")


def run(arguments: Namespace) -> None:
    from exporters.files import check_output
    from lemmary.running.database import database
    from lemmary.terminal import reporting, tell

    check_output(arguments.file)
    with database(), reporting() as report:
        from lemmary.running.backups import back_up, check_files

        manifest = back_up(arguments.file, report)
        if arguments.file.is_file():
            check_files(arguments.file)
    tell(f"{arguments.file} has {manifest}.")
