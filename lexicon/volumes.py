"""Volumes and supplements. An entry names its own in a feature, so that the editor and every format have it."""

from typing import NamedTuple

from language.errors import InputError
from language.text.words import normal, number_of
from lexicon.records import Entry, Feature

VOLUME, SUPPLEMENT = "volume", "supplement"
# The relation of a supplement's entry to the main entry.
ADDS_TO = "adds to"
LONGEST_NAME = 100


class Volume(NamedTuple):
    """One with no `kind` is what was imported without a name."""

    kind: str = ""
    name: str = ""

    @property
    def is_supplement(self) -> bool:
        return self.kind == SUPPLEMENT

    @property
    def rank(self) -> tuple[bool, float]:
        """Supplements stand last, and names with a number, such as `vol. II`, in the order of that."""
        number = next(filter(None, map(number_of, self.name.split())), None)
        return self.is_supplement, number or (float("inf") if self.kind else 0)

    def is_named_as(self, other: "Volume") -> bool:
        """`II` is `2`."""
        first, second = (number_of(each.name.upper()) or each.name.casefold() for each in (self, other))
        return (self.kind, first) == (other.kind, second)


def volume_named(volume: str | None, supplement: str | None) -> Volume:
    if volume is None and supplement is None:
        return Volume()
    kind, name = (SUPPLEMENT, supplement) if volume is None else (VOLUME, volume)
    if not 0 < len(name := " ".join(normal(name or "").split())) <= LONGEST_NAME:
        raise InputError(f"A {kind} needs a name of up to {LONGEST_NAME} characters, such as II or 1887.")
    return Volume(kind, name)


def volume_of(record: Entry) -> Volume:
    found = (Volume(each.name, each.value) for each in record.features if each.name in (VOLUME, SUPPLEMENT))
    return max(found, key=lambda each: each.is_supplement, default=Volume())


def put_into(record: Entry, volume: Volume) -> None:
    if volume.kind and Feature(*volume) not in record.features:
        record.features = [each for each in record.features if each.name != volume.kind] + [Feature(*volume)]
