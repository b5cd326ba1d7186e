"""What a check finds, and the ways in which a person can settle it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from lexicon import records
from lexicon.models import Run
from lexicon.versions.differences import Difference


class Choice(NamedTuple):
    """`name` is the same among problems that are alike. `change` works on the record in which the problem was found.

    What is not kept in a record is done by `act`.
    """

    name: str
    label: str
    change: Callable[[], object] | None = None
    act: Callable[[Run], object] | None = None


class Problem(NamedTuple):
    """The choices are made only when they are asked for, since some need a search."""

    message: str
    like: str
    choices: Callable[[], list[Choice]]
    evidence: str = ""
    votes: dict[str, float] | None = None
    other: records.Entry | None = None
    other_title: str = "The earlier entry"
    # Of two versions: the old text is the entry's.
    lines: Sequence[Difference] = ()
