"""Zip archives, such as Word's and Excel's files, opened so that none can fill the memory."""

import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path, PureWindowsPath

from lxml import etree

from language.errors import InputError

# A thousand closely set pages take about 100 MB of XML, and XML packs to a twentieth or so.
LARGEST_CONTENT = 1_000_000_000
SMALL_PART, MOST_PACKED = 10_000_000, 150


@contextmanager
def archive_of(path: Path, kind: str, needed: str = "") -> Iterator[zipfile.ZipFile]:
    """`kind` names the file in messages, and `needed` is a part that it must have."""
    try:
        with zipfile.ZipFile(path) as archive:
            parts = archive.infolist()
            if sum(part.file_size for part in parts) > LARGEST_CONTENT or any(
                part.file_size > max(SMALL_PART, MOST_PACKED * part.compress_size) for part in parts
            ):
                raise InputError(
                    f"{path.name}: it unpacks to more than {LARGEST_CONTENT // 1_000_000:,} MB, or {MOST_PACKED} "
                    "times its size, and is taken for a zip bomb. If it is none, split it."
                )
            if needed and needed not in archive.namelist():
                raise InputError(f"{path.name}: this is a zip archive, but no {kind}.")
            if any(part.flag_bits & 1 for part in parts):
                raise InputError(f"{path.name}: the {kind} has a password. Save it without one.")
            yield archive
    except (zipfile.BadZipFile, zlib.error, EOFError, etree.XMLSyntaxError, NotImplementedError):
        raise InputError(f"{path.name}: the {kind} is cut short or damaged. Save it again.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None


def is_packed_folder(path: Path) -> bool:
    """Word's and Excel's files are known by their content, and Lingvo's archive of media by its name."""
    if path.suffix.lower() == ".zip" and not path.name.lower().endswith(".files.zip"):
        with suppress(zipfile.BadZipFile, NotImplementedError, OSError, ValueError), zipfile.ZipFile(path) as archive:
            return "[Content_Types].xml" not in archive.namelist()
    return False


def unpack(path: Path, folder: Path) -> Path:
    """Give the folder that has the archive's files: the new one, or the only one within that."""
    folder.mkdir(parents=True)
    with archive_of(path, "archive") as archive:
        for member in archive.infolist():
            parts = [part.replace(":", "_") for part in PureWindowsPath(_name_of(member)).parts if part.strip("./\\ ")]
            if member.is_dir() or not parts or parts[0] == "__MACOSX" or parts[-1].startswith("."):
                continue
            (copy := folder.joinpath(*parts)).parent.mkdir(parents=True, exist_ok=True)
            with archive.open(member) as packed, copy.open("wb") as file:
                shutil.copyfileobj(packed, file)
    while len(inner := list(folder.iterdir())) == 1 and inner[0].is_dir():
        folder = inner[0]
    return folder


def _name_of(member: zipfile.ZipInfo) -> str:
    """macOS writes UTF-8 without saying so."""
    with suppress(UnicodeError):
        return member.filename.encode("cp437").decode()
    return member.filename
