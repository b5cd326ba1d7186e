"""Which words are real: those that the book itself uses, and those that an analyser knows."""

from collections import Counter
from collections.abc import Iterable
from functools import cached_property

from importers.context import Context
from language.text.words import WORD
from lexicon.records import Printed


class Vocabulary:
    def __init__(self, book: Iterable[Printed], context: Context) -> None:
        self._book = book
        self._context = context

    @cached_property
    def _counts(self) -> Counter[str]:
        counts: Counter[str] = Counter()
        for printed in self._book:
            counts.update(WORD.findall(printed.text.lower()))
        return counts

    def count(self, word: str) -> int:
        return self._counts[word.lower()]

    def is_modern(self, word: str) -> bool:
        analyser = self._context.definition_analyser
        return bool(analyser and analyser(word))

    def knows(self, word: str) -> bool:
        return bool(self.count(word)) or self.is_modern(word)
