"""The lines that a reference names: one line, the halves of a verse, or a whole division."""

import regex
from django.db.models import Q, QuerySet

from corpus.models import Collection, Line
from corpus.storage.storing import work_named
from corpus.words.verses import verse_of
from language.errors import InputError

REFERENCE = regex.compile(r"[\p{L}\p{M}]*[\s.,]*\d[\d\s.,:;/+~-]*[a-h]{0,4}(?:\+\d+)?")


def with_reference(reference: str, lines: QuerySet[Line]) -> Q | None:
    """Case and punctuation do not count, and the name of the work may be left off."""
    verse = verse_of(reference)
    conditions = [Q(verse=verse), Q(verse__startswith=f"{verse}."), Q(verse__endswith=f".{verse}")]
    # A number alone ends too many references to be one.
    conditions = [Q(reference=reference), *conditions[: 3 if "." in verse else 2]]
    return next((condition for condition in conditions if lines.filter(condition).exists()), None)


def lines_within(collection: Collection, code: str = "", path: str = "") -> QuerySet[Line]:
    """Give those of a work and of a division, where these are named. The path `1/12` may be written `1.12`."""
    lines = collection.lines().filter(work=work_named(collection, code)) if code else collection.lines()
    paths = {path.strip("/ "), regex.sub(r"[\s.,]+", "/", path.strip("./ "))}
    condition = Q(division__in=paths)
    for each in paths:
        condition |= Q(division__startswith=f"{each}/")
    if path and not lines.filter(condition).exists():
        raise InputError(f'There is no division "{path}" in {code or collection.slug}. Give one as in 1/12.')
    return lines.filter(condition) if path else lines
