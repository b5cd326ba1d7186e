"""The files of sounds and pictures: which a browser can play or show, and their names as addresses."""

from pathlib import PureWindowsPath
from typing import Literal
from urllib.parse import quote, unquote

SOUND_TYPES = {
    ".wav": "audio/wav", ".mp3": "audio/mpeg", ".ogg": "audio/ogg", ".oga": "audio/ogg", ".opus": "audio/ogg",
    ".flac": "audio/flac", ".m4a": "audio/mp4", ".aac": "audio/aac", ".webm": "audio/webm", ".spx": "audio/ogg",
    ".wma": "audio/x-ms-wma", ".aif": "audio/aiff", ".aiff": "audio/aiff", ".mp4": "video/mp4",
}  # fmt: skip
PICTURE_TYPES = {
    ".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".png": "image/png", ".gif": "image/gif", ".webp": "image/webp",
    ".bmp": "image/bmp", ".svg": "image/svg+xml", ".tif": "image/tiff", ".tiff": "image/tiff",
}  # fmt: skip
MEDIA_TYPES = SOUND_TYPES | PICTURE_TYPES


def ending_of(name: str) -> str:
    return "".join(name.rpartition(".")[1:]).lower()


def kind_of(name: str) -> Literal["sound", "picture", ""]:
    return "sound" if ending_of(name) in SOUND_TYPES else "picture" if ending_of(name) in PICTURE_TYPES else ""


def last_part(name: str) -> str:
    """A name may be a path, also one of Windows."""
    return PureWindowsPath(name).name


def is_on_the_web(name: str) -> bool:
    return name.lower().startswith(("http://", "https://"))


def address_of(name: str) -> str:
    """Give what an attribute that holds a URI can have."""
    return quote(name, safe=":/?&=%+,;@") if is_on_the_web(name) else quote(name)


def name_at(address: str) -> str:
    return address if is_on_the_web(address) else unquote(address)
