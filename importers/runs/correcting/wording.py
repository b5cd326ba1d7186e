"""Telling whether a person has changed an entry's wording, or has only answered questions about it."""

from hashlib import blake2b

import msgspec

from lexicon.records import Entry

# What is found after parsing, or is settled in a queue.
_NO_WORDING = frozenset({
    "id", "anchor", "kind", "under", "sense", "parts_of_speech", "components", "features", "targets", "repairs",
    "flags", "inferred",
})  # fmt: skip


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

    fields = msgspec.to_builtins(msgspec.structs.replace(record, printed=None))
    return blake2b(msgspec.json.encode(wording(fields)), digest_size=8).hexdigest()
