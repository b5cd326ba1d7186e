"""The columns of an entry that are copied from its record."""

from functools import lru_cache
from typing import NamedTuple

import msgspec

from language.collation import SortKey, initial_of, sort_key
from lexicon.models import Dictionary
from lexicon.models.parts import LONGEST_KEY
from lexicon.records import Entry, gloss

LONGEST_GLOSS = 160


class Listing(NamedTuple):
    headword: str
    homonym: str
    kind: str
    gloss: str
    initial: str
    sort_key: bytes
    needs_review: bool


def listing_of(record: Entry, dictionary: Dictionary) -> Listing:
    key = _sort_key(dictionary.language, dictionary.alphabet, tuple(map(tuple, dictionary.sort_as)))
    headword, meaning = record.headword, gloss(record)
    meaning = meaning if len(meaning) <= LONGEST_GLOSS else f"{meaning[:LONGEST_GLOSS].rsplit(' ', 1)[0]}…"
    initial = initial_of(headword, dictionary.language, dictionary.alphabet)
    return Listing(
        headword, record.homonym, record.kind, meaning, initial, key(headword[:LONGEST_KEY]), record.needs_review
    )


def content_of(record: Entry) -> str:
    return msgspec.json.encode(record).decode()


@lru_cache(maxsize=32)
def _sort_key(language: str, alphabet: str, sort_as: tuple[tuple[str, str], ...]) -> SortKey:
    return sort_key(language, alphabet, sort_as)
