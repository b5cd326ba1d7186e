"""Readings, complexes and translation links follow their words into another version of a text."""

from collections.abc import Callable, Iterable, Iterator
from copy import deepcopy
from typing import NamedTuple

from msgspec.structs import replace

from corpus.records import PERSON, Complex, Line, Place, Token, Translation
from corpus.versions.aligning import Alignment
from corpus.words.analyses import analyses_of, in_words

# It gives a line of the new version to change, by its reference.
LineAt = Callable[[str], Line | None]


class Stray(NamedTuple):
    """Something that a person has made, and whose words are gone: where it was, what it is, and what it said."""

    reference: str
    what: str
    text: str


def has_work(line: Line) -> bool:
    return bool(line.links or line.complexes) or any(token.origin == PERSON for token in line.tokens)


def moved_places(places: list[Place], alignment: Alignment) -> list[Place] | None:
    """Give all of them, or none."""
    moved = [found for place in places if (found := alignment.place(place))]
    return moved if len(moved) == len(places) else None


def _moved_link(link: Translation, alignment: Alignment, name: str) -> Translation | None:
    places = moved_places(link.places, alignment)
    targets = moved_places(link.targets, alignment) if f"{link.collection}/{link.work}" == name else link.targets
    return replace(link, places=places, targets=targets) if places and targets else None


def _moved_token(line: Line, token: Token, alignment: Alignment) -> Place | None:
    place = alignment.place(Place(line.reference, token.start, token.end))
    return place if place and place.end - place.start == token.end - token.start else None


def strays_of(lines: Iterable[Line], alignment: Alignment, name: str) -> Iterator[Stray]:
    """`name` is the work's own, as `collection/code`."""
    keys = set()
    for line in lines:
        for token in line.tokens:
            if token.origin == PERSON and not _moved_token(line, token, alignment):
                yield Stray(
                    line.reference, f"analysis of “{line.written(token)}”", in_words(analyses_of(token.alternatives))
                )
        for each in line.complexes:
            if each.key not in keys and not moved_places(each.places, alignment):
                words = " ".join(line.written(place) for place in each.places if place.reference == line.reference)
                yield Stray(line.reference, each.kind, f"{words} {each.note}".strip())
            keys.add(each.key)
        for link in line.links:
            if not _moved_link(link, alignment, name):
                yield Stray(line.reference, "translation link", f"{link.text} = {link.target_text}")


def keep_only_strays(lines: Iterable[Line], alignment: Alignment, name: str) -> None:
    """Take out of an old version what has been carried into the new, where people may have changed it since."""
    for line in lines:
        for token in line.tokens:
            if token.origin == PERSON and _moved_token(line, token, alignment):
                token.readings = [each for each in token.readings if each.origin != PERSON]
        line.complexes = [each for each in line.complexes if not moved_places(each.places, alignment)]
        line.links = [each for each in line.links if not _moved_link(each, alignment, name)]


def carry(lines: Iterable[Line], alignment: Alignment, line_at: LineAt, name: str = "") -> None:
    """Give the new version what people have added to these lines of the old."""
    for old in lines:
        for token in old.tokens:
            if place := _moved_token(old, token, alignment):
                _set_readings(line_at(place.reference), place, token)
        for each in old.complexes:
            if places := moved_places(each.places, alignment):
                _add_complex(replace(each, places=places), line_at)
        for link in filter(None, (_moved_link(each, alignment, name) for each in old.links)):
            if (line := line_at(link.places[0].reference)) and link not in line.links:
                line.links.append(link)


def _set_readings(line: Line | None, place: Place, old: Token) -> None:
    """Where the new version is cut otherwise, the person's token takes the place of those that overlap it."""
    if not line:
        return
    token = next((each for each in line.tokens if (each.start, each.end) == (place.start, place.end)), None)
    if not token and old.origin != PERSON:
        return
    if not token:
        token = Token(place.start, place.end, is_punctuation=old.is_punctuation)
        others = [each for each in line.tokens if each.end <= place.start or place.end <= each.start]
        line.tokens = sorted([*others, token], key=lambda each: each.start)

    persons = deepcopy([reading for reading in old.readings if reading.origin == PERSON])
    for word in (word for reading in persons for word in reading.words):
        word.start, word.end = word.start + place.start - old.start, word.end + place.start - old.start
    token.readings = persons + [reading for reading in token.readings if reading.origin != PERSON]


def _add_complex(joined: Complex, line_at: LineAt) -> None:
    for line in filter(None, map(line_at, dict.fromkeys(place.reference for place in joined.places))):
        line.complexes = list(({each.key: each for each in line.complexes} | {joined.key: joined}).values())
