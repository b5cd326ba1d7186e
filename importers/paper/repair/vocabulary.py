"""Which words are real: those that the book itself uses, and those that an analyser knows."""

from collections import Counter
from collections.abc import Iterable
from functools import cached_property

from importers.analysers import definition_analyser
from importers.options import ReadingOptions
from language.analysers import Analyser
from language.text.words import WORD
from lexicon.records import Printed


class KnownWords:
    def __init__(self, book: Iterable[Printed], options: ReadingOptions) -> None:
        self._book = book
        self._options = options

    @cached_property
    def _counts(self) -> Counter[str]:
        counts: Counter[str] = Counter()
        for printed in self._book:
            counts.update(WORD.findall(printed.text.lower()))
        return counts

    @cached_property
    def _analyser(self) -> Analyser | None:
        return definition_analyser(self._options)

    def count(self, word: str) -> int:
        return self._counts[word.lower()]

    def is_modern(self, word: str) -> bool:
        return bool(self._analyser and self._analyser(word))

    def knows(self, word: str) -> bool:
        return bool(self.count(word)) or self.is_modern(word)
