"""The text that cards were copied from: a passage for each location, with its conflicts and gaps."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, groupby, pairwise
from typing import NamedTuple

from language.errors import InputError
from lexicon.reconstruction.overlaps import (
    LEAST_GAIN,
    Context,
    Pairs,
    Stretch,
    aligned,
    context_of,
    key_of,
    stretches_of,
)
from lexicon.records import Record

GAP = "[…]"
# Where fewer lines than this overlap with the next, contexts end with their lines, and a short overlap is chance.
LEAST_SHARE_RUNNING_ON = 0.25
SURE_GAIN = 4
LEAST_SHARE_WITH_CARDS = 0.97
# Joining takes time with the square of their number.
MOST_CARDS_AT_A_PLACE = 1000


class Excerpt(NamedTuple):
    """What a card says of the text. `card` is its key, and `place` that of its location."""

    card: str
    place: str
    location: str
    form: str
    context: str


class Column(Record):
    """A word of the text, and what the cards have there, by their keys. `text` is empty if most cards lack it.

    `own` are the cards that are for this word. A column is `outside` if it belongs to the line before or after.
    """

    text: str
    words: dict[str, str] = {}
    own: list[str] = []
    outside: bool = False
    # It has no card of its own, where nearly every word has.
    is_stray: bool = False

    @property
    def is_disputed(self) -> bool:
        return not self.outside and any(word != self.text for word in self.words.values())


class Passage(NamedTuple):
    place: str
    location: str
    columns: list[Column]

    @property
    def text(self) -> str:
        return " ".join(column.text for column in self.columns if column.text and not column.outside)

    @property
    def problems(self) -> Iterator[str]:
        for column in self.columns:
            if column.is_disputed and len(column.words) == 1:
                yield f"only one card has “{''.join(column.words.values())}”"
            elif column.is_disputed:
                readings = Counter(column.words.values()).most_common()
                yield "the cards have " + ", ".join(
                    f"{f'“{word}”' if word else 'nothing'} ({count})" for word, count in readings
                )
            elif column.is_stray:
                yield f"“{column.text}” has no card of its own"
            elif column.text == GAP and not column.words:
                yield "the contexts do not meet"


class _Part:
    """A stretch of one line, with the vote taken on each word."""

    def __init__(self, stretch: Stretch, cards: list[Excerpt], contexts: list[Context]) -> None:
        places: dict[int, dict[int, int]] = {}
        for place, votes in enumerate(stretch):
            for number, word in votes:
                places.setdefault(number, {})[word] = place

        self.columns = [Column("") for _ in stretch]
        for number, own in places.items():
            for column in self.columns[min(own.values()) : max(own.values())]:
                column.words[cards[number].card] = ""
            for word, place in own.items():
                self.columns[place].words[cards[number].card] = contexts[number].words[word]
        # Where the word of each card may be.
        self.choices = {
            cards[each].card: [own[at] for at in contexts[each].keyword_places] for each, own in places.items()
        }
        self._vote(Counter(key_of(card.form) for card in cards))
        self.place_keywords()

    def _vote(self, forms: Counter[str]) -> None:
        """In a tie, a word wins if it has a card of its own that no other word of the line accounts for."""
        counts = [Counter(column.words.values()).most_common(2) for column in self.columns]
        forms -= Counter(key_of(each[0][0]) for each in counts if len(each) == 1 or each[0][1] > each[1][1])
        for column, each in zip(self.columns, counts, strict=True):
            column.text = max(each, key=lambda pair: (pair[1], key_of(pair[0]) in forms, not pair[0]))[0]

    def place_keywords(self, start: int | None = None) -> None:
        """A card whose context has its word twice gets a place that no other has: from `start` on, or near the rest."""
        from scipy.optimize import linear_sum_assignment

        chosen = {card: places[0] for card, places in self.choices.items() if places}
        if unsure := {card: places for card, places in self.choices.items() if len(places) > 1}:
            taken = {place for card, place in chosen.items() if card not in unsure}
            free, far = sorted(set().union(*unsure.values())), len(self.columns) * len(self.choices)
            aim = (min(taken or free) + max(taken or free)) / 2 if start is None else start
            taken |= {place for place in free if place < (start or 0) or not self.columns[place].text}
            costs = [
                [abs(at - aim) + far * (at in taken) + 2 * far * (at not in own) for at in free]
                for own in unsure.values()
            ]
            for row, column in zip(*linear_sum_assignment(costs), strict=True):
                if free[column] in unsure[card := list(unsure)[row]]:
                    chosen[card] = free[column]
        for column in self.columns:
            column.own.clear()
        for card, place in chosen.items():
            self.columns[place].own.append(card)

    @property
    def start(self) -> int:
        return next((place for place, column in enumerate(self.columns) if column.own), len(self.columns))

    @property
    def latest_start(self) -> int:
        return min((max(places) for places in self.choices.values() if places), default=len(self.columns))

    @property
    def end(self) -> int:
        return max((place + 1 for place, column in enumerate(self.columns) if column.own), default=0)


def passages_of(excerpts: Iterable[Excerpt]) -> list[Passage]:
    """The excerpts come in the order of their places."""
    lines = [list(cards) for _, cards in groupby(excerpts, lambda excerpt: excerpt.place)]
    parts = [
        _parts_of(cards, [*chain(*lines[max(at - 1, 0) : at], *lines[at + 1 : at + 2])])
        for at, cards in enumerate(lines)
    ]
    overlapping = sum(_meeting(before, after)[0] >= LEAST_GAIN for before, after in pairwise(parts))
    least_gain = 1 if overlapping >= LEAST_SHARE_RUNNING_ON * (len(parts) - 1) else SURE_GAIN
    for before, after in pairwise(parts):
        _join(before, after, least_gain)

    passages = []
    for cards, own in zip(lines, parts, strict=True):
        location = Counter(card.location for card in cards).most_common(1)[0][0]
        columns = [column for part in own for column in (Column(GAP), *part.columns)][1:]
        passages.append(Passage(cards[0].place, location, columns))
    _drop_strays([column for each in passages for column in each.columns if column.text and not column.outside])
    return passages


def _parts_of(cards: list[Excerpt], neighbours: list[Excerpt]) -> list[_Part]:
    """Where a line's own cards do not meet, those of the lines beside it may bridge the gap."""
    if len(cards) > MOST_CARDS_AT_A_PLACE:
        raise InputError(
            f'{len(cards):,} cards have the location "{cards[0].location}", and the limit is '
            f"{MOST_CARDS_AT_A_PLACE:,}. Give a line in each location."
        )
    contexts = [context_of(card.form, card.context) for card in cards]
    stretches = stretches_of(contexts)
    if len(stretches) > 1:
        keys = [{contexts[each].keys[word] for column in stretch for each, word in column} for stretch in stretches]
        others = [(card, context_of(card.form, card.context)._replace(keyword_places=[])) for card in neighbours]
        bridges = [each for each in others if sum(not own.isdisjoint(each[1].keys) for own in keys) > 1]
        wider = contexts + [context for _, context in bridges]
        bridged = [stretch for stretch in stretches_of(wider) if min(map(min, stretch)).context < len(cards)]
        if len(bridged) < len(stretches):
            cards, contexts, stretches = cards + [card._replace(form="") for card, _ in bridges], wider, bridged
    return [_Part(stretch, cards, contexts) for stretch in stretches]


