"""Copy this installation into an empty PostgreSQL database. Stop the site first. Nothing here is changed."""

import os
import subprocess
import sys
import tempfile
from argparse import ArgumentParser, Namespace
from pathlib import Path

from language.errors import InputError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("url", metavar="DATABASE_URL", help="such as postgresql://user:password@host/name")
    parser.add_argument("--storage", metavar="FOLDER|s3://BUCKET", default="", help="copy the files there too")


def run(arguments: Namespace) -> None:
    from lemmary.home import data_folder
    from lemmary.running.database import database
    from lemmary.terminal import reporting, tell

    if not arguments.url.startswith(("postgres://", "postgresql://")):
        raise InputError("Give the address of a PostgreSQL database, such as postgresql://user:password@host/name.")
    target = {"DATABASE_URL": arguments.url} | ({"LEMMARY_STORAGE": arguments.storage} if arguments.storage else {})
    with database(), tempfile.TemporaryDirectory(dir=data_folder()) as folder:
        from lemmary.running.backups import back_up, has_data

        if not has_data():
            raise InputError(f"There is nothing to move in {data_folder()}. Set LEMMARY_HOME to the data folder.")
        with reporting() as report:
            back_up(path := Path(folder, "moved.zip"), report, with_files=bool(arguments.storage))
        command = [sys.executable, "-P", "-m", "lemmary", "restore", str(path)]
        done = subprocess.run(command, env=os.environ | target, capture_output=True, text=True, check=False)
    if done.returncode:
        cause = done.stderr.rpartition("lemmary: ")[2].strip()
        raise InputError("That database has data already. Name an empty one." if "--overwrite" in cause else cause)
    storage = f", and LEMMARY_STORAGE to {arguments.storage}" if arguments.storage else ""
    tell(f"Copied. From now on, set DATABASE_URL to the address that you gave{storage}.")
