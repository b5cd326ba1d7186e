"""Lemmary's settings, command and public Python API. Only the names in `__all__` are public."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lemmary._api import Book, Entry, InputError, read, write

__all__ = ["Book", "Entry", "InputError", "read", "write"]


def __getattr__(name: str) -> object:
    """Load the API on first use, so that the command starts fast."""
    if name not in __all__:
        raise AttributeError(f"module 'lemmary' has no attribute '{name}'")
    return getattr(import_module("lemmary._api"), name)
