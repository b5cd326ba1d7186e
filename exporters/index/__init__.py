"""The cross-linked index of Khandoliyan and others, as a folder of pages that work from a disk, or as a table."""

import os
import re
import shutil
from pathlib import Path
from typing import BinaryIO

from corpus.edition.display import Display
from exporters.files import check_output, whole_file
from exporters.index.contents import Contents
from exporters.index.pages import Pages
from language.errors import InputError
from language.sanskrit.sounds import Script
from lexicon.formats.table import guarded
from lexicon.jobs import Progress

TABLE = "index.tsv"
# What macOS, Windows and KDE put into a folder that someone has looked at.
_LEFT_BY_THE_SYSTEM = re.compile(r"(?i)\.DS_Store|\._.*|\.localized|Icon\r|(?:eh)?Thumbs\.db|desktop\.ini|\.directory")


def write_index(contents: Contents, path: Path, script: Script | None, progress: Progress) -> None:
    """The folder appears only when it is whole. It may take the place of an earlier index, and of nothing else."""
    display = Display(contents.spelling, script)
    if path.suffix.lower() == ".tsv":
        check_output(path)
        with whole_file(path) as file:
            _write_table(contents, display, file)
        return

    path = path.resolve()
    if path.exists() and not (path.is_dir() and _names_in(path) in (set(), {*Pages.NAMES, TABLE})):
        raise InputError(f"{path}: this has other things than an index. Name a new folder, or an empty one.")
    partial = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        partial.mkdir(parents=True)
        Pages(contents, display, partial, progress).write()
        with (partial / TABLE).open("wb") as file:
            _write_table(contents, display, file)
        shutil.rmtree(path, ignore_errors=True)
        partial.replace(path)
    finally:
        shutil.rmtree(partial, ignore_errors=True)


def _names_in(folder: Path) -> set[str]:
    return {each.name for each in folder.iterdir() if each.is_dir() or not _LEFT_BY_THE_SYSTEM.fullmatch(each.name)}


def _write_table(contents: Contents, display: Display, file: BinaryIO) -> None:
    """A row has a word, a work, a reference, the form found, how it was found, and the keys of the word's entries."""
    for word in contents.words.values():
        glosses = [contents.entries[number] for number in word.entries]
        keys = " ".join(dictionary.key_of(record.anchor) for dictionary, record in glosses)
        for number, start, end, how in word.places:
            work, line = contents.lines[number]
            cells = (display.written(word.text), work.title, line.reference, line.written_at(start, end), how, keys)
            file.write("\t".join(guarded(" ".join(cell.split())) for cell in cells).encode() + b"\n")
