"""Telling whether a person has changed an entry's wording, or has only answered questions about it."""

from copy import deepcopy
from hashlib import blake2b

import msgspec
from msgspec.structs import replace

from lexicon.records import Entry

_WORDING = (
    "lemma", "homonym", "grammar", "qualifiers", "pronunciations", "word_forms", "behaviours", "senses", "related",
    "subentries", "etymologies", "notes",
)  # fmt: skip
# Within these: what is found after parsing, or is settled in a queue.
_NO_WORDING = frozenset({"id", "anchor", "under", "sense", "parts_of_speech", "components", "targets", "inferred"})


def digest_of(record: Entry, answers: frozenset[str] = frozenset()) -> str:
    """`answers` are texts that a person may have put into some field, when asked where they belong."""

    def wording(value: object) -> object:
        if isinstance(value, list):
            return [kept for each in value if not is_added(each) and (kept := wording(each))]
        if isinstance(value, dict):
            return {name: kept for name, each in value.items() if name not in _NO_WORDING and (kept := wording(each))}
        return value

    def is_added(value: object) -> bool:
        if not isinstance(value, dict):
            return False
        return ("inferred" in value and "targets" not in value) or (len(value) == 1 and value.get("text") in answers)

    fields = msgspec.to_builtins({name: getattr(record, name) for name in _WORDING})
    return blake2b(msgspec.json.encode(wording(fields)), digest_size=8).hexdigest()


def with_wording_of(record: Entry, parsed: Entry) -> Entry:
    """Give the parsed entry with the record's wording, and with none of the answers that the record has."""
    result = replace(parsed, **{name: deepcopy(getattr(record, name)) for name in _WORDING})
    classes = {subentry.headword: subentry.parts_of_speech for subentry in parsed.subentries}
    for subentry in result.subentries:
        subentry.parts_of_speech = classes.get(subentry.headword, [])
    return result
