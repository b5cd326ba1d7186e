"""The ids of senses, which last, and their numbers, which count up."""

from collections.abc import Container, Iterator, Mapping
from itertools import count

from lexicon.records import Entry, Sense, senses_of, with_subentries
from lexicon.versions.parts import lineage_of, parts_of

_ROMAN = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")


def sense_ids(record: Entry) -> list[str]:
    return [sense.id for sense in senses_of(record)]


def free_sense_ids(*records: Entry) -> Iterator[str]:
    numbers = (int(id) for record in records for id in sense_ids(record) if id.isdecimal() and len(id) < 10)
    return map(str, count(max(numbers, default=0) + 1))


def rename_senses(record: Entry, ids: Mapping[int, str]) -> None:
    """Give the senses that are these parts of the record new ids, and let all that names them follow."""
    parts = parts_of(record)
    names: dict[str, str] = {}
    for number, part in enumerate(parts):
        if isinstance(sense := part.value, Sense):
            old, sense.id = sense.id, ids.get(number, sense.id)
            names.setdefault(old, sense.id if old else "")
    for entry in with_subentries(record):
        entry.under = names.get(entry.under, entry.under)
        for link in entry.related:
            link.sense = names.get(link.sense, link.sense)
        for behaviour in entry.behaviours:
            behaviour.senses = [names.get(each, each) for each in behaviour.senses]


def renamed_where_taken(record: Entry, taken: Container[str], free: Iterator[str]) -> dict[int, str]:
    senses = ((number, part.value) for number, part in enumerate(parts_of(record)) if isinstance(part.value, Sense))
    return {number: next(free) for number, sense in senses if sense.id and sense.id in taken}


def keep_sense_ids(record: Entry, earlier: Entry) -> None:
    """Most files only count their senses. Give each the id that it had, and a new one an id that none has had."""
    if not any(id.isdecimal() for id in sense_ids(record)):
        return
    old, parts = parts_of(earlier), parts_of(record)
    ids = renamed_where_taken(record, set(sense_ids(earlier)), free_sense_ids(record, earlier))
    for number, was in enumerate(lineage_of(record, earlier)):
        if isinstance(sense := parts[number].value, Sense):
            if not sense.id.isdecimal():
                ids.pop(number, None)
            elif was is not None and (id := getattr(old[was].value, "id", "")).isdecimal():
                ids[number] = id
    rename_senses(record, ids)


def without_senses(record: Entry, ids: Container[str]) -> Entry:
    for part in parts_of(record):
        if isinstance(part.value, Entry | Sense):
            part.value.senses = [sense for sense in part.value.senses if sense.id not in ids]
    return record


def number_senses(senses: list[Sense], like: str = "") -> None:
    """Number them in the way of the first that has a number. One that stands alone has none."""
    first = like or next((sense.number for sense in senses if sense.number), "1")
    for place, sense in enumerate(senses):
        sense.number = _numeral(first, place) if senses[1:] else ""


def _numeral(like: str, place: int) -> str:
    if not like.strip("IVX"):
        return "X" * ((place + 1) // 10) + _ROMAN[(place + 1) % 10]
    if len(like) == 1 and like.isascii() and like.isalpha() and place < 26:
        return chr(ord("A" if like.isupper() else "a") + place)
    return str(place + 1)
