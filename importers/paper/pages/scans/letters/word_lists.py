"""The word list in one of Tesseract's language files. It is a graph of letters, and is looked up where it lies."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

_LAST_EDGE, _ENDS_WORD = 1, 4
_FLAG_BITS = 3


class WordList:
    """An edge is a number: from its low end, a character, three flags and the first edge of the next node."""

    def __init__(self, edges: NDArray[np.uint64], characters: list[str]) -> None:
        self._edges, self._characters = edges, characters
        self._bits = len(characters).bit_length()
        self._longest = max(map(len, characters[3:]), default=1)
        self._leaving = lru_cache(50_000)(self._edges_from)

    def __contains__(self, word: str) -> bool:
        return bool(len(self._edges)) and self._has(0, word)

    def _has(self, node: int, rest: str) -> bool:
        leaving = self._leaving(node)
        for length in range(1, min(self._longest, len(rest)) + 1):
            following, is_end = leaving.get(rest[:length], (0, False))
            if is_end if length == len(rest) else following and self._has(following, rest[length:]):
                return True
        return False

    def _edges_from(self, node: int) -> dict[str, tuple[int, bool]]:
        found = {}
        for edge in self._edges[node : node + len(self._characters)].tolist():
            rest, character = divmod(edge, 1 << self._bits)
            if character < len(self._characters):
                found[self._characters[character]] = (rest >> _FLAG_BITS, bool(rest & _ENDS_WORD))
            if rest & _LAST_EDGE:
                break
        return found
