"""How a book numbers its senses, and where its subentries stand."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import cast

from importers.paper.conventions.votes import ATTACHED, EXAMPLE, weight_of
from importers.paper.labels.fields import Field, before
from importers.profiles.conventions import Conventions, Series
from importers.profiles.numbering import USUAL_ORDER, Number, numbers_of

# Of the series that are counted, and of the subentries. Less than this is the labeller's errors, or the printer's.
SOMETIMES, OFTEN = 0.1, 0.25
# A series that goes on counting after another has come between is surely the outer one.
COUNTS_ON = 3


class SenseHabits:
    def __init__(self) -> None:
        self._votes: Counter[str] = Counter()
        self._seen: set[str] = set()
        # By the outer series and the inner one.
        self._within: Counter[tuple[str, str]] = Counter()

    def count(self, fields: Sequence[Field], attached: Mapping[int, int], is_example: bool) -> None:
        weight = weight_of(is_example)
        numbered = [field for field in fields if field.label == "sense-number"]
        numbers = dict(
            zip((field.start for field in numbered), numbers_of(each.text for each in numbered), strict=True)
        )
        self._count_numbers([number for number in numbers.values() if number.series], weight)
        for start, owner in attached.items():
            if start in numbers and owner in numbers:
                self._within[numbers[owner].series, numbers[start].series] += ATTACHED

        for place, field in enumerate(fields):
            if field.label == "subentry":
                self._votes["subentries"] += weight
                if before(fields, place, "grammar", "usage", "note").label == "sense-number":
                    self._votes["subentries as senses"] += weight

    def _count_numbers(self, numbers: Sequence[Number], weight: int) -> None:
        latest: dict[str, int] = {}
        for place, number in enumerate(numbers):
            if number.series not in latest:
                self._votes["series"] += weight
                self._votes["series from 2"] += weight if number.value == 2 else 0
            elif number.follows(numbers[latest[number.series]]):
                for inner in {each.series for each in numbers[latest[number.series] + 1 : place]}:
                    self._within[number.series, inner] += COUNTS_ON * weight
            latest[number.series] = place
        self._seen.update(latest)
        for first, second in pairwise(numbers):
            if second.value == 1 and first.series != second.series:
                self._within[first.series, second.series] += weight

    def conventions(self) -> Conventions:
        votes = self._votes
        conventions = Conventions()
        if self._seen:
            conventions.sense_numbers = self._order()
            fewest = min(OFTEN * votes["series"], max(SOMETIMES * votes["series"], EXAMPLE))
            conventions.first_number = "left out" if votes["series from 2"] > fewest else "printed"
        if votes["subentries"]:
            as_senses = votes["subentries as senses"] > OFTEN * votes["subentries"]
            conventions.subentries = "within senses" if as_senses else "own senses"
        return conventions

    def _order(self) -> list[Series]:
        """Take next the series that is least often within the others, and among equals the usual outer one."""
        waiting, order = [series for series in USUAL_ORDER if series in self._seen], []

        def objections(series: str) -> int:
            return sum(max(self._within[other, series] - self._within[series, other] - 1, 0) for other in waiting)

        while waiting:
            order.append(min(waiting, key=objections))
            waiting.remove(order[-1])
        return cast(list[Series], order)
