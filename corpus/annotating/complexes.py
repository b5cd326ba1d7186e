"""Complexes: any words of a work, joined under one of the collection's own types."""

from collections.abc import Mapping, Sequence

from django.contrib.auth.models import User

from corpus.annotating.saving import changing, checked_places
from corpus.models import Line, new_name
from corpus.records import Complex, Place
from language.errors import InputError
from language.text.words import normal

MOST_WORDS = 500


def join(line: Line, stamps: Mapping[str, str], kind: str, places: Sequence[Place], note: str, author: User) -> None:
    """`stamps` are those of the lines that the person has seen, by reference."""
    work, collection = line.work, line.work.collection
    if kind not in collection.complex_types:
        kinds = ", ".join(collection.complex_types) or "none yet. A chief adds them in the collection's settings"
        raise InputError(f'"{kind[:50]}" is no type of complex. There are: {kinds}.')
    if not 1 < len(set(places)) <= MOST_WORDS:
        raise InputError(f"A complex joins from 2 to {MOST_WORDS} words.")
    with changing(collection, author, f"Joined a complex: {kind}") as own:
        lines = [own.line(work, place.reference, stamps.get(place.reference)) for place in places]
        lines[0].complexes.append(
            Complex(new_name()[:12], kind, checked_places(own, work, places), normal(note).strip())
        )


def dissolve(line: Line, stamp: str, key: str, author: User) -> None:
    with changing(line.work.collection, author, "Dissolved a complex") as own:
        record = own.line(line.work, line.reference, stamp)
        record.complexes = [each for each in record.complexes if each.key != key]
