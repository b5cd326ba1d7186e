"""A backup: one zip file with `manifest.json`, the database's `tables`, and the storage's `files`."""

import hashlib
import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path, PurePosixPath
from typing import IO

import msgspec
from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import IntegrityError

from corpus.storage.stored_files import named_files
from exporters.files import whole_file
from importers.report import Report
from language.errors import InputError
from language.wording import quantity
from lemmary.running import tables
from lemmary.running.storage import PARTIAL
from lexicon.images.storing import digest_in

FORMAT, VERSION = "lemmary-backup", 1
# With a row in any of these, an installation is in use.
_OWNERS = ("lexicon_dictionary", "corpus_collection", "lexicon_box", "auth_user")


class Manifest(msgspec.Struct):
    format: str
    version: int
    lemmary: str = ""
    created: str = ""
    migrations: list[tables.Migration] = []
    files: int = 0

    def __str__(self) -> str:
        return f"the database of {self.created} and {quantity(self.files, 'file')}"


def _stored_names(folder: str = "") -> Iterator[str]:
    """Loose files at the top, and the cache, are no part of the data."""
    with suppress(FileNotFoundError):
        folders, files = default_storage.listdir(folder)
        yield from (f"{folder}{name}" for name in files if folder and not name.endswith(PARTIAL))
        for name in folders:
            yield from _stored_names(f"{folder}{name}/") if folder or name != "cache" else ()


def _add_files(archive: zipfile.ZipFile, report: Report) -> None:
    """Images do not compress. A file that is deleted meanwhile is named by no row any more."""
    have = set(archive.namelist())
    for name in report.stage("copying files", (each for each in _stored_names() if f"files/{each}" not in have), 1):
        member = zipfile.ZipInfo(f"files/{name}")
        member.compress_type = zipfile.ZIP_STORED if name.startswith("scans/") else zipfile.ZIP_DEFLATED
        with (
            suppress(FileNotFoundError),
            default_storage.open(name) as file,
            archive.open(member, "w", force_zip64=True) as copy,
        ):
            shutil.copyfileobj(file, copy)


def back_up(path: Path, report: Report, with_files: bool = True) -> Manifest:
    """Files never change, and exist before a row names them. So those from before and after the snapshot cover it."""
    with (
        whole_file(path, private=True) as file,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
    ):
        if with_files:
            _add_files(archive, report)
        with tables.snapshot():
            now = f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC"
            manifest = Manifest(FORMAT, VERSION, version("lemmary"), now, tables.applied_migrations())
            if with_files:
                _add_files(archive, report)
            manifest.files = len(archive.namelist())
            for model in report.stage(
                "copying tables", filter(tables.is_kept, tables.models_at(manifest.migrations)), 1
            ):
                with archive.open(f"tables/{model._meta.db_table}.jsonl", "w", force_zip64=True) as member:
                    member.writelines(tables.lines_of(model))
        archive.writestr("manifest.json", msgspec.json.encode(manifest))
    return manifest


def check_files(path: Path) -> None:
    """Refuse to call a backup whole if it lacks a file that the database names, or has a damaged scan."""
    with zipfile.ZipFile(path) as archive:
        have = set(archive.namelist())
        damaged = list(_damaged_scans(archive))
    missing = [name for name in set(named_files()) if f"files/{name}" not in have and not default_storage.exists(name)]
    if missing:
        raise InputError(
            f"{path} is written, but lacks {quantity(len(missing), 'file')} that the database names, "
            f"such as {min(missing)}. Check that LEMMARY_STORAGE names the storage, and that it is mounted."
        )
    if damaged:
        raise InputError(
            f"{path} is written, but has {quantity(len(damaged), 'damaged scan')} of the storage, such as "
            f"{min(damaged)}. Keep the earlier backups, and copy the sound files back from one."
        )


