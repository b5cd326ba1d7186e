"""A collection's word types, by attribute, and which of them a condition holds for."""

import threading
from collections.abc import Iterable, Iterator

import numpy as np
import regex
from numpy.typing import NDArray

from corpus.query.lattice import ATTRIBUTES, FIELDS, VALUES
from corpus.query.limits import Budget
from corpus.query.syntax import All, Condition, Not, Test
from language.text.words import without_accents
from lexicon.spool import batches

Numbers = NDArray[np.signedinteger]
Mask = NDArray[np.bool_]
ALIASES = {"norm": "written", "xpos": "tag", "feats": "features", "msd": "features", "msa": "features"}
_SEVERAL = ("mark", "complex")
# With so many choices, none within another, a match in so many characters takes milliseconds at worst.
TAME, SHORT = 4, 60


class AttributeValues:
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

        is_folded = test.ignores_case or test.ignores_accents
        values = self._fold(False, True)[0] if test.ignores_accents else self.values
        searched = self._fold(test.ignores_case, test.ignores_accents)[0] if is_folded else values
        needed = _needed(test.pattern.pattern).casefold() if test.ignores_case else _needed(test.pattern.pattern)
        places = [place for place, each in enumerate(searched) if needed in each]
        found = np.zeros(len(values), bool)
        try:
            found[places] = list(self._fitting([values[place] for place in places], test.pattern, budget))
        except (TimeoutError, MemoryError):
            budget.stop()
        return found[self.codes]

    def _fitting(self, values: list[str], pattern: regex.Pattern[str], budget: Budget) -> Iterator[bool]:
        """Setting a timer takes several times as long as a match, so a tame pattern on short values has none."""
        is_tame = (
            not regex.search(r"\)[*+?{]|\(\?|\\\d", pattern.pattern)
            and len(regex.findall("[*+?{|]", pattern.pattern)) <= TAME
        )
        for some in batches(values, 200):
            budget.spend()
            if is_tame and self.name not in _SEVERAL and max(map(len, some)) < SHORT:
                yield from map(bool, map(pattern.fullmatch, some))
            else:
                yield from (
                    any(pattern.fullmatch(one, timeout=budget.spend()) for one in each.split(VALUES)) for each in some
                )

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


def _needed(pattern: str) -> str:
    """Give letters that every match of a simple pattern has in a row."""
    if regex.search(r"[|(\[\\{]", pattern):
        return ""
    return max(regex.split(r".[*?]|[.+*?^$]", pattern), key=len)


def details_of(content: str) -> dict[str, str]:
    listed = content.rpartition(FIELDS)[2]
    return dict(each.partition("=")[::2] for each in listed.split(VALUES)) if listed else {}


class WordTypes:
    """It only grows, and the threads of a server share it."""

    def __init__(self) -> None:
        self.types: list[str] = []
        self.attributes = dict.fromkeys(ATTRIBUTES)
        self._columns: dict[str, AttributeValues] = {}
        self._lock = threading.RLock()

    def extend(self, contents: Iterable[str]) -> None:
        with self._lock:
            self.types += (new := list(contents))
            for listed in {each.rpartition(FIELDS)[2] for each in new}:
                self.attributes |= dict.fromkeys(details_of(listed))

    def has(self, name: str) -> bool:
        return name in self.attributes or name in ALIASES

    def column(self, name: str) -> AttributeValues:
        name = name if name in self.attributes else ALIASES.get(name, name)
        with self._lock:
            column = self._columns.setdefault(name, AttributeValues(name))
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
