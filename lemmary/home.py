"""The data folder and the database, made ready on first use."""

import os
import secrets
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import platformdirs
from filelock import FileLock

from language.errors import FULL_DISK, InputError, is_full_disk


def data_folder() -> Path:
    folder = Path(os.environ.get("LEMMARY_HOME") or platformdirs.user_data_dir("lemmary", appauthor=False))
    try:
        folder.expanduser().mkdir(0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: the data folder cannot be made: {error.strerror}. Set LEMMARY_HOME.") from None
    return folder.expanduser().resolve()


def secret_key(folder: Path) -> str:
    """Give the key that signs logins. It is made once, and only its owner can read it."""
    path = folder / "secret-key"
    folder.mkdir(parents=True, exist_ok=True)
    with FileLock(folder / "secret-key.lock"):
        if not path.exists() or not path.read_text():
            path.touch(mode=0o600)
            path.write_text(secrets.token_urlsafe(50))
        return path.read_text().strip()


def start_django() -> None:
    import django
    from django.conf import settings

    if not settings.configured:
        os.environ["DJANGO_SETTINGS_MODULE"] = "lemmary.settings"
    django.setup()


@contextmanager
def database(migrates: bool = True) -> Iterator[None]:
    """Start Django and migrate if needed. A database or storage that cannot be reached is the user's to mend."""
    from django.db import DatabaseError, connection

    start_django()
    try:
        if migrates:
            migrate()
        yield
    except DatabaseError as error:
        if is_full_disk(error):
            raise InputError(FULL_DISK) from None
        raise InputError(f"The database {connection.settings_dict['NAME']} cannot be used: {error}") from None
    except Exception as error:
        # S3's client is an extra, so its classes may not be there to name.
        if not type(error).__module__.startswith(("botocore", "boto3")):
            raise
        raise InputError(f"LEMMARY_STORAGE is {os.environ['LEMMARY_STORAGE']}, which cannot be used: {error}") from None


@contextmanager
def schema_lock() -> Iterator[None]:
    """Only one process changes the tables at a time, on whichever machine."""
    from django.conf import settings
    from django.db import connection

    if connection.vendor != "postgresql":
        with FileLock(settings.DATA_FOLDER / "migration.lock"):
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(hashtext('lemmary'))")
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock_all()")


def migrate(backs_up: bool = True) -> None:
    """An upgrade first keeps the database as it is."""
    from django.core.management import call_command
    from django.db import connection
    from django.db.migrations.executor import MigrationExecutor

    with schema_lock():
        executor = MigrationExecutor(connection)
        own = {each for each in executor.loader.applied_migrations if each[0] in ("lexicon", "corpus")}
        if own - set(executor.loader.disk_migrations):
            raise InputError("A later version of Lemmary has upgraded this database. Install that version.")
        if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
            return
        from lemmary.running.backups import back_up_database, has_data

        if backs_up and has_data():
            print(f"Upgrading the database. It is kept as it was in {back_up_database('upgrade')}", file=sys.stderr)
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