def _drop_strays(columns: list[Column]) -> None:
    """Where nearly every word has a card of its own, a word that has none, and that only one card has, is miscopied."""
    if sum(bool(column.own) for column in columns) >= LEAST_SHARE_WITH_CARDS * len(columns):
        for column in columns:
            column.is_stray = not column.own and bool(column.words)
            if not column.own and len(column.words) == 1:
                column.text = ""


def _meeting(befores: list[_Part], afters: list[_Part]) -> tuple[float, Pairs, _Part, _Part]:
    """Find where a line's contexts run on into the next line's."""
    overlaps = [(*_overlap(before, after), before, after) for before in befores[::-1] for after in afters]
    return max(overlaps, key=lambda overlap: overlap[0])


def _overlap(before: _Part, after: _Part) -> tuple[float, Pairs]:
    """The words of one line's cards all come before those of the next, which limits how far the two can overlap."""
    longest = len(before.columns) - before.end + after.latest_start
    ends = [place for place, column in enumerate(before.columns) if column.text][::-1][:longest][::-1]
    starts = [place for place, column in enumerate(after.columns) if column.text][:longest]
    gain, pairs = aligned(
        [key_of(before.columns[at].text) for at in ends], [key_of(after.columns[at].text) for at in starts]
    )
    return gain, [(ends[first], starts[second]) for first, second in pairs]


def _join(befores: list[_Part], afters: list[_Part], least_gain: float) -> None:
    """The words between the last card of a line and the first of the next are given to the earlier line."""
    gain, pairs, before, after = _meeting(befores, afters)
    if gain < least_gain:
        return
    befores.sort(key=lambda part: part is before)
    afters.sort(key=lambda part: part is not after)
    after.place_keywords(max((theirs + 1 for ours, theirs in pairs if ours < before.end), default=0))

    first = after.start
    end, start = max(((ours + 1, theirs + 1) for ours, theirs in pairs if theirs < first), default=pairs[0])
    for column in (*before.columns[max(end, before.end) :], *after.columns[: min(start, first)]):
        column.outside = True
