"""Records as JSON, the same in `jsonl` files and in the API."""

import json
from typing import Any  # JSON is untyped until msgspec has checked it.

import msgspec

from language.errors import InputError
from language.files.toml_files import explain
from language.grammar.description import UPOS
from language.text.words import normal
from lexicon.records import Entry, Feature, Form, PartOfSpeech

_FIELDS = frozenset(Entry.__struct_fields__)


def to_json(entry: Entry) -> dict[str, Any]:
    """Give the record with the keys that are always there. Any other is left out when it is empty."""
    page = entry.printed.page if entry.printed else None
    always = {"id": entry.id or None, "headword": entry.headword, "upos": entry.upos, "page": page, "senses": []}
    record: dict[str, Any] = msgspec.to_builtins(entry)
    return always | record


def from_json(data: dict[str, Any]) -> Entry:
    """Read a record. `headword` and `upos` win over the fields that they sum up, and unknown keys become features."""
    data = {key: normalised(value) for key, value in data.items() if value is not None}
    if isinstance(data.get("id"), int):
        data["id"] = str(data["id"])
    known = {key: value for key, value in data.items() if key in _FIELDS}
    try:
        entry = msgspec.convert(known, Entry)
    except msgspec.ValidationError as error:
        raise InputError(explain(error, Entry, known)) from None

    _set_headword(entry, data.pop("headword", entry.headword))
    _set_upos(entry, data.pop("upos", entry.upos))
    if entry.printed:
        data.pop("page", None)
    for key, value in data.items():
        if key not in _FIELDS:
            text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
            entry.features.append(Feature(normal(key), text))
    return entry


def _set_headword(entry: Entry, headword: object) -> None:
    if not isinstance(headword, str) or not headword.strip():
        raise InputError('key "headword": every record needs one, as text.')
    if not entry.lemma:
        entry.lemma = [Form(headword)]
    entry.lemma[0].text = headword


def _set_upos(entry: Entry, classes: object) -> None:
    if classes == entry.upos:
        return
    if not isinstance(classes, list) or not all(upos in UPOS for upos in classes):
        raise InputError(f'key "upos": expected a list of these: {", ".join(UPOS)}.')
    entry.parts_of_speech = [PartOfSpeech(upos, upos) for upos in classes]


def normalised(value: object) -> object:
    if isinstance(value, str):
        return normal(value)
    if isinstance(value, list):
        return [normalised(item) for item in value]
    if isinstance(value, dict):
        return {normal(key): normalised(item) for key, item in value.items()}
    return value
