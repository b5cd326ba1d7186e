"""The other spellings under which a query is looked up. Rules of historical spelling belong here."""

from collections.abc import Iterator
from typing import NamedTuple

from lexicon.access import Scope
from lexicon.search.keys import script_keys


class Spelling(NamedTuple):
    """`match` names the kind of spelling, and is what a hit says of itself."""

    key: str
    match: str


def other_spellings(query: str, scope: Scope) -> Iterator[Spelling]:
    """Give them best first. They rank below the query's own spelling, and above prefixes."""
    if any(dictionary.figures.get("has_transliterations") for dictionary in scope.dictionaries.values()):
        yield from (Spelling(key, "script") for key in sorted(script_keys(query, "sa")))


def other_patterns(pattern: str, scope: Scope) -> list[str]:
    """Digits stand in for the wildcards, since they pass through every change of spelling."""
    if any(map(str.isdigit, pattern)):
        return []
    spellings = other_spellings(pattern.translate(str.maketrans("*?", "01")), scope)
    return [spelling.key.translate(str.maketrans("01", "*?")) for spelling in spellings]
