"""What a word probably is: by what people and sources chose before, by the tagger, and by the rendering rules."""

from collections import Counter
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from corpus.annotating.rendering import renderings
from corpus.query.running import run_query
from corpus.query.subcorpus import Subcorpus
from corpus.query.syntax import quoted
from corpus.records import PERSON, SOURCE, Line, Reading, Token
from corpus.results.concordance import located
from corpus.storage.storing import linked_dictionaries
from corpus.storage.trained import tagger_of
from corpus.words.analyses import FlatAnalysis, analyses_of
from corpus.words.tagging import tagged
from lexicon.models import Dictionary

MOST = 9
# Of the earlier choices, so many are looked at.
SAMPLE = 150
# The votes that each has. A choice made after the same word, or before the same, counts twice more for each.
VOTES = {PERSON: 2.0, SOURCE: 1.0, "program": 1.5, "rules": 0.5}

Analyses = tuple[FlatAnalysis, ...]


class Suggestion(NamedTuple):
    rows: Analyses
    share: float
    why: str


def suggestions(line: Line, token: Token, subcorpus: Subcorpus) -> list[Suggestion]:
    written, votes, reasons = line.written(token), Counter[Analyses](), dict[Analyses, Counter[str]]()

    def vote(rows: Analyses, weight: float, why: str) -> None:
        rows = tuple(replace(row, form=written) if row.form.casefold() == written.casefold() else row for row in rows)
        if rows != (FlatAnalysis(written),):
            votes[rows] += weight  # type: ignore[assignment]  # a Counter of floats
            reasons.setdefault(rows, Counter())[why] += 1

    for rows, weight in _earlier(written, _neighbours(line, token), subcorpus):
        vote(rows, weight, "chosen before")
    for reading in _by_programs(line, token, subcorpus):
        for rows in _each_lemma(reading):
            why = "dictionaries" if reading.confidence is None else "tagger"
            vote(rows, VOTES["program"] * (reading.confidence or 1) / len(_each_lemma(reading)), why)

    made = [words for words in renderings(written, subcorpus.collection.renderings) if words != [written]]
    readings = [_rendered(words, subcorpus) for words in made]
    for rows in readings:
        vote(rows, VOTES["rules"], "rules")
    if readings[1:]:
        together = tuple(replace(row, reading=number) for number, rows in enumerate(readings, 1) for row in rows)
        vote(together, VOTES["rules"] / 2, "rules")

    def told(why: Counter[str]) -> str:
        return ", ".join(name + (f" ({count}×)" if name == "chosen before" else "") for name, count in why.items())

    return [Suggestion(rows, own / (votes.total() or 1), told(reasons[rows])) for rows, own in votes.most_common(MOST)]


def _neighbours(line: Line, token: Token) -> list[str]:
    before, after = line.text[: token.start].rsplit(None, 1), line.text[token.end :].split(None, 1)
    return ["".join(before[-1:]).casefold(), "".join(after[:1]).casefold()]


def _earlier(written: str, neighbours: list[str], subcorpus: Subcorpus) -> list[tuple[Analyses, float]]:
    """People's choices are sampled apart from the sources', which would drown them."""
    found = []
    for origin in (PERSON, SOURCE):
        hits = run_query(
            f'[written={quoted(written)}%c & origin="{origin}" & (lemma!="" | origin="person")]', subcorpus
        )
        sample = hits.only(np.arange(0, len(hits.starts), len(hits.starts) // SAMPLE + 1))
        for record, token in {
            id(each.first.token): (each.lines[0].record, each.first.token) for each in located(sample, subcorpus)
        }.values():
            alike = sum(
                bool(own) and own == other for own, other in zip(neighbours, _neighbours(record, token), strict=False)
            )
            found.append((analyses_of(token.alternatives), VOTES[origin] * (1 + 2 * alike)))
    return found


def _by_programs(line: Line, token: Token, subcorpus: Subcorpus) -> list[Reading]:
    stored, collection = [each for each in token.readings if each.origin not in (PERSON, SOURCE)], subcorpus.collection
    if stored or not collection.tagger:
        return stored
    [tokens] = tagged([line], tagger_of(collection, linked_dictionaries(collection, Dictionary.objects.all())))
    return next((each.readings for each in tokens if each.start == token.start), [])


def _each_lemma(reading: Reading) -> list[Analyses]:
    rows = analyses_of([reading])
    return [(row,) for row in rows] if len(reading.words) == 1 else [rows]


def _rendered(words: list[str], subcorpus: Subcorpus) -> Analyses:
    """Each rendered form gets the analysis that it has most often had."""
    rows = []
    for place, word in enumerate(words, 1):
        earlier = Counter(own[0] for own, _ in _earlier(word, [], subcorpus) if len(own) == 1)
        rows.append(replace(max(earlier, key=earlier.__getitem__, default=FlatAnalysis(word)), form=word, word=place))
    return tuple(rows)
