"""The data folder and the database, made ready on first use."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import platformdirs
from filelock import FileLock

from language.errors import InputError


def data_folder() -> Path:
    folder = Path(os.environ.get("LEMMARY_HOME") or platformdirs.user_data_dir("lemmary", appauthor=False))
    try:
        folder.expanduser().mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: the data folder cannot be made: {error.strerror}. Set LEMMARY_HOME.") from None
    return folder.expanduser().resolve()


def secret_key(folder: Path) -> str:
    """Give the key that signs logins. It is made once, and only its owner can read it."""
    path = folder / "secret-key"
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
def database() -> Iterator[None]:
    """Start Django and migrate if needed. A database that cannot be reached or read is the user's to mend."""
    from django.db import DatabaseError, connection

    start_django()
    try:
        _migrate()
        yield
    except DatabaseError as error:
        raise InputError(f"The database {connection.settings_dict['NAME']} cannot be used: {error}") from None


def _migrate() -> None:
    from django.conf import settings
    from django.core.management import call_command
    from django.db import connection
    from django.db.migrations.executor import MigrationExecutor

    with FileLock(settings.DATA_FOLDER / "migration.lock"):
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
