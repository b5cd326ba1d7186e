"""The repeatable parts of a record, and which part of an earlier version each of them is.

The editor knows that, and says so. For a file or a program it follows from the content.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from functools import cached_property
from typing import NamedTuple

import msgspec
from msgspec.structs import replace
from rapidfuzz.distance import Indel

from lexicon.records import Citation, Entry, Feature, Flag, Record, RelatedForm, Sense, WordForm

# For each part of a record, in the order of `parts_of`, its number in an earlier version. A new part has none.
Lineage = list[int | None]
# Texts that share less are not a text and its correction.
LIKE = 0.6
# So much they must share where little else speaks for it.
VERY_LIKE = 0.8
# At the end of an id. One that goes on after it is only made of another's id.
GUID = re.compile(r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}(?=\}?\Z)", re.IGNORECASE)

# Repairs are no parts, since they are placed in the printed text and go with it.
PART_FIELDS: dict[type, tuple[str, ...]] = {
    Entry: (
        "lemma", "parts_of_speech", "qualifiers", "pronunciations", "word_forms", "components", "behaviours", "senses",
        "related", "subentries", "etymologies", "notes", "features", "flags", "media",
    ),
    Sense: ("qualifiers", "definitions", "equivalents", "citations", "sources", "notes", "senses", "features", "media"),
}  # fmt: skip


class Part(NamedTuple):
    """`owner` is the number of the entry or sense in whose list `field` it stands."""

    owner: int
    field: str
    value: Record


def parts_of(record: Entry) -> list[Part]:
    """The record itself is number 0, and an owner comes before its parts."""
    parts: list[Part] = []

    def add(part: Part) -> None:
        number = len(parts)
        parts.append(part)
        for field in PART_FIELDS.get(type(part.value), ()):
            for value in getattr(part.value, field):
                add(Part(number, field, value))

    add(Part(-1, "", record))
    return parts


def copy_of(record: Entry) -> Entry:
    return msgspec.msgpack.decode(msgspec.msgpack.encode(record), type=Entry)


def wording_of(value: Record) -> str:
    """Give the text that a part is known by."""
    if isinstance(value, Entry):
        return value.headword
    if isinstance(value, Sense):
        return "; ".join(text.text for text in (*value.definitions, *value.equivalents))
    if isinstance(value, WordForm | RelatedForm):
        return ", ".join(form.text for form in value.forms)
    return str(getattr(value, value.__struct_fields__[0]))


def texts_of(value: Record) -> set[str]:
    """Give what a person can have typed in a part, without the parts that an entry or a sense has."""
    if type(value) in PART_FIELDS or isinstance(value, Flag) or getattr(value, "inferred", None):
        return set()
    texts = {
        getattr(value, "value", "") if isinstance(value, Feature) else wording_of(value),
        getattr(value, "place", ""),
        str(getattr(value, "year", None) or ""),
    }
    texts.update(getattr(value, "endings", ()))
    inner = (each for name in ("sources", "translations", "notes", "captions") for each in getattr(value, name, ()))
    return texts.union(*map(texts_of, inner)) - {""}


def all_texts(record: Entry) -> set[str]:
    return {text for part in parts_of(record) for text in texts_of(part.value)}


def likeness(first: str, second: str) -> float:
    return Indel.normalized_similarity(first, second)


def lineage_after(record: Entry, earlier: list[Part], lineage: Lineage) -> Lineage:
    """Give the lineage of a record whose parts were `earlier`, and have been changed in place or moved since."""
    numbers = {id(part.value): number for part, number in zip(earlier, lineage, strict=True)}
    return [0, *(numbers.get(id(part.value)) for part in parts_of(record)[1:])]


def chained(first: Lineage, second: Lineage) -> Lineage:
    """Give the lineage of a third version from a first, from those of the second and the third."""
    return [None if number is None else first[number] for number in second]


def backwards(lineage: Lineage, earlier: Entry) -> Lineage:
    """Give the lineage of the earlier version from the later."""
    numbers = {was: number for number, was in enumerate(lineage)}
    return [numbers.get(number) for number in range(len(parts_of(earlier)))]


def fits(lineage: Lineage, base: Entry, record: Entry) -> bool:
    """Tell whether a lineage that came with a form can be that of this record."""
    old, new = parts_of(base), parts_of(record)
    known = [(part, number) for part, number in zip(new, lineage, strict=False) if number is not None]
    if len(lineage) != len(new) or lineage[0] != 0 or len({number for _, number in known}) != len(known):
        return False
    return all(0 <= number < len(old) and old[number].field == part.field for part, number in known)


def lineage_of(record: Entry, base: Entry, known: Lineage | None = None, by_place: bool = True) -> Lineage:
    """With a `known` lineage, only what has been removed and put back as it was is added to that.

    Unless they are taken `by_place` too, senses are known only by what they say.
    """
    pairing = _Pairing(parts_of(record), parts_of(base), known)
    if known is None:
        pairing.pair_by_content(by_place)
    else:
        pairing.pair_returned()
    return pairing.lineage


def _encoded(value: Record) -> bytes:
    """A sense's id and number only propose, and its subsenses may move."""
    plain = replace(value, id="", number="", senses=[]) if isinstance(value, Sense) else value
    return msgspec.json.encode(plain)


class _Side:
    def __init__(self, parts: list[Part]) -> None:
        self.parts = parts
        self.wordings = [wording_of(part.value) for part in parts]

    @cached_property
    def contents(self) -> list[bytes]:
        return [b"", *(_encoded(part.value) for part in self.parts[1:])]

    @cached_property
    def children(self) -> dict[int, list[int]]:
        children = defaultdict(list)
        for number, part in enumerate(self.parts):
            children[part.owner].append(number)
        return children

    def texts_in(self, owner: int) -> set[str]:
        return {self.wordings[each] for each in self.children[owner] if self.parts[each].field in _TELLING} - {""}


