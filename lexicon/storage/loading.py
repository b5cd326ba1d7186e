"""A stored dictionary as records."""

from collections.abc import Iterator

from language.errors import InputError
from lexicon.models import Dictionary
from lexicon.models.entries import decoded
from lexicon.records import Book, Entry
from lexicon.spool import Spool


def dictionary_named(slug: str) -> Dictionary:
    if dictionary := Dictionary.objects.filter(slug=slug).first():
        return dictionary
    slugs = ", ".join(Dictionary.objects.values_list("slug", flat=True)) or "none yet"
    raise InputError(f'There is no dictionary "{slug}". There are: {slugs}.')


def records_of(dictionary: Dictionary) -> Iterator[Entry]:
    contents = dictionary.entries.present().order_by("position").values_list("current__content", flat=True)
    return map(decoded, contents.iterator(chunk_size=500))


def load_book(dictionary: Dictionary) -> Book:
    """The entries are read by one query, so they are of one moment however long the caller takes."""
    return Book(dictionary.header(), Spool(Entry, records_of(dictionary)))
