"""Anchors: the names by which entries link to each other, and their ids in LMF."""

import re
from collections.abc import Iterable, Iterator
from itertools import count

# What is safe both as an XML id and in a URL.
ANCHOR = re.compile(r"[A-Za-z_][A-Za-z0-9_.-]{0,99}")


def free_anchors(taken: Iterable[str] = (), series: str = "lex") -> Iterator[str]:
    """Give `lex.1`, `lex.2` and so on, as in Reczek's LMF, starting after the highest that is taken."""
    numbered = re.compile(rf"{series}\.([0-9]{{1,15}})")
    numbers = (int(found[1]) for found in map(numbered.fullmatch, taken) if found)
    return (f"{series}.{number}" for number in count(max(numbers, default=0) + 1))
