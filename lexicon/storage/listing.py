"""The columns of an entry that are copied from its record."""

from functools import lru_cache
from typing import NamedTuple

import msgspec

from language.collation import SortKey, sort_key
from lexicon.models import Dictionary
from lexicon.models.parts import LONGEST_KEY
from lexicon.records import Entry


class Listing(NamedTuple):
    headword: str
    homonym: str
    kind: str
    sort_key: bytes
    needs_review: bool


def listing_of(record: Entry, dictionary: Dictionary) -> Listing:
    key = _sort_key(dictionary.language, dictionary.alphabet, tuple(map(tuple, dictionary.sort_as)))
    return Listing(
        record.headword, record.homonym, record.kind, key(record.headword[:LONGEST_KEY]), record.needs_review
    )


def content_of(record: Entry) -> str:
    return msgspec.json.encode(record).decode()


@lru_cache(maxsize=32)
def _sort_key(language: str, alphabet: str, sort_as: tuple[tuple[str, str], ...]) -> SortKey:
    return sort_key(language, alphabet, sort_as)
