"""Doing a step of enrichment to a book in batches, which other workers may take."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import Protocol, TypeVar

from importers.options import ReadingOptions
from lexicon.records import Entry
from lexicon.spool import batches

ENTRIES_IN_BATCH = 250

Result = TypeVar("Result")
# A class that is set up with the options, and then called with each batch.
Step = Callable[[ReadingOptions], Callable[[list[Entry]], list[Result]]]


class Workers(Protocol):
    def __call__(
        self, step: Step[Result], options: ReadingOptions, batches: Iterable[list[Entry]], /
    ) -> Iterator[list[Result]]: ...


def alone(step: Step[Result], options: ReadingOptions, batches: Iterable[list[Entry]]) -> Iterator[list[Result]]:
    return map(step(options), batches)


def in_batches(
    step: Step[Result], entries: Iterable[Entry], options: ReadingOptions, workers: Workers
) -> Iterator[Result]:
    return chain.from_iterable(workers(step, options, batches(entries, ENTRIES_IN_BATCH)))
