"""Results that are kept on disk. A file is whole or absent, however a run ends."""

import tempfile
from pathlib import Path
from typing import TypeVar

import msgspec

Value = TypeVar("Value")


def kept(path: Path, kind: type[Value]) -> Value | None:
    try:
        return msgspec.json.decode(path.read_bytes(), type=kind)
    except (OSError, msgspec.DecodeError):
        return None


def keep(path: Path, value: object) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile(dir=path.parent, suffix=".part", delete=False) as file:
        file.write(msgspec.json.encode(value))
    Path(file.name).replace(path)
