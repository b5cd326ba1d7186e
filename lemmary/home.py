"""The data folder and its secret key, and starting Django on them."""

import os
import secrets
from pathlib import Path

import platformdirs
from filelock import FileLock

from language.errors import InputError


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
