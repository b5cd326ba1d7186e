"""Telling which parts of a base and of two versions of it are the same part."""

from collections import defaultdict

from lexicon.records import Entry, Sense
from lexicon.versions.parts import PART_FIELDS, Lineage, Part, wording_of
from lexicon.versions.senses import give_sense_ids


def identities_of(parts: list[list[Part]], our_lineage: Lineage, their_lineage: Lineage) -> list[list[int]]:
    """What both have added in one place with one wording is one part, and so is what both have put in place of one."""
    base, ours, theirs = parts
    our_identities = [len(base) + number if was is None else was for number, was in enumerate(our_lineage)]
    added: dict[tuple[int, str], list[int]] = defaultdict(list)
    for number, part in enumerate(ours):
        if our_lineage[number] is None:
            added[our_identities[part.owner], part.field].append(number)

    their_identities: list[int] = []
    their_added: dict[tuple[int, str], list[int]] = defaultdict(list)
    for number, (part, was) in enumerate(zip(theirs, their_lineage, strict=True)):
        if was is None:
            rivals = added[place := (their_identities[part.owner], part.field)]
            alike = [each for each in rivals if wording_of(ours[each].value) == wording_of(part.value)]
            alike = [each for each in alike if ours[each].value == part.value] or (
                alike if wording_of(part.value) else []
            )
            if alike:
                rivals.remove(alike[0])
            else:
                their_added[place].append(number)
            was = our_identities[alike[0]] if alike else len(base) + len(ours) + number
        their_identities.append(was)

    for number in sorted(set(range(len(base))).difference(our_lineage, their_lineage)):
        place = base[number].owner, base[number].field
        if type(base[number].value) not in PART_FIELDS and added[place] and their_added[place]:
            our_identities[added[place].pop(0)] = their_identities[their_added[place].pop(0)] = number
    return [list(range(len(base))), our_identities, their_identities]


def share_sense_ids(records: tuple[Entry, Entry, Entry], parts: list[list[Part]], identities: list[list[int]]) -> None:
    """A sense has in all versions the id that it has in ours, and no two have the same."""
    ids: dict[int, str] = {}
    for version in (1, 0, 2):
        own = identities[version]
        senses = {number: part.value for number, part in enumerate(parts[version]) if isinstance(part.value, Sense)}
        known = {number: ids[own[number]] for number in senses if ids.get(own[number])}
        give_sense_ids(records[version], known, set(ids.values()))
        ids |= {own[number]: sense.id for number, sense in senses.items()}
