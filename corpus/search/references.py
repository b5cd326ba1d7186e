"""The lines that a reference names: one line, the halves of a verse, or a whole division."""

import regex
from django.db.models import Q, QuerySet

from corpus.models import Collection, Line
from corpus.storage.storing import work_named
from corpus.words.spelling import Spelling
from corpus.words.verses import verse_of
from language.errors import InputError

REFERENCE = regex.compile(r"(?:[\p{L}\p{M}]++[\s.,]*+){0,3}\d[\d\s.,:;/+~–-]*[a-h]{0,4}(?:\+\d+)?")
MOST_IN_RANGE = 200
_RANGE = regex.compile(r"(.*?)(\d{1,6}) ?[-–] ?(\d{1,6})")
_NAME = regex.compile(r"[\p{L}\p{M}]+(?=\.)")


def with_reference(reference: str, lines: QuerySet[Line], spelling: Spelling) -> Q | None:
    """Case and punctuation do not count. The name of the work may be left off, written out, or in another script."""
    verse = verse_of(reference)
    conditions = [Q(reference=reference), Q(verse=verse)]
    if found := _RANGE.fullmatch(reference):
        numbers = range(int(found[2]), int(found[3]) + 1)[:MOST_IN_RANGE]
        conditions.append(Q(verse__in=[verse_of(f"{found[1]}{number}") for number in numbers]))
    conditions.append(Q(verse__startswith=f"{verse}."))
    if name := _NAME.match(verse):
        plain = spelling.loose(name[0])
        conditions += [Q(verse=plain[:length] + verse[name.end() :]) for length in range(min(len(plain), 6), 1, -1)]
    elif "." in verse:
        conditions.append(Q(verse__endswith=f".{verse}"))
    return next((condition for condition in conditions if lines.filter(condition).exists()), None)


def lines_within(collection: Collection, code: str = "", path: str = "") -> QuerySet[Line]:
    """Give those of a work and of a division, where these are named."""
    lines = collection.lines().filter(work=work_named(collection, code)) if code else collection.lines()
    if path and not lines.filter(in_division(path)).exists():
        raise InputError(f'There is no division "{path}" in {code or collection.slug}. Give one as in 1/12.')
    return lines.filter(in_division(path)) if path else lines


def in_division(path: str) -> Q:
    """The path `1/12` may be written `1.12`."""
    paths = {path.strip("/ "), regex.sub(r"[\s.,]+", "/", path.strip("./ "))}
    condition = Q(division__in=paths)
    for each in paths:
        condition |= Q(division__startswith=f"{each}/")
    return condition
