"""Lists of what the hits have: by frequency, by the alphabet with references, by their ends, and in pairs."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from corpus.query.hits import Hits, of_paths
from corpus.query.index import running
from corpus.query.subcorpus import Subcorpus
from corpus.query.syntax import quoted
from corpus.query.vocabulary import Mask, Numbers
from corpus.results.concordance import lines_at, places_of, ranks
from corpus.results.tables import Question, ResultRow, ResultTable
from corpus.words.tokens import is_punctuation
from lexicon.spool import batches

# On a page of an index. A whole index has them all.
MOST_REFERENCES = 100


class Frequencies:
    """The distinct texts of the hits, with the place among them of each hit's."""

    def __init__(self, hits: Hits, subcorpus: Subcorpus, asked: Question) -> None:
        self.texts, self.own = hits.grouped(subcorpus.index, asked.show)
        self.counts = np.bincount(self.own, minlength=len(self.texts))
        self._lengths = np.zeros(len(self.texts), np.int32)
        self._lengths[self.own] = hits.lengths
        self._subcorpus, self._asked = subcorpus, asked

    def listed(self) -> Numbers:
        """Punctuation is listed only where nothing else was found. Words that lack the attribute never are."""
        is_listed: Mask = (self.counts >= self._asked.least) & np.array(
            [bool(each.strip()) for each in self.texts], bool
        )
        is_word = is_listed & ~np.array(list(map(is_punctuation, self.texts)), bool)
        return np.flatnonzero(is_word if is_word.any() else is_listed)

    def ordered(self, by_frequency: bool, backwards: bool = False) -> Numbers:
        listed, sort = self.listed(), self._asked.sort
        alphabetical = ranks([self.texts[place] for place in listed.tolist()], self._subcorpus, backwards)
        by_frequency = sort == "frequency" or (by_frequency and sort != "alphabet")
        return listed[np.lexsort((alphabetical, -self.counts[listed] * by_frequency))]

    def query(self, place: int) -> str:
        words = self.texts[place].split(" ", self._lengths[place] - 1)
        return " ".join(f"[{self._asked.show}={quoted(word)}]" for word in words)

    def row(self, place: int, *more: str | float) -> ResultRow:
        return ResultRow([self.texts[place], int(self.counts[place]), *more], query=self.query(place))


def frequency_list(hits: Hits, subcorpus: Subcorpus, asked: Question, rows: slice) -> ResultTable:
    counted, size = Frequencies(hits, subcorpus, asked), subcorpus.size
    order = counted.ordered(by_frequency=True)
    shown = (counted.row(place, round(1e6 * int(counted.counts[place]) / size, 1)) for place in order[rows].tolist())
    return ResultTable("Frequency list", [asked.show, "frequency", "per million"], len(order), shown)


def retrograde_index(hits: Hits, subcorpus: Subcorpus, asked: Question, rows: slice) -> ResultTable:
    counted = Frequencies(hits, subcorpus, asked)
    order = counted.ordered(by_frequency=False, backwards=True)
    return ResultTable(
        "Retrograde index", [asked.show, "frequency"], len(order), map(counted.row, order[rows].tolist())
    )


def index_verborum(hits: Hits, subcorpus: Subcorpus, asked: Question, rows: slice) -> ResultTable:
    counted = Frequencies(hits, subcorpus, asked)
    order, starts = counted.ordered(by_frequency=False), hits.starts[np.argsort(counted.own, kind="stable")]
    bounds, most = running(counted.counts), None if rows.stop is None else MOST_REFERENCES

    def shown() -> Iterator[ResultRow]:
        for some in batches(order[rows].tolist(), 500):
            places = [places_of(starts[bounds[each] : bounds[each + 1]][:most], subcorpus) for each in some]
            lines = lines_at((place for own in places for place in own), subcorpus)
            for each, own in zip(some, places, strict=True):
                references = "; ".join(
                    (f"{subcorpus.works[work].code} " if len(subcorpus.works) > 1 else "")
                    + ", ".join(lines[place].reference for place in within if place in lines)
                    for work, within in groupby(own, lambda place: place[0])
                )
                yield counted.row(each, references + (" …" if len(own) < int(counted.counts[each]) else ""))

    return ResultTable("Index verborum", [asked.show, "frequency", "references"], len(order), shown())


def bigrams(hits: Hits, subcorpus: Subcorpus, asked: Question, rows: slice) -> ResultTable:
    """Pair the last word of each hit with the word after it. Punctuation parts a pair."""
    index = subcorpus.index
    hits = hits.only(np.flatnonzero(hits.ends < subcorpus.regions.end_around(hits.starts)))
    pairs = np.stack([hits.edges[hits.offsets + hits.lengths - 1], index.first[hits.ends]], axis=1)
    pairs = pairs[is_a_word(subcorpus, asked.show)[index.types[pairs]].all(axis=1)]
    return frequency_list(of_paths(index, [pairs]), subcorpus, asked, rows)._replace(title="Bigrams")


def is_a_word(subcorpus: Subcorpus, attribute: str) -> Mask:
    """Tell of each type whether it has the attribute, and is no punctuation."""
    own, written = map(subcorpus.index.vocabulary.column, (attribute, "written"))
    has_it = np.array(list(map(bool, own.values)), bool)[own.codes]
    found: Mask = has_it & ~np.array(list(map(is_punctuation, written.values)), bool)[written.codes[: len(has_it)]]
    return found
