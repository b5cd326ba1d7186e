"""A collection's word types, by attribute, and which of them a condition holds for."""

import threading
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from corpus.query.lattice import ATTRIBUTES, FIELDS, VALUES
from corpus.query.limits import Budget
from corpus.query.syntax import All, Condition, Not, Test
from language.words import without_accents

Numbers = NDArray[np.signedinteger]
Mask = NDArray[np.bool_]
ALIASES = {"norm": "written", "xpos": "tag", "feats": "features", "msd": "features", "msa": "features"}
_SEVERAL = ("mark", "complex")


class Column:
    """The distinct values of an attribute. `codes` has the place among them of each type's value."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.values: list[str] = []
        self.codes: Numbers = np.zeros(0, np.int32)
        self._places: dict[str, int] = {}
        self._folded: dict[tuple[bool, bool], tuple[list[str], dict[str, list[int]]]] = {}

    def extend(self, types: list[str]) -> None:
        if self.name in ATTRIBUTES:
            field = ATTRIBUTES.index(self.name)
            values = [each.split(FIELDS, field + 1)[field] for each in types]
        else:
            values = [details_of(each).get(self.name, "") for each in types]
        codes = [self._places.setdefault(value, len(self._places)) for value in values]
        self.values, self.codes = list(self._places), np.concatenate([self.codes, np.array(codes, np.int32)])

    def matching(self, test: Test, budget: Budget) -> Mask:
        if test.literal is not None and self.name not in _SEVERAL:
            found = np.zeros(len(self.values), bool)
            found[self._equal(test, test.literal)] = True
            return found[self.codes]

        values, match = self._fold(False, True)[0] if test.ignores_accents else self.values, test.pattern.fullmatch
        try:
            if self.name in _SEVERAL:
                fits = [any(match(one, timeout=budget.spend()) for one in each.split(VALUES)) for each in values]
            else:
                fits = [match(each, timeout=budget.spend()) is not None for each in values]
        except (TimeoutError, MemoryError):
            budget.stop()
        return np.array(fits, bool)[self.codes]

    def _equal(self, test: Test, text: str) -> list[int]:
        if test.ignores_case or test.ignores_accents:
            places = self._fold(test.ignores_case, test.ignores_accents)[1]
            return places.get(text.casefold() if test.ignores_case else text, [])
        return [self._places[text]] if text in self._places else []

    def _fold(self, case: bool, accents: bool) -> tuple[list[str], dict[str, list[int]]]:
        texts, places = self._folded.setdefault((case, accents), ([], {}))
        for place in range(len(texts), len(self.values)):
            text = without_accents(self.values[place]) if accents else self.values[place]
            texts.append(text.casefold() if case else text)
            places.setdefault(texts[-1], []).append(place)
        return texts, places


def details_of(content: str) -> dict[str, str]:
    listed = content.rpartition(FIELDS)[2]
    return dict(each.partition("=")[::2] for each in listed.split(VALUES)) if listed else {}


class Vocabulary:
    """It only grows, and the threads of a server share it."""

    def __init__(self) -> None:
        self.types: list[str] = []
        self.attributes = dict.fromkeys(ATTRIBUTES)
        self._columns: dict[str, Column] = {}
        self._lock = threading.RLock()

    def extend(self, contents: Iterable[str]) -> None:
        with self._lock:
            self.types += (new := list(contents))
            for listed in {each.rpartition(FIELDS)[2] for each in new}:
                self.attributes |= dict.fromkeys(details_of(listed))

    def has(self, name: str) -> bool:
        return name in self.attributes or name in ALIASES

    def column(self, name: str) -> Column:
        name = name if name in self.attributes else ALIASES.get(name, name)
        with self._lock:
            column = self._columns.setdefault(name, Column(name))
            if len(column.codes) < len(self.types):
                column.extend(self.types[len(column.codes) :])
            return column

    def where(self, condition: Condition, budget: Budget) -> Mask:
        with self._lock:
            if isinstance(condition, Test):
                return self.column(condition.attribute).matching(condition, budget)
            if isinstance(condition, Not):
                return ~self.where(condition.part, budget)
            masks = [self.where(part, budget) for part in condition.parts] or [np.ones(len(self.types), bool)]
            found: Mask = (np.logical_and if isinstance(condition, All) else np.logical_or).reduce(masks)
            return found
