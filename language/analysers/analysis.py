"""What every morphological analyser returns."""

from collections.abc import Callable
from typing import NamedTuple


class Analysis(NamedTuple):
    """One reading of a word: the analyser's own tag, its Universal Dependencies class, and values such as `nom`."""

    lemma: str
    tag: str
    upos: str
    grammemes: frozenset[str] = frozenset()


Analyser = Callable[[str], tuple[Analysis, ...]]
