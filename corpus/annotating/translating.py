"""Links between the words of a work and of its parallel, the translation memory, and suggestions for new links."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from django.contrib.auth.models import User
from django.db.models import Count

from corpus import records
from corpus.annotating.saving import BATCH, LineEditor, changing, checked_places, words_of
from corpus.models import Collection, Equivalent, Line, Work, new_name
from corpus.records import Place, Translation
from language.errors import InputError
from language.statistics.aligning import Floats, chances
from language.text.words import fold
from lexicon.spool import batches

# Pairs of words that are learned from at once, which takes about 1 GB. A longer work is learned in parts.
MOST_CELLS = 6_000_000
SUGGESTED, LEAST_SHARE = 3, 0.05
# How much the memory counts against the statistics of the two texts, once it has seen a word often.
MEMORY = 0.75


def name_of(work: Work) -> str:
    return f"{work.collection.slug}/{work.code}"


def work_called(name: str, among: Iterable[Collection]) -> Work | None:
    slug, _, code = name.partition("/")
    return next((work for each in among if each.slug == slug for work in each.whole_works().filter(code=code)), None)


def words_in(line: records.Line) -> list[Place]:
    return [Place(line.reference, token.start, token.end) for token in line.tokens if not token.is_punctuation]


def _add(own: LineEditor, work: Work, places: Sequence[Place], other: Work, targets: Sequence[Place]) -> None:
    if not (places and targets):
        raise InputError("Choose words on both sides.")
    places, targets = checked_places(own, work, places), checked_places(theirs := LineEditor(""), other, targets)
    texts = [
        words_of(each, {place.reference: lines.line(holder, place.reference) for place in each})
        for each, lines, holder in ((places, own, work), (targets, theirs, other))
    ]
    link = Translation(places, texts[0], other.collection.slug, other.code, targets, texts[1])
    line = own.line(work, places[0].reference)
    line.links = [each for each in line.links if each != link] + [link]


def link(line: Line, stamp: str, places: Sequence[Place], other: Work, targets: Sequence[Place], author: User) -> None:
    with changing(line.work.collection, author, "Linked a translation") as own:
        own.line(line.work, line.reference, stamp)
        _add(own, line.work, places, other, targets)


def link_many(work: Work, other: Work, pairs: Sequence[tuple[Place, Place]], author: User | None) -> None:
    run = new_name()
    for some in batches(pairs, 10 * BATCH):
        with changing(work.collection, author, f"Read links to {other}", run) as own:
            for place, target in some:
                _add(own, work, [place], other, [target])


def unlink(line: Line, stamp: str, number: int, author: User) -> None:
    with changing(line.work.collection, author, "Removed a translation link") as own:
        del own.line(line.work, line.reference, stamp).links[number : number + 1]


def memory(collection: Collection, targets: Iterable[Work]) -> list[tuple[str, str, int]]:
    """Give what has been linked to what and how often, of the visible works and these targets."""
    rows = Equivalent.objects.filter(
        line__work__in=collection.whole_works(), target_work__in=list(map(name_of, targets))
    )
    counted = rows.values_list("text", "target_text").annotate(count=Count("pk"))
    return list(counted.order_by("-count", "text", "target_text"))


@lru_cache(4)
def _learned(work: int, other: int, numbering: str) -> dict[str, Floats]:
    """A work's words never change: a new import is another work."""
    first, second = (
        {
            line.reference: [line.record.written(each) for each in words_in(line.record)]
            for line in lines.only("reference", "content")
        }
        for lines in (Line.objects.filter(work=each).order_by("position") for each in (work, other))
    )
    shared = [each for each in first if each in second and len(first[each]) * len(second[each]) < MOST_CELLS]
    parts: dict[int, list[str]] = {}
    for reference, cells in zip(
        shared, accumulate(len(first[each]) * len(second[each]) for each in shared), strict=True
    ):
        parts.setdefault(cells // MOST_CELLS, []).append(reference)
    return {
        reference: matrix
        for part in parts.values()
        for reference, matrix in zip(part, chances([(first[each], second[each]) for each in part]), strict=True)
    }


class ProposedTranslation(NamedTuple):
    targets: list[Place]
    text: str
    share: float
    remembered: int


class Suggester:
    def __init__(self, work: Work, other: Work) -> None:
        self._learned = _learned(work.pk, other.pk, work.collection.numbering)
        self._memory: dict[str, Counter[str]] = {}
        for text, target, count in memory(work.collection, other.collection.whole_works()):
            self._memory.setdefault(fold(text), Counter())[fold(target)] += count

    def suggest(self, line: records.Line, places: Sequence[Place], parallel: records.Line) -> list[ProposedTranslation]:
        """Give the likeliest words of the parallel line for a word or a complex. The memory may know several as one."""
        own, targets = words_in(line), words_in(parallel)
        matrix = self._learned.get(line.reference) if line.reference == parallel.reference else None
        rows = [
            row
            for row, word in enumerate(own)
            if any(word.start <= each.start < word.end for each in places if each.reference == line.reference)
        ]
        learned = matrix[rows].mean(axis=0) if matrix is not None and rows else np.zeros(len(targets))
        taken = {each for link in line.links if link.places != list(places) for each in link.targets}
        learned = learned * [0.3 if each in taken else 1 for each in targets]

        scores: dict[tuple[int, ...], float] = {(place,): float(share) for place, share in enumerate(learned)}
        folded = [fold(parallel.written(each)) for each in targets]
        known = self._memory.get(fold(words_of(places, {line.reference: line})), Counter())
        seen = {}
        for text, count in known.items():
            words = text.split()
            runs = [
                tuple(range(start, start + len(words)))
                for start in range(len(folded))
                if folded[start : start + len(words)] == words
            ]
            weights = np.array([learned[list(run)].sum() + 1e-6 for run in runs])
            for run, weight in zip(runs, weights / (weights.sum() or 1), strict=True):
                scores[run], seen[run] = (
                    scores.get(run, 0) + MEMORY / (1 - MEMORY) * weight * count / (known.total() + 1),
                    count,
                )

        whole = max(sum(scores.values()), 1)
        best = sorted(scores, key=lambda run: -scores[run])[:SUGGESTED]
        return [
            ProposedTranslation(
                chosen := [targets[each] for each in run],
                words_of(chosen, {parallel.reference: parallel}),
                scores[run] / whole,
                seen.get(run, 0),
            )
            for place, run in enumerate(best)
            if scores[run] / whole >= (LEAST_SHARE if place else 1e-12)
        ]


def suggested_links(work: Work, other: Work) -> Iterator[tuple[str, int, str, int, str, str]]:
    """Give the first suggestion for every word. A place counts what stands between spaces, from 0."""
    suggester, parallels = Suggester(work, other), {line.reference: line.record for line in other.lines.all()}
    for line in (each.record for each in work.lines.order_by("position") if each.reference in parallels):
        parallel = parallels[line.reference]
        for word in words_in(line):
            for best in suggester.suggest(line, [word], parallel)[:1]:
                own, theirs = (
                    len(each.text[: place.start + 1].split()) - 1
                    for each, place in ((line, word), (parallel, best.targets[0]))
                )
                yield line.reference, own, line.written(word), theirs, best.text, f"{best.share:.2f}"
