"""What a run will do or has done, by name. The preview, `--dry-run` and the report are all this one value."""

from collections.abc import Callable, Iterator
from typing import Literal

from msgspec import Struct

from lexicon.privacy import MARK
from lexicon.versions.differences import Difference

Outcome = Literal[
    "conflict", "deleted", "stranded", "removed", "withdrawn", "merged", "changed", "moved", "added", "linked",
    "renumbered", "edited", "kept", "unchanged", "left", "restored", "joined", "reassessed", "offered", "ambiguous",
    "unwanted",
]  # fmt: skip
# What needs a person comes first.
OUTCOMES: dict[Outcome, str] = {
    "conflict": "in conflict with what a person has changed",
    "deleted": "marked as deleted in these files, and kept until you decide",
    "stranded": "of people's annotations, links and citations cannot follow their words",
    "ambiguous": "with cards that fit several entries, of which one is to be chosen",
    "offered": "with cards that are offered to their entries",
    "left": "left as they are, having been changed since",
    "restored": "put back",
    "removed": "removed",
    "joined": "joined to the entry before",
    "withdrawn": f"made drafts, since these files mark parts {MARK} that a person has edited",
    "merged": "changed, and merged with a person's edits",
    "changed": "changed",
    "moved": "moved to another reference",
    "added": "added",
    "linked": "linked to another volume",
    "renumbered": "only given another id, page or scan",
    "reassessed": "read as before, with another confidence",
    "unwanted": "left without an entry, since a person has deleted theirs",
    "edited": "left as a person has edited them",
    "kept": "not in these files, and kept",
    "unchanged": "unchanged",
}
_TOUCHING: tuple[Outcome, ...] = ("conflict", "removed", "joined", "withdrawn", "merged", "changed", "moved")
# A run that changes or removes more than this share of what is stored asks first in the browser.
LARGE_SHARE = 1 / 5
# Of each outcome, a page has so many names, and the differences of so many. A command's report has fewer names.
MOST_NAMED, MOST_DETAILED, NAMED_IN_REPORT = 2000, 50, 20

# It is called only for the steps whose differences are shown.
Lines = Callable[[], list[Difference]]


class Step(Struct, array_like=True):
    """What becomes of one entry, line or card. In a conflict, the old text is the person's."""

    name: str
    lines: list[Difference] = []
    # Its word before, if that changes.
    was: str = ""
    # Beside a conflict, what is changed all the same.
    applied: list[Difference] = []

    @property
    def title(self) -> str:
        return f"{self.name} (was {self.was})" if self.was else self.name

    def __str__(self) -> str:
        return "; ".join([self.name, *(f"{line.place}: {line.old}".removesuffix(": ") for line in self.lines)])


class Plan(Struct):
    """`stored` counts what was there before. A plan that `is_whole` names everything, but for what is unchanged."""

    stored: int = 0
    is_whole: bool = False
    counts: dict[Outcome, int] = {}
    steps: dict[Outcome, list[Step]] = {}

    def add(self, outcome: Outcome, name: str, lines: Lines = list, was: str = "", applied: Lines = list) -> None:
        self.counts[outcome] = self.counts.get(outcome, 0) + 1
        steps = self.steps.setdefault(outcome, [])
        is_whole = self.is_whole or outcome == "stranded"
        if outcome != "unchanged" and (is_whole or len(steps) < MOST_NAMED):
            is_detailed = is_whole or len(steps) < MOST_DETAILED
            steps.append(Step(name, lines(), was, applied()) if is_detailed else Step(name, [], was))

    def take_back(self, outcome: Outcome, name: str) -> None:
        self.counts[outcome] -= 1
        if step := next((each for each in self.steps[outcome] if each.name == name), None):
            self.steps[outcome].remove(step)

    @property
    def touched(self) -> int:
        """Count what is stored and is changed or removed."""
        return sum(self.counts.get(outcome, 0) for outcome in _TOUCHING)

    @property
    def is_large(self) -> bool:
        return self.touched > self.stored * LARGE_SHARE

    def confirm(self, accepted: int | None) -> None:
        """`accepted` is how much a person has agreed to have changed, if there is one to ask.

        A run that would part people's work from its words asks too.
        """
        if accepted is not None and (self.is_large or "stranded" in self.counts) and self.touched > accepted:
            raise Unconfirmed(self)

    def groups(self) -> list[tuple[Outcome, int, str, list[Step]]]:
        return [
            (outcome, count, words, self.steps[outcome])
            for outcome, words in OUTCOMES.items()
            if (count := self.counts.get(outcome))
        ]

    def in_words(self) -> str:
        return ("; ".join(f"{count:,} {words}" for _, count, words, _ in self.groups()) or "none") + "."

    def by_name(self) -> str:
        """Name the first of each outcome, for the report of a command. A first import needs no names."""
        lines = []
        for outcome, count, words, steps in self.groups() if self.stored else ():
            more = f", and {count - NAMED_IN_REPORT:,} more" if count > NAMED_IN_REPORT else ""
            if outcome == "stranded":
                lines += [f"\n  {words}:", *(f"\n    {each}" for each in steps)]
            elif steps:
                lines.append(f"\n  {words}: {', '.join(step.title for step in steps[:NAMED_IN_REPORT])}{more}")
        return "".join(lines)

    def rows(self) -> Iterator[tuple[str, str, str, str]]:
        """Give name, place, old and new. Where nothing is simply changed, the place begins with what happens."""
        for outcome, _, _, steps in self.groups():
            label = _LABELS.get(outcome, outcome)
            for step in steps:
                for line in step.lines or [Difference("", [])]:
                    place = ": ".join(filter(None, [label, line.place])) or outcome
                    yield step.name, place, line.old, line.new
                yield from ((step.name, line.place, line.old, line.new) for line in step.applied)


_LABELS: dict[Outcome, str] = {
    "changed": "",
    "merged": "",
    "conflict": "in conflict",
    "deleted": "marked as deleted",
    "stranded": "cannot follow",
    "edited": "left alone, edited",
    "kept": "left alone, not in the files",
    "ambiguous": "fits several entries",
    "unwanted": "left alone, its entry was deleted",
}


class Unconfirmed(Exception):
    """The run is large, and has changed nothing until a person has seen its plan."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
