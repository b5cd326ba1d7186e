"""What every morphological analyser returns."""

from collections.abc import Callable
from typing import NamedTuple


class Analysis(NamedTuple):
    """One reading of a word: the analyser's own tag, its Universal Dependencies class, and values such as `nom`.

    `read_as` is the other spelling that was analysed in the word's place, if any.
    """

    lemma: str
    tag: str
    upos: str
    grammemes: frozenset[str] = frozenset()
    read_as: str = ""


Analyser = Callable[[str], tuple[Analysis, ...]]
