"""Which files are the book, among those that a person has named: files, folders and zip archives of folders."""

import tempfile
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from importers.files.archives import is_packed_folder, unpack
from importers.files.folders import files_of, loose_name, visible_files
from importers.files.recognising import recognise
from importers.options import ReadingOptions
from importers.report import Report
from importers.structured.table.cldf import files_of_dataset, is_metadata
from language.errors import InputError
from language.wording import listed
from lexicon.formats import IMAGE_ENDINGS, READ
from lexicon.formats.media import kind_of
from lexicon.records import Entry, all_media

# Files that the reader of another finds for itself.
COMPANIONS = (".lift-ranges", ".dtd", ".ent")
# The images beside these are their pictures. Beside any other file in a folder, they may be a book's pages.
_WITH_PICTURES = ("lift", "mdf")
# A folder with more files that are no media is not looked through for a dictionary.
_MOST_LOOKED_AT = 30


class Sources(NamedTuple):
    """What has been `unpacked` is there for as long as this value is. `media` were named along with the `paths`."""

    paths: list[Path]
    unpacked: tempfile.TemporaryDirectory[str] | None = None
    media: Sequence[Path] = ()

    def warn_of_unused(self, entries: Iterable[Entry], report: Report) -> None:
        named = (each.name for entry in (entries if self.media else ()) for each in all_media(entry))
        used = {loose_name(PureWindowsPath(name).name) for name in named}
        if unused := [path.name for path in self.media if loose_name(path.name) not in used]:
            report.warn(f"Not read: {listed(unused)}. A sound or a picture is kept only if an entry names it.")


def book_among(sources: Sequence[Path], options: ReadingOptions, report: Report) -> Sources:
    """A dictionary of records stands for its sounds, its pictures and its other tables too."""
    unpacked, is_plugins = None, bool(options.format in READ and READ[options.format].plugin)
    if packed := [] if is_plugins else list(filter(is_packed_folder, sources)):
        unpacked = tempfile.TemporaryDirectory()
        folders = {path: Path(unpacked.name, str(place), path.name) for place, path in enumerate(packed)}
        sources = [unpack(path, folders[path]) if path in folders else path for path in sources]

    named = [path for source in sources for path in (_records_in(source, options, report) or [source])]
    paths = files_of(named, report)
    if datasets := _datasets(paths):
        return Sources(datasets, unpacked)
    others = [path for path in paths if not kind_of(path.name) and path.suffix.lower() not in COMPANIONS]
    is_records = 0 < len(others) < len(paths) and bool(_format_of_records(others[0], options))
    return (
        Sources(others, unpacked, [path for path in paths if kind_of(path.name)])
        if is_records
        else Sources(paths, unpacked)
    )


def _datasets(paths: list[Path]) -> list[Path]:
    """Give the table of entries of each CLDF dictionary, if all the files lie beside such a one."""
    tables = (path for path in paths[:_MOST_LOOKED_AT] if path.suffix.lower() in (".csv", ".tsv") or is_metadata(path))
    found = {path.parent: files["EntryTable"] for path in tables if (files := files_of_dataset(path))}
    return list(found.values()) if all(path.parent in found for path in paths) else []


def _records_in(folder: Path, options: ReadingOptions, report: Report) -> list[Path]:
    """Give the files of the dictionary that a program has exported to a folder, with its media."""
    if not folder.is_dir():
        return []
    files = visible_files(folder)
    if datasets := _datasets(files) or (
        _datasets(visible_files(folder / "cldf")) if (folder / "cldf").is_dir() else []
    ):
        return datasets
    others = [path for path in files if not kind_of(path.name) and path.suffix.lower() not in COMPANIONS]
    if len(others) > _MOST_LOOKED_AT:
        return []
    own = [
        path for path in others if path.suffix.lower() != ".bak" and _format_of_records(path, options) in _WITH_PICTURES
    ]
    if not own and not any(path.suffix.lower() in IMAGE_ENDINGS for path in files):
        return others if len(others) == 1 else []
    if own and (unread := [path.name for path in others if path not in own]):
        report.warn(f"{folder.name}: {', '.join(unread)} not read, being of another kind.")
    return own


def _format_of_records(path: Path, options: ReadingOptions) -> str:
    with suppress(InputError):
        format = READ.get(options.format) or recognise(path, bool(options.profile.xml.entry))
        return format.name if format.gives == "entries" else ""
    return ""
