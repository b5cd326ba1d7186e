"""Reading TOML into typed values, with errors that name the key."""

import difflib
import tomllib
from pathlib import Path
from typing import Any, TypeVar  # TOML is untyped until msgspec has checked it.

import msgspec
import regex

from language.errors import InputError
from language.files.decoding import beginning_of, lines_of
from language.text.words import normal

Settings = TypeVar("Settings")


class TomlTable(msgspec.Struct, forbid_unknown_fields=True):
    """A TOML table in which a misspelt key is an error."""


def read_toml(path: Path) -> dict[str, Any]:
    beginning_of(path)
    return parse_toml("".join(lines_of(path)), path.name)


def parse_toml(text: str, name: str) -> dict[str, Any]:
    try:
        return tomllib.loads(normal(text))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(f"{name}: this is not valid TOML: {error}.") from None


def checked(data: dict[str, Any], kind: type[Settings], name: str) -> Settings:
    try:
        return msgspec.convert(data, kind)
    except msgspec.ValidationError as error:
        raise InputError(f"{name}, {explain(error, kind, data)}") from None


def explain(error: msgspec.ValidationError, kind: type, data: object) -> str:
    """Word a validation error as `key "a.b[1]": cause`, counting list items from 1."""
    cause, _, path = str(error).partition(" - at `$")
    key = regex.sub(r"\[(\d+)\]", lambda index: f"[{int(index[1]) + 1}]", path.strip("`."))
    key = key.replace("[...]", f".{_faulty_name(kind, data, key.partition('[...]')[0])}", 1) if "[...]" in key else key
    if named := regex.fullmatch(r"Object (contains unknown|missing required) field `(.*)`", cause):
        key = f"{key}.{named[2]}".lstrip(".")
        cause = "it is missing" if named[1] == "missing required" else "there is no such key"
        known = msgspec.json.schema(kind)["$defs"].values()
        names = [name for table in known for name in table.get("properties", ()) if name != named[2]]
        if named[1] == "contains unknown" and (near := difflib.get_close_matches(named[2], names, 1)):
            return f'key "{key}": {cause}. Did you mean "{near[0]}"?'
    if cause.startswith("Invalid enum value"):
        cause = cause.replace("Invalid enum value", "it cannot be") + _choices(kind, key.rpartition(".")[2])
    return f'key "{key}": {cause[0].lower()}{cause[1:]}.'


def _choices(kind: type, name: str) -> str:
    """List the values that a key of this name may have."""
    tables = msgspec.json.schema(kind)["$defs"].values()
    schemas = [table.get("properties", {}).get(name.partition("[")[0], {}) for table in tables]
    values = regex.search(r"'enum': \[([^\]]*)\]", str(schemas))
    return f". It can be {values[1]}" if values else ""


def _faulty_name(kind: type, data: object, key: str) -> str:
    """Find which item of a top-level table of free names is wrong, since msgspec does not say."""
    table = data.get(key) if isinstance(data, dict) else None
    types = {field.name: field.type for field in msgspec.structs.fields(kind)}
    for name, value in table.items() if isinstance(table, dict) else ():
        try:
            msgspec.convert({name: value}, types[key])
        except msgspec.ValidationError:
            return str(name)
    return "*"