# The parts by which a sense or a subentry is known when its own wording has changed.
_TELLING = ("definitions", "equivalents", "citations", "notes", "senses")
# It gives what a part must have in common with its earlier self. `owner` is in the numbers of the earlier version.
_Mark = Callable[[_Side, int, int | None], Hashable]


def _content(side: _Side, number: int, owner: int | None) -> Hashable:
    return side.contents[number]


def _content_in_place(side: _Side, number: int, owner: int | None) -> Hashable:
    return owner is not None and (owner, side.contents[number])


def _wording(side: _Side, number: int, owner: int | None) -> Hashable:
    return side.wordings[number]


def _wording_in_place(side: _Side, number: int, owner: int | None) -> Hashable:
    return owner is not None and (owner, side.wordings[number])


def _guid(side: _Side, number: int, owner: int | None) -> Hashable:
    found = GUID.search(getattr(side.parts[number].value, "id", ""))
    return found and found[0].lower()


def _quotation(side: _Side, number: int, owner: int | None) -> Hashable:
    return isinstance(side.parts[number].value, Citation) and side.wordings[number]


class _Pairing:
    def __init__(self, new: list[Part], old: list[Part], known: Lineage | None) -> None:
        self._new, self._old = _Side(new), _Side(old)
        self.lineage: Lineage = list(known) if known else [0, *[None] * (len(new) - 1)]
        self._taken = set(self.lineage)

    def pair_returned(self) -> None:
        self._by_mark(_content, owners=True)
        self._by_mark(_content_in_place, owners=False)

    def pair_by_content(self, by_place: bool) -> None:
        """Senses and subentries go first, since the other parts are looked for within them."""
        for mark in (_guid, _content_in_place, _content, _wording_in_place, _wording):
            self._by_mark(mark, owners=True)
        self._by_likeness(owners=True)
        if by_place:
            self._by_place(owners=True)
        for mark in (_content_in_place, _wording_in_place, _quotation):
            self._by_mark(mark, owners=False)
        self._by_likeness(owners=False)
        self._by_place(owners=False)

    def _pair(self, new: int, old: int) -> None:
        self.lineage[new] = old
        self._taken.add(old)

    def _free(self, side: _Side, owners: bool) -> Iterator[int]:
        for number, part in enumerate(side.parts):
            is_free = self.lineage[number] is None if side is self._new else number not in self._taken
            if is_free and (type(part.value) in PART_FIELDS) == owners:
                yield number

    def _by_mark(self, mark: _Mark, owners: bool) -> None:
        waiting: dict[tuple[str, Hashable], list[int]] = defaultdict(list)
        for old in self._free(self._old, owners):
            if key := mark(self._old, old, self._old.parts[old].owner):
                waiting[self._old.parts[old].field, key].append(old)
        for new in self._free(self._new, owners) if waiting else ():
            part = self._new.parts[new]
            if candidates := waiting.get((part.field, mark(self._new, new, self.lineage[part.owner]))):
                self._pair(new, candidates.pop(0))

    def _by_likeness(self, owners: bool) -> None:
        waiting: dict[tuple[str, int | None], list[int]] = defaultdict(list)
        for old in self._free(self._old, owners):
            waiting[self._old.parts[old].field, None if owners else self._old.parts[old].owner].append(old)
        scored = [
            (-score, abs(new - old), new, old)
            for new in self._free(self._new, owners)
            for part in [self._new.parts[new]]
            for old in waiting.get((part.field, None if owners else self.lineage[part.owner]), ())
            if not isinstance(part.value, Feature) and (score := self._likeness(new, old, owners)) >= LIKE
        ]
        for _, _, new, old in sorted(scored):
            if self.lineage[new] is None and old not in self._taken:
                self._pair(new, old)

    def _likeness(self, new: int, old: int, owners: bool) -> float:
        if self._are_apart(new, old):
            return 0
        first, second = self._new.wordings[new], self._old.wordings[old]
        shares_a_part = owners and not self._new.texts_in(new).isdisjoint(self._old.texts_in(old))
        return (likeness(first, second) if first and second else 0) + (LIKE if shares_a_part else 0)

    def _are_apart(self, new: int, old: int) -> bool:
        """Two GUIDs that were equal would have been paired."""
        return bool(_guid(self._new, new, None) and _guid(self._old, old, None))

    def _by_place(self, owners: bool) -> None:
        """As many parts between the same neighbours have been typed over the old ones."""
        for owner in range(len(self.lineage)):
            if (earlier := self.lineage[owner]) is None or type(self._new.parts[owner].value) not in PART_FIELDS:
                continue
            gaps = self._gaps(self._old, earlier, lambda old: old if old in self._taken else None)
            for gap, new in self._gaps(self._new, owner, self.lineage.__getitem__).items():
                is_of_kind = (gap[0] in ("senses", "subentries")) == owners and gap[0] not in ("features", "flags")
                if is_of_kind and len(new) == len(gaps.get(gap, ())):
                    for pair in zip(new, gaps[gap], strict=True):
                        if not self._are_apart(*pair):
                            self._pair(*pair)

    @staticmethod
    def _gaps(side: _Side, owner: int, paired: Callable[[int], int | None]) -> dict[tuple[str, int], list[int]]:
        """Give the owner's unpaired parts, by their list and the paired part that they follow."""
        gaps, last = defaultdict(list), dict[str, int]()
        for number in side.children[owner]:
            field = side.parts[number].field
            if (earlier := paired(number)) is None:
                gaps[field, last.get(field, 0)].append(number)
            else:
                last[field] = earlier
        return gaps
