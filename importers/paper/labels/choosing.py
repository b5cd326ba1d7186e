"""Which entries a person should correct: those that show the most of what the book has and the examples lack."""

from collections import Counter
from collections.abc import Sequence
from heapq import heapify, heappop, heappush
from itertools import islice, pairwise
from math import log

import regex

from language.errors import InputError
from language.text.words import WORD_OR_NUMBER, shape_of
from lexicon.records import Book, Printed

# So many entries, spread over the book, are chosen among.
CANDIDATES = 2_000
# A trait is worth this much less for each example that has it.
FADING = 0.4
# An entry's worth is divided by this power of its length and a short entry's, since a long one takes long to correct.
LENGTH_POWER, SHORT_ENTRY = 0.5, 150
# An entry of more characters fills several screens, and waits until no shorter one is left.
LONG_ENTRY = 4_000
# Even an entry that a model is sure of may teach it something.
LEAST_DOUBT = 0.3

_PIECES = regex.compile(f"({WORD_OR_NUMBER.pattern})")


def choose_examples(entries: Sequence[Printed], examples: Sequence[Printed], count: int) -> list[int]:
    """Give the places of the `entries` to correct next, in order. It is a greedy cover of the book's common traits."""
    taught = {example.text for example in examples}
    traits = [_traits_of(entry) for entry in entries]
    frequency = Counter(trait for own in traits for trait in own)
    shown = Counter(trait for example in examples for trait in _traits_of(example))

    def worth(place: int) -> float:
        entry = entries[place]
        if len(entry.text) > LONG_ENTRY:
            return -len(entry.text)
        doubt = 1 if entry.confidence is None else 1 + LEAST_DOUBT - min(entry.confidence, 1)
        novelty = sum(log(frequency[trait]) * FADING ** shown[trait] for trait in traits[place])
        return float(doubt * novelty / (len(entry.text) + SHORT_ENTRY) ** LENGTH_POWER)

    # Worth only falls, so it is worked out again only for the entry on top.
    waiting = [(-worth(place), place) for place, entry in enumerate(entries) if entry.text not in taught]
    heapify(waiting)
    chosen: list[int] = []
    while waiting and len(chosen) < count:
        _, place = heappop(waiting)
        if waiting and (now := (-worth(place), place)) > waiting[0]:
            heappush(waiting, now)
        else:
            chosen.append(place)
            shown.update(traits[place])
    return chosen


def _traits_of(entry: Printed) -> set[str]:
    """Describe the entry's build: its fields in order, and how type and punctuation part its words."""
    labels = ["", *(label for _, _, label in entry.label), ""]
    traits = {f"{first} {second}" for first, second in pairwise(labels)}
    styled = {start: name for start, _, name in entry.style}
    pieces, offset, shape = _PIECES.split(entry.text), 0, ""
    for place, (gap, word) in enumerate(zip(pieces[::2], pieces[1::2], strict=False)):
        offset += len(gap)
        own = shape_of(word) + styled.get(offset, "")
        if place < 4:
            traits.add(f"{place} {gap}{own}")
        if gap != " " or offset in styled:
            traits |= {f"{shape}{gap}", f"{gap}{own}"}
        offset, shape = offset + len(word), own
    return traits


def part_to_correct(book: Book, examples: Sequence[Printed], count: int) -> Book:
    step = sum(1 for _ in book.entries) // CANDIDATES + 1
    sample = islice(book.entries, 0, None, step)
    candidates = [(entry, entry.printed) for entry in sample if entry.printed]
    chosen = choose_examples([printed for _, printed in candidates], examples, count)
    if not chosen:
        raise InputError("--to-correct needs a number above 0, and printed entries that are not yet learned from.")
    return Book(book.header, [candidates[place][0] for place in sorted(chosen)])
