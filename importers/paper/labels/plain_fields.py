"""Fields that are plain to see, though the examples have few or none: they are cut out of a model's meanings."""

from collections.abc import Sequence
from typing import get_args

import regex
from msgspec.structs import replace

from importers.paper.labels.counting import counted_numbers
from importers.paper.labels.fields import MEANINGS
from importers.paper.labels.rules import RuleLabeller
from lexicon.records import Label, Printed, Span

_LABELS = ("", *get_args(Label))
_WORDED = regex.compile(r"[^\s\w.,;:]*\w(?:.*[^\s,;:—–-])?")
_NAMED = regex.compile(r"\s\p{Lu}")
_JOINING = regex.compile(r"\p{Ll}+ \S")


class PlainFields:
    """Each kind counts only if no example has it otherwise."""

    def __init__(self, examples: Sequence[Printed], rules: RuleLabeller, numbers_count_up: bool) -> None:
        self._rules, self._numbers_count_up = rules, numbers_count_up
        labels = {label for example in examples for _, _, label in example.label}
        self._from_rules = {"grammar", "reference"} - (labels & {"reference"})
        for example in examples:
            for run in self._by_rules(example):
                if not any(start <= run[0][1] - 2 < end and name == run[0][2] for start, end, name in example.label):
                    self._from_rules.discard(run[0][2])

    def added_to(self, entry: Printed) -> Printed:
        runs = [[span] for span in counted_numbers(entry.text)] if self._numbers_count_up else []
        for run in [*runs, *(run for run in self._by_rules(entry) if run[0][2] in self._from_rules)]:
            entry = _cut_out(entry, run)
        return entry

    def _by_rules(self, entry: Printed) -> list[list[Span]]:
        """Give the `and adj.` of `n. and adj.`, and each list of references that closes a paragraph or a sense."""
        text, spans = entry.text, self._rules.label(entry.text, entry.style) if self._from_rules else []
        runs: list[list[Span]] = []
        listed: list[Span] = []
        for span, following in zip(spans, [*spans[1:], (len(text), 0, "")], strict=False):
            if span[2] == "grammar" and _JOINING.match(text, span[0], span[1]):
                runs.append([span])
            listed = [*listed, span] if span[2] == "reference" else []
            ends_paragraph = any(0 <= offset - span[1] < 3 for offset in entry.paragraphs)
            closes = ends_paragraph or following[2] in ("", "sense-number")
            if listed and closes and _NAMED.search(text, *listed[0][:2]):
                runs.append(listed)
                listed = []
        return runs


def _cut_out(entry: Printed, run: list[Span]) -> Printed:
    start, end = run[0][0], run[-1][1]
    around = [span for span in entry.label if span[0] < end and start < span[1]]
    # A model takes a name for a spelling or a source.
    giving_way = (*MEANINGS, "grammar", *(("variant", "source") if run[0][2] == "reference" else ()))
    if not all(name in giving_way for _, _, name in around):
        return entry
    rests = [part for first, last, name in around for part in ((first, start, name), (end, last, name))]
    kept = [span for span in entry.label if span not in around]
    spans = sorted([*kept, *run, *filter(None, (_trimmed(entry.text, rest) for rest in rests))])
    doubts = [span for span in entry.doubts if not (start <= span[0] and span[1] <= end and span[2] in _LABELS)]
    return replace(entry, label=spans, doubts=doubts)


def _trimmed(text: str, span: Span) -> Span | None:
    words = _WORDED.search(text, span[0], span[1]) if span[0] < span[1] else None
    return (*words.span(), span[2]) if words else None
