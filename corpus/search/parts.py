"""A query's parts, which are words and phrases, and what a line must have for each."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import regex
from django.db.models import Q

from corpus.models import Line, Term
from language.sanskrit.sounds import SCHEME_NAMES
from language.text.words import LETTERS

MOST_PARTS = 12

_QUOTED = regex.compile(r'["„“”«»]([^"„“”«»]*)["„“”«»]')
_WORD = regex.compile(rf"[{LETTERS}]+(?:['’][{LETTERS}]+)*")
_HYPHENATED = regex.compile(rf"[{LETTERS}\d]+(?:[-'’][{LETTERS}\d]+)*")


class Match(NamedTuple):
    start: int
    end: int
    why: str


class QueryReading(NamedTuple):
    """What was `typed` is taken for `word`, in a `scheme` of transliteration."""

    typed: str
    word: str
    scheme: str

    @property
    def scheme_name(self) -> str:
        return next(name for scheme, name in SCHEME_NAMES.items() if scheme == self.scheme)


class Route(NamedTuple):
    """How a term follows from the query. Unless it is the word, `kind` is spelling, within, name or synonym."""

    kind: str = ""
    through: str = ""
    is_ambiguous: bool = False

    def __str__(self) -> str:
        return f"{self.kind}: {self.through}" + (", ambiguous" if self.is_ambiguous else "") if self.kind else ""

    @property
    def is_by_meaning(self) -> bool:
        return self.kind in ("name", "synonym")


@dataclass
class Part:
    """`lines` is the condition on a line that has it. One that has no `terms` finds its own places."""

    lines: Q = field(default_factory=lambda: Q(pk=None))
    terms: dict[Term, Route] = field(default_factory=dict)
    places_in: Callable[[Line], list[Match]] = lambda _: []
    alike: list[Term] = field(default_factory=list)
    # The listed compounds that have it as a member, and that are not among its terms.
    compounds: list[Term] = field(default_factory=list)
    readings: list[QueryReading] = field(default_factory=list)
    is_known: bool = False
    # Of the occurrences of its terms, those that count.
    occurrences: Q = field(default_factory=lambda: Q(pk=None))
    # By id, the lines that have only an ambiguous word, each with whether its neighbours support the meaning.
    doubted: dict[int, bool] = field(default_factory=dict)
    # The words for its meaning, the surest first, by which an editor says what a synonym does not mean.
    sought: list[str] = field(default_factory=list)


def split_query(query: str, has_scripts: bool) -> list[tuple[str, bool]]:
    """Give the words and the phrases, each with whether it is quoted. In Sanskrit a hyphen parts words."""
    parts = []
    for place, piece in enumerate(_QUOTED.split(query)):
        if place % 2:
            parts += [(piece.strip(), True)] if _WORD.search(piece) else []
        else:
            parts += [(word, False) for word in (_WORD if has_scripts else _HYPHENATED).findall(piece)]
    return list(dict.fromkeys(parts))
