"""How a book builds an entry. Labels say what a stretch of text is, and conventions say what it belongs to."""

from typing import Literal, Self

from msgspec.structs import asdict, replace

from language.files.toml_files import TomlTable

Side = Literal["before", "after"]


class Conventions(TomlTable, omit_defaults=True):
    """A value that is None is left open, for the book itself to show. docs/conventions.md explains each."""

    lead_words: list[str] | None = None
    source_side: Side | None = None

    def over(self, other: Self) -> Self:
        """Take from the other what this leaves open."""
        return replace(other, **{name: value for name, value in asdict(self).items() if value is not None})
