"""How a book builds an entry. Labels say what a stretch of text is, and conventions say what it belongs to."""

from typing import Literal, Self

from msgspec.structs import asdict, replace

from language.files.toml_files import TomlTable

# A series of sense numbers is named by its first.
Series = Literal["I", "A", "1", "a", "α", "а", "i", "(I)", "(A)", "(1)", "(a)", "(α)", "(а)", "(i)"]
YearPlace = Literal["first", "brackets", "after name", "last", "century", "marked"]


class Conventions(TomlTable, omit_defaults=True):
    """A value that is None is left open, for the book itself to show. docs/conventions.md explains each."""

    lead_words: list[str] | None = None
    sense_numbers: list[Series] | None = None
    first_number: Literal["printed", "left out"] | None = None
    subentries: Literal["own senses", "within senses"] | None = None
    source_side: Literal["before", "after"] | None = None
    quotations: Literal["with source", "with or without"] | None = None
    lone_source: Literal["sense", "form"] | None = None
    further_source: Literal["sense", "quotation"] | None = None
    years: list[YearPlace] | None = None
    same_work: list[str] | None = None
    same_author: list[str] | None = None
    authors: list[str] | None = None
    cues: list[str] | None = None
    connectives: list[str] | None = None
    loose_text: Literal["note", "flag"] | None = None

    def over(self, other: Self) -> Self:
        """Take from the other what this leaves open."""
        return replace(other, **{name: value for name, value in asdict(self).items() if value is not None})
