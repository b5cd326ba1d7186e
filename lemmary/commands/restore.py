"""Fill an empty installation from a backup."""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path

from language.errors import InputError
from language.wording import listed


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="made by lemmary backup")
    parser.add_argument("--overwrite", action="store_true", help="replace the data that is there; stop the site first")


def run(arguments: Namespace) -> None:
    from lemmary.running.database import database, migrate, schema_lock
    from lemmary.terminal import reporting, tell

    with database(migrates=False), reporting() as report:
        from lemmary.running.backups import back_up_database, differing_files, has_data, opened, restore, set_aside

        with schema_lock(), opened(arguments.file) as (archive, manifest):
            if has_data() and not arguments.overwrite:
                empty = (
                    "DATABASE_URL to an empty database"
                    if os.environ.get("DATABASE_URL")
                    else "LEMMARY_HOME to an empty folder"
                )
                raise InputError(f"There is data here already. Set {empty}, or add --overwrite to replace it.")
            if (differing := differing_files(archive, report)) and not arguments.overwrite:
                raise InputError(
                    f"The storage has other content under names that the backup has: {listed(differing)}. Nothing was "
                    "changed. Set LEMMARY_STORAGE to an empty place, or add --overwrite to move those files aside."
                )
            if differing:
                tell(f"The storage's own {listed(differing)} are kept in its folder {set_aside(differing)}")
            if has_data():
                tell(f"The database is kept as it was in {back_up_database('restore')}")
            restore(archive, manifest, report)
        migrate(backs_up=False)
    tell(f"Restored {manifest}.")
