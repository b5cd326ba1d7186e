"""The tree of an entry that is being assembled: which subentry and which sense are open."""

from itertools import count

from language.text.words import number_of
from lexicon.records import Entry, RelatedForm, Sense


class Outline:
    def __init__(self) -> None:
        self.root = self.entry = Entry()
        self.last_related: RelatedForm | None = None
        self._open: list[Sense] = []
        self._open_in_root: list[Sense] = []
        self._ids = count(1)

    @property
    def sense(self) -> Sense | None:
        return self._open[-1] if self._open else None

    def number_sense(self, number: str) -> None:
        """A number of a kind already open (1, a, I) goes back to that level, and one of a new kind goes deeper."""
        if self.entry.senses and not self._continues_here(number):
            self.close_subentry()

        kind, open_kinds = _kind_of(number), [_kind_of(sense.number) for sense in self._open]
        depth = open_kinds.index(kind) if kind in open_kinds else sum(map(bool, open_kinds))
        self._add_sense(depth).number = number

    def _continues_here(self, number: str) -> bool:
        """In a subentry, a number belongs to the main entry unless it follows the subentry's own last one."""
        previous = [sense.number for sense in self._open if _kind_of(sense.number) == _kind_of(number)]
        if not previous:
            return False
        value, last = number_of(number), number_of(previous[0])
        return value == last + 1 if value and last else number > previous[0]

    def sense_for_meaning(self) -> Sense:
        """Give the open sense if it still waits for its meaning, else a new one."""
        sense = self.sense
        if sense and not (sense.definitions or sense.equivalents or sense.citations):
            return sense
        # Within a numbered sense, a further meaning with no number is a shade of it.
        return self._add_sense(sum(bool(sense.number) for sense in self._open))

    def _add_sense(self, depth: int) -> Sense:
        sense = Sense(id=str(next(self._ids)))
        (self._open[depth - 1] if depth else self.entry).senses.append(sense)
        self._open[depth:] = [sense]
        return sense

    def open_subentry(self, kind: str) -> Entry:
        self.close_subentry()
        under = self.sense.id if self.sense and self._open[0].number else ""
        self.entry = Entry(kind=kind, under=under)
        self.root.subentries.append(self.entry)
        self._open_in_root, self._open = self._open, []
        return self.entry

    def close_subentry(self) -> None:
        if self.entry is not self.root:
            self.entry, self._open = self.root, self._open_in_root

    def relate(self, related: RelatedForm) -> None:
        """A reference belongs to a subentry or a numbered sense only where it stands in place of the meaning."""
        if self.entry.senses or self.entry.grammar:
            self.close_subentry()
        if self.sense and self.sense.number and not self.sense.definitions:
            related.sense = self.sense.id
        self.entry.related.append(related)
        self.last_related = related


def _kind_of(number: str) -> str:
    if not number:
        return ""
    if number[0].isdigit():
        return "arabic"
    return "roman" if number_of(number) else "capital" if number.isupper() else "letter"
