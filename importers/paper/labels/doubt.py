"""The entries that are most worth correcting next."""

from collections.abc import Iterable
from heapq import nsmallest

from language.errors import InputError
from lexicon.records import Book, Entry


def least_confident(entries: Iterable[Entry], count: int) -> list[Entry]:
    scored = (
        (entry.printed.confidence, entry) for entry in entries if entry.printed and entry.printed.confidence is not None
    )
    return [entry for _, entry in nsmallest(count, scored, key=lambda pair: pair[0])]


def doubtful_part(book: Book, count: int) -> Book:
    entries = least_confident(book.entries, count)
    if not entries:
        raise InputError("--doubtful needs a number above 0, and a --model, which gives each entry its confidence.")
    return Book(book.header, entries)
