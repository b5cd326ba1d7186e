"""The one query function, behind the site, the API and the command."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from django.db import connection
from django.db.models import Q, QuerySet
from django.db.models.functions import Length

from language.errors import InputError
from language.words import normal
from lexicon.models import Definition, Dictionary, Entry, Form
from lexicon.models.parts import LONGEST_KEY
from lexicon.storage.parts import folded_words, search_key

MOST_HITS = 50


class Hit(NamedTuple):
    """`match` says why the entry was found, and `text` is the form or definition that matched."""

    entry: Entry
    match: str
    text: str


def search(query: str, dictionaries: Iterable[Dictionary], limit: int = MOST_HITS) -> list[Hit]:
    """Give the best hits first: the word as written, then without case and diacritics, as a prefix, in a definition."""
    if len(query) > LONGEST_KEY:
        raise InputError(f"The query is longer than {LONGEST_KEY} characters.")
    query = " ".join(normal(query).split())
    within = Q(revision__current_of__dictionary__in=list(dictionaries), revision__current_of__removed=False)

    found: dict[int, tuple[str, str]] = {}
    for revision, match, text in _matches(query, within, limit) if search_key(query) else ():
        found.setdefault(revision, (match, text))
        if len(found) == limit:
            break
    entries = Entry.objects.select_related("current", "dictionary").in_bulk(found, field_name="current_id")
    return [Hit(entries[revision], *why) for revision, why in found.items() if revision in entries]


def _matches(query: str, within: Q, limit: int) -> Iterator[tuple[int, str, str]]:
    key = search_key(query)
    forms = Form.objects.filter(within)
    same = forms.filter(folded=key).order_by("role", "revision__current_of__position")
    for revision, role, text in sorted(
        same.values_list("revision", "role", "text"), key=lambda row: _rank(query, row[2])
    ):
        yield revision, Form.Role(role).name.lower() if text == query else "folded", text

    longer = _with_prefix(forms, key).order_by("folded", "role")
    yield from ((revision, "prefix", text) for revision, text in longer.values_list("revision", "text")[: limit * 4])

    if words := folded_words(query).strip():
        definitions = Definition.objects.filter(within, words__contains=f" {words} ").order_by(Length("words"), "pk")
        for revision, text in definitions.values_list("revision", "text")[: limit * 4]:
            yield revision, "definition", text


def _rank(query: str, text: str) -> tuple[bool, bool]:
    return text.casefold() != query.casefold(), text != query


def _with_prefix(forms: QuerySet[Form], key: str) -> QuerySet[Form]:
    """SQLite uses an index for a range but not for LIKE. PostgreSQL's ranges follow its locale, so there it is LIKE."""
    if connection.vendor == "sqlite":
        return forms.filter(folded__gt=key, folded__lt=f"{key}\U0010ffff")
    return forms.filter(folded__startswith=key).exclude(folded=key)
