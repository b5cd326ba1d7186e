"""The part of a collection that a query runs on, and its partitions. Nothing is counted but through one of these."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

import numpy as np
import regex

from corpus.models import Collection, Work
from corpus.query.index import Regions, index_of
from corpus.query.vocabulary import Mask, Numbers
from language.errors import InputError
from language.text.words import normal

_YEAR = regex.compile(r"[0-9]{3,4}")
_RANGE = regex.compile(r"([0-9]{0,6}) ?(?:\.\.|-|–) ?([0-9]{0,6})")
_CENTURY = regex.compile(r"(?<![0-9])([0-9]{1,2})(?:st|nd|rd|th|e|\.)? ?(?:c\b|cent|s\b|siècle|Jh|w\b)")


def conditions_in(texts: Iterable[str]) -> dict[str, list[str]]:
    """Read conditions such as `genre=epic` and `date=1200..1299`."""
    conditions: dict[str, list[str]] = {}
    for name, sign, value in (normal(text).partition("=") for text in texts if text):
        if not sign:
            raise InputError(f'"{name[:50]}" is no condition on metadata. Write it as NAME=VALUE.')
        conditions.setdefault(name.strip().lower(), []).append(value.strip())
    return conditions


def facts_of(work: Work) -> dict[str, str]:
    facts = {"work": work.code} | {name.lower(): value for name, value in work.facts.items()}
    if year := _YEAR.search(facts.get("date", "")):
        facts.setdefault("century", str((int(year[0]) - 1) // 100 + 1))
    elif century := _CENTURY.search(facts.get("date", "")):
        facts.setdefault("century", century[1])
    return facts


def _fits(value: str, wanted: Sequence[str]) -> bool:
    number = _YEAR.search(value) or regex.fullmatch("[0-9]{1,6}", value)
    ranges = [found for found in map(_RANGE.fullmatch, wanted) if found]
    return value.casefold() in map(str.casefold, wanted) or any(
        number and int(each[1] or 0) <= int(number[0]) <= int(each[2] or 10**6) for each in ranges
    )


class Subcorpus:
    """A work or a division is in it if it has one of the values under each of the names."""

    def __init__(self, collection: Collection, conditions: Mapping[str, Sequence[str]] = {}) -> None:
        self.collection, self.index = collection, index_of(collection)
        self.works = {work.pk: work for work in collection.whole_works().defer("headings", "pages", "notes")}
        self._conditions = conditions
        for name in conditions:
            self._check(name)

    @cached_property
    def choices(self) -> dict[str, list[str]]:
        """Give the values that the visible works have, by name."""
        choices: dict[str, dict[str, None]] = {"work": {}}
        for name, value in (pair for work in self.works.values() for pair in facts_of(work).items()):
            choices.setdefault(name, {})[value] = None
        return {
            name: sorted(values, key=lambda each: (len(each) if each.isdecimal() else 0, each))
            for name, values in choices.items()
        }

    def _check(self, name: str) -> None:
        if name not in self.choices and name != "division":
            raise InputError(
                f'No work has "{name[:50]}" in its metadata. There are: {", ".join(self.choices)}, division.'
            )

    def _of_lines(self, of_works: list[int] | list[bool]) -> Numbers:
        return np.repeat(np.array(of_works, np.int32), np.diff(self.index.work_lines))

    @cached_property
    def _lines(self) -> Mask:
        def is_chosen(work: Work) -> bool:
            facts = facts_of(work)
            return all(_fits(facts.get(name, ""), own) for name, own in self._conditions.items() if name != "division")

        chosen = self._of_lines([pk in self.works and is_chosen(self.works[pk]) for pk in self.index.works]) > 0
        if wanted := self._conditions.get("division"):
            paths, codes = self.index.divisions
            chosen &= np.array([any(f"{path}/".startswith(f"{one}/") for one in wanted) for path in paths], bool)[codes]
        return chosen

    @cached_property
    def regions(self) -> Regions:
        """No match runs out of one of these, nor from one work into the next."""
        chosen = np.append(self._lines, False)
        edges = np.union1d(self.index.work_lines, np.flatnonzero(chosen[1:] != chosen[:-1]) + 1)
        kept = chosen[edges[:-1]]
        return Regions(self.index.lines[edges[:-1][kept]], self.index.lines[edges[1:][kept]])

    @property
    def size(self) -> int:
        before = self.index.words_before
        return int((before[self.regions.ends] - before[self.regions.starts]).sum())

    def partition(self, name: str) -> tuple[list[str], Numbers, Numbers]:
        """Give the names of the parts, the part of each line or -1, and the parts' sizes in words."""
        self._check(name := name.lower())
        names: dict[str, int] = {}
        if name == "division":
            paths, codes = self.index.divisions
            tops = np.array([names.setdefault(path.partition("/")[0], len(names)) for path in paths], np.int32)[codes]
            keys = self._of_lines(list(range(len(self.index.works)))).astype(np.int64) * len(names) + tops
        else:
            values = [facts_of(self.works[pk]).get(name, "—") if pk in self.works else "" for pk in self.index.works]
            keys = self._of_lines([names.setdefault(value, len(names)) for value in values]).astype(np.int64)

        used, own = np.unique(keys[self._lines], return_inverse=True)
        parts, listed = np.full(len(keys), -1), list(names)
        parts[self._lines] = own
        labels = [
            f"{self.works[self.index.works[key // len(listed)]].code} {listed[key % len(listed)]}".strip()
            if name == "division"
            else listed[key]
            for key in used.tolist()
        ]
        words = np.diff(self.index.words_before[self.index.lines])[self._lines]
        return labels, parts, np.bincount(own, words, len(labels)).astype(np.int64)
