"""The tree of an entry that is being assembled: which subentry and which senses are open."""

from itertools import count
from typing import NamedTuple

from importers.profiles.conventions import Conventions
from importers.profiles.numbering import USUAL_ORDER, Number
from lexicon.doubts import SENSE_NUMBERS
from lexicon.records import DEEPEST, Entry, Flag, RelatedForm, Sense


class _Open(NamedTuple):
    sense: Sense
    number: Number | None = None


class Outline:
    def __init__(self, conventions: Conventions) -> None:
        self.root = self.entry = Entry()
        self.last_related: RelatedForm | None = None
        self.doubts: list[Flag] = []
        self._conventions = conventions
        self._order = [*(conventions.sense_numbers or ()), *USUAL_ORDER, ""]
        self._owner = self.root  # of the open senses. A subentry that stands within a sense has none of its own.
        self._open: list[_Open] = []
        self._open_in_root: list[_Open] = []
        self._paths: dict[str, list[_Open]] = {}
        self._ids = count(1)

    @property
    def sense(self) -> Sense | None:
        return self._open[-1].sense if self._open else None

    def number_sense(self, number: Number) -> Sense:
        """A number closes the senses of its own series, and of those that the book puts within it."""
        if self._owner is self.root or (self.entry.senses and not self._continues_here(number)):
            self.close_subentry()

        rank = self._order.index(number.series)
        outer = [place for place, each in enumerate(self._open) if each.number and self._rank(each.number) < rank]
        depth = outer[-1] + 1 if outer else 0
        earlier = self._latest_of(number.series)
        if earlier and number.value == 1:
            depth = self._restart(number, depth)
        elif earlier and number.value and not number.follows(earlier):
            self._doubt(f"sense {number.text} follows sense {earlier.text}.")
        elif not earlier and number.value > 1:
            self._without_first(number, depth)
        elif earlier:
            depth = [each.number for each in self._open].index(earlier)
        return self._add_sense(depth, number)

    def number_sense_under(self, number: Number, parent: Sense | None) -> Sense:
        """Put the sense where a person has said: under another, or else at the top."""
        if parent and len(self._paths[parent.id]) < DEEPEST - 1:
            self._open = self._paths[parent.id].copy()
            return self._add_sense(len(self._open), number)
        self.close_subentry()
        return self._add_sense(0, number)

    def _rank(self, number: Number) -> int:
        return self._order.index(number.series)

    def _latest_of(self, series: str) -> Number | None:
        return next((each.number for each in self._open if each.number and each.number.series == series), None)

    def _continues_here(self, number: Number) -> bool:
        """In a subentry, a number is the main entry's unless it follows the subentry's own last one, or is a first."""
        if earlier := self._latest_of(number.series):
            return number.follows(earlier)
        return number.value == 1 and any(
            each.number and self._rank(each.number) < self._rank(number) for each in self._open
        )

    def _restart(self, number: Number, depth: int) -> int:
        """Counting begins anew under a heading, such as another part of speech. Give the depth for the number."""
        heading = self._open[-1]
        if heading.number:
            self._doubt(f"the senses are counted from {number.text} again, under no heading.")
            return depth
        self._open[-2].sense.senses.pop()
        self._siblings(depth).append(heading.sense)
        self._open[depth:] = [heading]
        return depth + 1

    def _without_first(self, number: Number, depth: int) -> None:
        """The senses of inner series before a second one are within a first, whose number is not printed."""
        if number.value > 2 or self._conventions.first_number != "left out":
            self._doubt(f"sense {number.text} has no sense before it in its series.")
        siblings = self._siblings(depth)
        if any(sense.number for sense in siblings):
            first = Sense(id=str(next(self._ids))) if siblings[0].number else siblings.pop(0)
            first.senses += siblings
            siblings[:] = [first]

    def doubt_lone_number(self) -> None:
        """A first with no second is more likely a homonym's number, or the second was missed."""
        numbers = [number for path in self._paths.values() if (number := path[-1].number)]
        if len(numbers) == 1 and numbers[0].value == 1:
            self._doubt(f"sense {numbers[0].text} is the only one with a number.")

    def _doubt(self, message: str) -> None:
        self.doubts.append(Flag(SENSE_NUMBERS, message))

    def sense_for_meaning(self) -> Sense:
        """Give the open sense if it still waits for its meaning, else a new one."""
        sense = self.sense
        if sense and not (sense.definitions or sense.equivalents or sense.citations):
            return sense
        # Within a numbered sense, a further meaning with no number is a shade of it.
        return self._add_sense(max((place + 1 for place, each in enumerate(self._open) if each.number), default=0))

    def _siblings(self, depth: int) -> list[Sense]:
        return (self._open[depth - 1].sense if depth else self._owner).senses

    def _add_sense(self, depth: int, number: Number | None = None) -> Sense:
        sense = Sense(id=str(next(self._ids)), number=number.text if number else "")
        self._siblings(depth).append(sense)
        self._open[depth:] = [_Open(sense, number)]
        self._paths[sense.id] = self._open.copy()
        return sense

    def open_subentry(self, kind: str, within_senses: bool) -> Entry:
        """One that is `within_senses` has its forms and grammar, and its meaning is a sense of the main entry."""
        self.close_subentry()
        if within_senses:
            under = self.sense_for_meaning().id
        else:
            under = self.sense.id if self.sense and any(each.number for each in self._open) else ""
        self.entry = Entry(kind=kind, under=under)
        self.root.subentries.append(self.entry)
        if not within_senses:
            self._owner, self._open_in_root, self._open = self.entry, self._open, []
        return self.entry

    def leave_head(self) -> None:
        """What follows the meaning of a subentry within the senses is the main entry's."""
        self.entry = self._owner

    def close_subentry(self) -> None:
        if self._owner is not self.root:
            self._open = self._open_in_root
        self.entry = self._owner = self.root

    def relate(self, related: RelatedForm, sense_goes_on: bool) -> None:
        """A reference is a subentry's or a numbered sense's where it stands in place of the meaning, or amid it."""
        if (self.entry.senses or self.entry.grammar) and not sense_goes_on:
            self.close_subentry()
        if self.sense and self.sense.number and (sense_goes_on or not self.sense.definitions):
            related.sense = self.sense.id
        self.entry.related.append(related)
        self.last_related = related
