"""Which quotation each source belongs to. Where two readings fit, it belongs to none, and a person is asked."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from importers.paper.assembly.doubts import shortened
from importers.paper.labels.fields import Field, citing_runs
from importers.profiles.conventions import Conventions
from lexicon.doubts import NO_SOURCE, UNCLEAR_SOURCE
from lexicon.records import Flag

# So many words with no label between a quotation and a source may be another quotation.
LONGEST_GAP = 6


class Attribution(NamedTuple):
    """`owners` gives for the start of a source that of the field to which it belongs."""

    owners: dict[int, int]
    doubts: list[Flag]


def attribution_of(fields: Sequence[Field], conventions: Conventions, attached: Mapping[int, int]) -> Attribution:
    """What a person has `attached` stays so."""
    sources = (field.start for field in fields if field.label == "source")
    owners = {start: attached[start] for start in sources if start in attached}
    is_before = conventions.source_side == "before"
    # A quotation that is given a source on the other side has none on the usual one.
    settled = {*owners, *(owner for start, owner in owners.items() if (start < owner) != is_before)}
    doubts = []
    for whole in citing_runs(fields):
        run = whole[::-1] if is_before else whole
        if _is_the_other_way_round(run) and settled.isdisjoint(field.start for field in run):
            message = f'"{shortened(run[0].text)}" stands on the wrong side of its quotation, so no source is attached.'
            doubts.append(Flag(UNCLEAR_SOURCE, message))
            continue

        owners |= _pairs(run, conventions, settled)
        if conventions.quotations == "with source":
            cited = set(owners.values())
            lacking = (field for field in whole if field.label == "example" and field.start not in cited)
            doubts += [Flag(NO_SOURCE, f'the quotation "{shortened(field.text)}" has no source.') for field in lacking]
    return Attribution(owners, doubts)


def _is_the_other_way_round(run: Sequence[Field]) -> bool:
    """`run` is in the order in which a quotation comes before its source."""
    takes_turns = all(first.label != second.label for first, second in pairwise(run))
    return takes_turns and (run[0].label, run[-1].label) == ("source", "example")


def _pairs(run: Sequence[Field], conventions: Conventions, settled: set[int]) -> dict[int, int]:
    owners: dict[int, int] = {}
    for first, second in pairwise(run):
        if second.label != "source" or second.start in settled or first.start in settled:
            continue
        between = max(first, second, key=lambda field: field.start).loose
        if first.label == "example" and len(between.split()) < LONGEST_GAP:
            owners[second.start] = first.start
        elif first.start in owners and conventions.further_source == "quotation" and not between:
            owners[second.start] = owners[first.start]
    return owners
