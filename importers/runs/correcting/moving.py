"""Moving the boundaries of stored entries to where they are now found. An entry's key goes with its beginning."""

from collections.abc import Iterable, Iterator
from functools import reduce
from itertools import groupby, pairwise
from typing import NamedTuple

from importers.paper.entries.pieces import joined, piece_of
from importers.runs.correcting.rounds import RESHAPED
from lexicon.records import Entry, Printed
from lexicon.volumes import volume_of


class Stored(NamedTuple):
    """An entry `is_own` if a person has reworded or reviewed it, and `is_held` if people's work hangs on it."""

    record: Entry
    version: int
    status: int
    edited: bool
    is_own: bool
    is_held: bool

    @property
    def keeps_text(self) -> bool:
        printed = self.record.printed
        return self.is_own or not printed or printed.checked or (self.edited and printed.confidence == RESHAPED)


class Cut(NamedTuple):
    """An entry that begins at a `stored` one, or `is_new` in its middle. It takes in those that are `gone`."""

    printed: Printed
    stored: Stored
    is_new: bool = False
    gone: tuple[str, ...] = ()


def cut_anew(entries: Iterable[tuple[Stored, Printed]], starts: Iterable[tuple[int, int]]) -> Iterator[Cut]:
    """`starts` are numbers of entries and offsets in them. None is taken that would lose something of a person's."""
    offsets = {number: [offset for _, offset in own] for number, own in groupby(starts, lambda start: start[0])}
    cuts: list[Cut] = []
    for number, (stored, printed) in enumerate(entries):
        own = [0] if stored.keeps_text or printed.cells else offsets.get(number, [])
        edges = sorted({0, *own, len(printed.text) + 1})
        for start, end in pairwise(edges):
            piece = printed if len(edges) == 2 else piece_of(printed, start, end - 1)
            if cuts and (start in own or not _may_join(cuts[-1].stored, stored)):
                yield _as_one(cuts)
                cuts = []
            cuts.append(Cut(piece, stored, is_new=start > 0))
    if cuts:
        yield _as_one(cuts)


def _may_join(first: Stored, second: Stored) -> bool:
    is_alike = first.status == second.status and volume_of(first.record) == volume_of(second.record)
    return is_alike and not (first.keeps_text or second.edited or second.is_held)


def _as_one(cuts: list[Cut]) -> Cut:
    printed = reduce(joined, (cut.printed for cut in cuts))
    return cuts[0]._replace(printed=printed, gone=tuple(cut.stored.record.anchor for cut in cuts[1:]))
