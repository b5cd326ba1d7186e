"""What is asked of a collection, and the table that answers it. Every view gives one, and every writer takes one."""

from collections.abc import Iterable
from typing import Annotated, Literal, NamedTuple

from msgspec import Meta, Struct

View = Literal[
    "concordance", "frequency", "index", "retrograde", "bigrams", "specificity", "cooccurrence", "correspondence"
]  # fmt: skip
Order = Literal["usual", "left", "match", "right", "alphabet", "frequency"]
Cell = str | int | float


class Question(Struct):
    """`show` is the attribute that is listed and sorted by, `where` chooses a subcorpus, and `by` a partition."""

    query: str
    view: View = "concordance"
    show: str = "word"
    sort: Order = "usual"
    where: list[str] = []
    by: str = "work"
    window: Annotated[int, Meta(ge=1, le=50)] = 5
    least: Annotated[int, Meta(ge=1, le=10**9)] = 1


class HitLocation(NamedTuple):
    """Where a hit begins, and where it ends, `more` lines further on. `lemmas` are of its first and last word."""

    work: str
    reference: str
    start: int
    end: int
    more: int = 0
    lemmas: tuple[str, ...] = ()


class ResultRow(NamedTuple):
    """`query` finds what the row counts."""

    cells: list[Cell]
    spot: HitLocation | None = None
    query: str = ""


class Point(NamedTuple):
    label: str
    x: float
    y: float
    is_part: bool = False


class Plot(NamedTuple):
    """A map has points. Bars have a label and a length, which is the point's `x`."""

    kind: Literal["map", "bars"]
    points: list[Point]
    across: str
    up: str = ""


class ResultTable(NamedTuple):
    """`rows` are those that were asked for, of `size`."""

    title: str
    columns: list[str]
    size: int
    rows: Iterable[ResultRow]
    plot: Plot | None = None