def _damaged_scans(archive: zipfile.ZipFile) -> Iterator[str]:
    for name, member in _files_in(archive).items():
        if promised := digest_in(name):
            with archive.open(member) as file:
                if _digest(file) != promised:
                    yield name


def back_up_database(reason: str) -> Path:
    """Keep the database in the data folder. Neither a migration nor a restore takes a file away."""
    (folder := settings.DATA_FOLDER / "backups").mkdir(mode=0o700, exist_ok=True)
    back_up(path := folder / f"before-{reason}-{datetime.now(UTC):%Y%m%d-%H%M%S}.zip", Report(), with_files=False)
    return path


def has_data() -> bool:
    return any(
        each._base_manager.exists()
        for each in tables.models_at(tables.applied_migrations())
        if each._meta.db_table in _OWNERS
    )


@contextmanager
def opened(path: Path) -> Iterator[tuple[zipfile.ZipFile, Manifest]]:
    """It is read through once first, so that damage shows before anything is changed."""
    try:
        with zipfile.ZipFile(path) as archive:
            with archive.open("manifest.json") as file:
                manifest = msgspec.json.decode(file.read(1_000_000), type=Manifest)
            if manifest.format == FORMAT and (manifest.version > VERSION or tables.unknown_among(manifest.migrations)):
                raise InputError(f"{path.name}: this backup is of a later Lemmary, {manifest.lemmary}. Upgrade first.")
            parts = [PurePosixPath(name).parts for name in archive.namelist()]
            if (
                manifest.format != FORMAT
                or archive.testzip()
                or any(".." in each or "\\" in "".join(each) for each in parts)
            ):
                raise zipfile.BadZipFile
            yield archive, manifest
    except (FileNotFoundError, IsADirectoryError) as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None
    except (
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        KeyError,
        StopIteration,
        IndexError,
        ValueError,
        msgspec.DecodeError,
        IntegrityError,
    ):
        raise InputError(
            f"{path.name}: this is no backup of Lemmary, or it is cut short or damaged. Nothing was changed."
        ) from None


def _files_in(archive: zipfile.ZipFile) -> dict[str, zipfile.ZipInfo]:
    members = (each for each in archive.infolist() if each.filename.startswith("files/") and not each.is_dir())
    return {each.filename.removeprefix("files/"): each for each in members}


def differing_files(archive: zipfile.ZipFile, report: Report) -> list[str]:
    """Give the files that the storage has with another content. A sound scan stays, whatever the backup has."""
    differing = []
    for name, member in report.stage("comparing files", _files_in(archive).items(), 1):
        if default_storage.exists(name):
            with default_storage.open(name) as stored, archive.open(member) as own:
                digest = _digest(stored)
                if digest != digest_in(name) and digest != _digest(own):
                    differing.append(name)
    return differing


def _digest(file: IO[bytes]) -> str:
    digest = hashlib.sha256()
    while chunk := file.read(1 << 20):
        digest.update(chunk)
    return digest.hexdigest()


def set_aside(names: list[str]) -> str:
    """Move files out of a restore's way, and give the folder in the storage. Each is copied before it is removed."""
    folder = f"replaced/{datetime.now(UTC):%Y%m%d-%H%M%S}"
    for name in names:
        with default_storage.open(name) as file:
            default_storage.save(f"{folder}/{name}", file)
        default_storage.delete(name)
    return folder


def restore(archive: zipfile.ZipFile, manifest: Manifest, report: Report) -> None:
    """It only adds to the storage, which a live site may be using. The tables are those of the backup's version."""
    for name, member in report.stage("restoring files", _files_in(archive).items(), 1):
        if not default_storage.exists(name):
            with archive.open(member) as file:
                default_storage.save(name, File(file))
    with tables.emptied(manifest.migrations) as models:
        for model in report.stage("restoring tables", filter(tables.is_kept, models), 1):
            with archive.open(f"tables/{model._meta.db_table}.jsonl") as rows:
                tables.load(model, iter(rows))
