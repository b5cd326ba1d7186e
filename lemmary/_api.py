"""The functions behind the public names of `lemmary`. They need no database."""

import warnings
from pathlib import Path

from exporters.writers import choose_format, write_book
from importers.linking.built import completed
from importers.options import ReadingOptions
from importers.profiles.loading import load_profile
from importers.report import Report
from importers.runs.reading import read_book
from language.errors import InputError
from lexicon.records import Book

__all__ = ["InputError", "read", "write"]


def read(
    *sources: str | Path,
    format: str = "",
    profile: str | Path = "general",
    model: str | Path = "",
    language: str = "",
    definition_language: str = "",
    enrich: bool | None = None,
) -> Book:
    """Read the files as one dictionary. The arguments are those of `lemmary convert`."""
    options = ReadingOptions(
        format=format,
        profile=load_profile(profile),
        model=str(model),
        language=language,
        definition_language=definition_language,
        enrich=enrich,
    )
    report = Report()
    book = read_book([Path(source) for source in sources], options, report).book
    _warn(report)
    return book


def write(book: Book, path: str | Path, format: str = "") -> dict[str, int]:
    """Write the book in the format that is named, or that the ending stands for. Count what it could not hold."""
    target, report = choose_format(format, Path(path)), Report()
    entries = list(book.entries) if iter(book.entries) is book.entries else book.entries
    book = completed(Book(book.header, entries), report)
    _warn(report)
    return dict(write_book(book, target, Path(path)))


def _warn(report: Report) -> None:
    for message in report.warnings:
        warnings.warn(message, stacklevel=3)
