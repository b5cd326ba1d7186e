"""Printed entries as columns of numbers, a row for each word. Punctuation is the gap between two words."""

from collections.abc import Callable, Sequence
from zlib import crc32

import numpy as np
import regex

from language.learning.crf import Integers
from language.text.words import WORD_OR_NUMBER
from lexicon.records import Printed, Span

BEFORE, AFTER = "\x02", "\x03"
_WORDS = regex.compile(f"({WORD_OR_NUMBER.pattern})")


def hashed(value: object) -> int:
    return crc32(str(value).encode())


class Categorical:
    """Strings by their types, so that a property is worked out once for each type."""

    def __init__(self, strings: list[str]) -> None:
        numbers: dict[str, int] = {}
        self.numbers = np.array([numbers.setdefault(string, len(numbers)) for string in strings], np.int64)
        self.types = list(numbers)

    def of(self, measure: Callable[[str], int]) -> Integers:
        return np.array([measure(each) for each in self.types], np.int64)[self.numbers]

    def hashes(self, describe: Callable[[str], object] = str) -> Integers:
        return self.of(lambda each: hashed(describe(each)))


class Tokens:
    """Each entry must have a word. `firsts` are the rows at which entries begin. Offsets are within an entry."""

    def __init__(self, entries: Sequence[Printed]) -> None:
        self.entries = entries
        words: list[str] = []
        before: list[str] = []
        after: list[str] = []
        offsets = []
        for entry in entries:
            pieces = _WORDS.split(entry.text)
            offsets.append(np.cumsum([len(piece) for piece in pieces[:-1]]).reshape(-1, 2))
            pieces[0], pieces[-1] = BEFORE + pieces[0], pieces[-1] + AFTER
            words += pieces[1::2]
            before += pieces[:-1:2]
            after += pieces[2::2]

        self.words, self.before, self.after = Categorical(words), Categorical(before), Categorical(after)
        self.lengths = np.array([len(pairs) for pairs in offsets])
        self.firsts = np.cumsum(self.lengths) - self.lengths
        self.starts, self.ends = np.concatenate(offsets).T
        self.entry = np.repeat(np.arange(len(entries)), self.lengths)
        self.position = np.arange(len(words)) - self.firsts[self.entry]
        self.remaining = self.lengths[self.entry] - self.position - 1

    def __len__(self) -> int:
        return len(self.entry)

    def shifted(self, column: Integers, by: int) -> Integers:
        """Give each row the value of the word so many places on, or 0 if the entry has none there."""
        return np.where((self.position >= -by) & (self.remaining >= by), np.roll(column, -by), 0)

    def after_offsets(self, offsets_of: Callable[[Printed], list[int]]) -> np.ndarray:
        """Say of each word whether it is the first after one of its entry's offsets."""
        column = np.zeros(len(self) + 1, bool)
        for entry, first, length in zip(self.entries, self.firsts, self.lengths, strict=True):
            if offsets := offsets_of(entry):
                column[first + np.searchsorted(self.starts[first : first + length], offsets)] = True
        return np.asarray(column[:-1] & (self.position > 0))

    def span_codes(self, spans_of: Callable[[Printed], list[Span]], values: dict[str, int]) -> Integers:
        """Give each word the values of the spans that hold its first letter, joined as bits."""
        column = np.zeros(len(self), np.int64)
        for entry, first, length in zip(self.entries, self.firsts, self.lengths, strict=True):
            if spans := spans_of(entry):
                rows = first + np.searchsorted(self.starts[first : first + length], [span[:2] for span in spans])
                for (start, end), span in zip(rows.tolist(), spans, strict=True):
                    column[start:end] |= values.get(span[2], 0)
        return column


class Stretches:
    """The rows cut into stretches, each beginning where `opens` is true."""

    def __init__(self, tokens: Tokens, opens: np.ndarray) -> None:
        self.opens = opens | (tokens.position == 0)
        self.starts = np.flatnonzero(self.opens)
        self.number = np.cumsum(self.opens) - 1
        self.first = self.starts[self.number]
        self.last = np.append(self.starts[1:], len(tokens))[self.number] - 1
        self.length = self.last - self.first + 1
        self.place = self.number - self.number[tokens.firsts][tokens.entry]

    def sums(self, values: np.ndarray) -> np.ndarray:
        return np.asarray(np.add.reduceat(values, self.starts)[self.number])
