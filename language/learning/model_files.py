"""Models as files of JSON, which say what they are and of which version."""

from pathlib import Path
from typing import TypeVar

import msgspec

from language.errors import InputError
from language.files.decoding import open_bytes

LARGEST_FILE = 500_000_000


class ModelFile(msgspec.Struct, kw_only=True):
    """A subclass gives both fields their defaults."""

    format: str
    version: int


Model = TypeVar("Model", bound=ModelFile)


def load(path: Path, kind: type[Model], command: str) -> Model:
    """`command` is the one that makes such a model."""
    own = {field.name: field.default for field in msgspec.structs.fields(kind)}
    with open_bytes(path) as file:
        content = file.read(LARGEST_FILE)
    try:
        heading = msgspec.json.decode(content, type=ModelFile)
        if heading.format == own["format"] and heading.version > own["version"]:
            raise InputError(
                f"{path.name}: the model is of version {heading.version}, from a newer Lemmary. Upgrade to use it."
            )
        if heading.format == own["format"]:
            return msgspec.json.decode(content, type=kind)
    except (msgspec.DecodeError, UnicodeError, RecursionError):
        pass
    raise InputError(
        f"{path.name}: this is not a model of the right kind, or it is damaged. Make one with: lemmary {command}"
    )
