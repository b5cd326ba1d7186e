"""Finding which stored entry each entry of an import is, so that keys last and never pass to another word.

A GUID is proof, and so is the same content. Anything less counts only among entries that came in together, and only
if the files are on the whole those entries again. What is left in doubt has no match, and is added.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import NamedTuple

from language.text.words import fold
from lexicon.versions.fingerprints import (
    Fingerprint,
    are_row_numbers,
    has_id_of,
    like_meaning,
    like_spelling,
    reads_nearly_as,
    shares_texts,
)
from lexicon.versions.parts import likeness
from lexicon.volumes import Volume

# The share of the entries that must agree in part, or keep their ids.
NEARLY_ALL = 0.8
# Among more pairs than this with one mark, only neighbours are tried.
MOST_PAIRS = 400
_NONE = -1


# The stored entries that came in together.
Batch = tuple[int | None, Volume]


class Matches(NamedTuple):
    """`anchors` are the stored ones, by the incoming. `batches` are those that the files are a new version of."""

    anchors: dict[str, str]
    batches: Counter[Batch]


def batch_of(entry: Fingerprint) -> Batch:
    return entry.origin, entry.volume


def match(
    incoming: list[Fingerprint],
    stored: list[Fingerprint],
    others: list[Fingerprint],
    volume: Volume,
    is_proposed: Callable[[Batch], bool],
) -> Matches:
    """`stored` are as files gave them, in their order, and `others` are other versions of some of them.

    A batch `is_proposed` if it came from files of the same name, or is to be replaced.
    """
    stored = [each for each in stored if _may_be_in(each.volume, volume)]
    matcher = _Matcher(incoming, stored, others)
    matcher.pair_the_same()
    matcher.choose_batches(volume, is_proposed)
    matcher.pair_the_changed()
    pairs = matcher.pairs.items()
    batches = Counter(batch for _, old in pairs if (batch := batch_of(stored[old])) in matcher.batches)
    return Matches({incoming[new].anchor: stored[old].anchor for new, old in pairs}, batches)


def _may_be_in(stored: Volume, asked: Volume) -> bool:
    return not asked.kind or stored.is_named_as(asked) or not (stored.kind or asked.is_supplement)


class _Candidate(NamedTuple):
    """An incoming entry, and a stored one as a file gave it or as it is now, each with its place."""

    place: int
    new: Fingerprint
    stored_place: int
    old: Fingerprint


class _Matcher:
    def __init__(self, incoming: list[Fingerprint], stored: list[Fingerprint], others: list[Fingerprint]) -> None:
        self._incoming, self._stored = incoming, stored
        places = {each.anchor: place for place, each in enumerate(stored)} if others else {}
        self._others = [(places[each.anchor], each) for each in others if each.anchor in places]
        self.pairs: dict[int, int] = {}
        self._taken: set[int] = set()
        self.batches: set[Batch] = set()
        self._covered: set[Batch] = set()
        self._ids_hold = False

        self._before, self._after = [_NONE] * len(stored), [_NONE] * len(stored)
        last: dict[Batch, int] = {}
        for place, each in enumerate(stored):
            if not (each.is_gone or each.is_stub):
                if (previous := last.get(batch_of(each))) is not None:
                    self._before[place], self._after[previous] = previous, place
                last[batch_of(each)] = place
        self._last = max((place for place, each in enumerate(incoming) if not each.is_stub), default=0)

    def pair_the_same(self) -> None:
        self._pair_off(lambda each: each.guid, lambda _: True, is_sure=True)
        self._pair_off(lambda each: (each.headword, each.homonym, each.rest, each.quoted), is_sure=True)
        self._pair_off(lambda each: each.printed and (each.printed, each.headword), is_sure=True)
        with_ids = [has_id_of(self._incoming[new], self._stored[old]) for new, old in self.pairs.items()]
        self._ids_hold = sum(with_ids) >= NEARLY_ALL * len(with_ids)

    def choose_batches(self, volume: Volume, is_proposed: Callable[[Batch], bool]) -> None:
        counts, size = self._agreement(), sum(not each.is_stub for each in self._incoming)
        # A supplement counts its rows from 1 again, and a table of corrections has the ids of their entries.
        starts_again = are_row_numbers(["0", *(each.id for each in self._incoming)], share=1)
        found = sum(own["same"] for own in counts.values())
        for batch, own in counts.items():
            stored, same = own["present"] or own["all"], own["same"]
            proposed = is_proposed(batch) or (bool(volume.kind) and batch[1].is_named_as(volume))
            least, most = min(stored, size), max(stored, size)
            # A list of other words may have all the same meanings.
            own["any"] += own["meaning"] if same or most == 1 else 0
            # A book is no new version of its supplement, though it may have much of that.
            unexplained = size - (found - same)
            if batch[1].is_supplement and not proposed and 2 * (same + max(own["like"], own["id"])) < unexplained:
                continue
            if (
                (same and 2 * same >= least)
                or 2 * (same + own["id"]) > (stored if starts_again else least)
                or same + own["like"] >= NEARLY_ALL * (stored if proposed else most)
                or (proposed and same + own["any"] >= NEARLY_ALL * (stored if same else most))
            ):
                self.batches.add(batch)
            if same + own["any"] >= NEARLY_ALL * stored:
                self._covered.add(batch)

        # Another volume may well have an entry that reads the same.
        for new, old in list(self.pairs.items()):
            first, second = self._incoming[new], self._stored[old]
            is_apart = not second.volume.is_named_as(volume) or (first.id and second.id and first.id != second.id)
            if is_apart and batch_of(second) not in self.batches and not (first.guid and first.guid == second.guid):
                self._taken.remove(self.pairs.pop(new))

    def _agreement(self) -> dict[Batch, Counter[str]]:
        """Count for each batch the entries that the files have just so, or with some likeness."""
        by_mark: dict[str, list[Fingerprint]] = defaultdict(list)
        for place, each in enumerate(self._incoming):
            for mark in (f"={each.headword}", each.meaning) if place not in self.pairs else ():
                by_mark[mark].append(each)
        by_id = {each.id: each for place, each in enumerate(self._incoming) if each.id and place not in self.pairs}

        counts: dict[Batch, Counter[str]] = defaultdict(Counter)
        for place, old in enumerate(self._stored):
            if old.is_stub:
                continue
            own = counts[batch_of(old)]
            own["all"] += 1
            own["present"] += not old.is_gone
            if place in self._taken:
                own["same"] += 1
                continue
            spelt = by_mark.get(f"={old.headword}", [])[:MOST_PAIRS]
            meant = by_mark.get(old.meaning, []) if old.meaning else []
            meant = [] if meant[1:] else meant
            respelt = [new for new in meant if like_spelling(new, old) or shares_texts(new, old)]
            own["any" if spelt or respelt else "meaning"] += bool(spelt or meant)
            own["like"] += bool(respelt) or any(like_meaning(new, old) for new in spelt)
            if named := by_id.get(old.id):
                own["id"] += fold(named.headword) == fold(old.headword) or named in respelt
        return counts

    def pair_the_changed(self) -> None:
        given = [each for each in self._stored if not each.is_gone and each.origin is not None]
        new_meanings = Counter(each.meaning for each in self._incoming)
        old_meanings = Counter(each.meaning for each in given)
        new_contents = Counter(each.rest for each in self._incoming)
        old_contents = Counter(each.rest for each in given)
        homonyms = Counter(each.headword for each in given)
        has_own_ids = self._ids_hold and not are_row_numbers([each.id for each in self._incoming])
        spellings = {each.headword for each in self._incoming} & {each.headword for each in self._stored}

        def is_telling(pair: _Candidate) -> bool:
            """A meaning that others have too tells only with all else that the entry says, or with an id of its own."""
            new, old = pair.new, pair.old
            if new.meaning and new_meanings[new.meaning] == 1 and old_meanings[new.meaning] <= 1:
                return True
            is_alone = new_contents[new.rest] == 1 and old_contents[new.rest] <= 1
            return new.rest == old.rest and (is_alone or (has_own_ids and has_id_of(new, old)))

        def is_respelt(pair: _Candidate) -> bool:
            is_swapped = pair.new.headword in spellings and pair.old.headword in spellings
            return is_telling(pair) and not is_swapped and like_spelling(pair.new, pair.old)

        def is_rewritten(pair: _Candidate) -> bool:
            has_another_id = self._ids_hold and pair.new.id and pair.old.id and pair.new.id != pair.old.id
            is_in_book = batch_of(pair.old) in self._covered and not has_another_id
            # Only what it says tells a word from its homonyms, unless they are numbered.
            is_another = not pair.old.homonym and homonyms[pair.old.headword] > 1 and pair.new.quoted != pair.old.quoted
            return not (pair.old.is_gone or is_another) and (is_in_book or self._is_in_place(pair))

        def is_renamed(pair: _Candidate) -> bool:
            is_placed = shares_texts(pair.new, pair.old) or self._is_in_place(pair)
            return is_telling(pair) and not pair.old.is_gone and is_placed

        def is_corrected(pair: _Candidate) -> bool:
            is_accented = fold(pair.new.headword) == fold(pair.old.headword)
            return is_accented or (has_own_ids and reads_nearly_as(pair.new, pair.old))

        self._pair_off(lambda each: each.spot and (each.spot, each.headword, each.homonym), is_sure=True)
        self._pair_off(lambda each: (each.headword, each.meaning))
        self._pair_off(lambda each: each.rest, is_respelt)
        self._pair_off(lambda each: each.meaning, is_respelt)
        self._pair_off(lambda each: each.headword, lambda pair: like_meaning(pair.new, pair.old))
        self._pair_off(lambda each: (each.headword, each.homonym), is_rewritten, needs_place=True)
        # Each pair gives its neighbours a place, forwards and then backwards.
        for is_backwards in (False, True):
            self._pair_off(lambda each: each.rest, is_renamed, is_backwards=is_backwards)
            self._pair_off(lambda each: each.meaning, is_renamed, is_backwards=is_backwards)
        self._pair_off(lambda each: self._ids_hold and each.id, is_corrected)
        self._pair_the_corrected()

    def _pair_the_corrected(self) -> None:
        """An entry that stands where another stood is that one, if it reads nearly the same."""
        for place, new in enumerate(self._incoming):
            previous, following = self.pairs.get(place - 1), self.pairs.get(place + 1)
            neighbours = {self._after[previous] if previous is not None else _NONE}
            neighbours.add(self._before[following] if following is not None else _NONE)
            for stored_place in sorted(neighbours - {_NONE}) if place not in self.pairs else ():
                pair = _Candidate(place, new, stored_place, old := self._stored[stored_place])
                # In a table, a word and its meaning that have both changed may well be another word.
                is_one_field = new.meaning == old.meaning or fold(new.headword) == fold(old.headword)
                is_like = reads_nearly_as(new, old) and bool(is_one_field or new.printed)
                if is_like and self._sides(pair) >= (1 if new.meaning else 2) and self._is_allowed(pair, is_sure=False):
                    self._pair(pair)

    def _sides(self, pair: _Candidate) -> int:
        """Count the sides on which the two have the same neighbour, or none."""
        before = self.pairs.get(pair.place - 1) if pair.place else _NONE
        after = self.pairs.get(pair.place + 1) if pair.place < self._last else _NONE
        return (before == self._before[pair.stored_place]) + (after == self._after[pair.stored_place])

    def _is_in_place(self, pair: _Candidate) -> bool:
        return self._sides(pair) > 0 or (self._ids_hold and has_id_of(pair.new, pair.old))

    def _is_allowed(self, pair: _Candidate, is_sure: bool) -> bool:
        _, new, stored_place, old = pair
        if pair.place in self.pairs or stored_place in self._taken or new.is_stub != old.is_stub:
            return False
        if is_sure:
            return True
        if new.guid and old.guid:
            return False
        if old.origin is None:
            # A person made it. The files are an export that has it, or have come to have the same word.
            return bool(self.batches) and new.headword == old.headword and like_meaning(new, old)
        return batch_of(self._stored[stored_place]) in self.batches

    def _pair(self, pair: _Candidate) -> None:
        self.pairs[pair.place] = pair.stored_place
        self._taken.add(pair.stored_place)

    def _pair_off(
        self,
        mark: Callable[[Fingerprint], Hashable],
        test: Callable[[_Candidate], bool] = lambda _: True,
        *,
        is_sure: bool = False,
        needs_place: bool = False,
        is_backwards: bool = False,
    ) -> None:
        """Pair entries that have the same mark and pass the test. With `needs_place`, several must stand in place."""
        for stored in (enumerate(self._stored), self._others):
            old = _by_mark(((place, each) for place, each in stored if place not in self._taken), mark)
            free = ((place, each) for place, each in enumerate(self._incoming) if place not in self.pairs)
            groups = [(own, old[key]) for key, own in _by_mark(free, mark).items() if key in old] if old else []
            # Those that have no rival go first, and give the others their neighbours.
            for own, others in sorted(
                groups[::-1] if is_backwards else groups, key=lambda pair: bool(pair[0][1:] or pair[1][1:])
            ):
                rivals = len(own) > 1 or len({place for place, each in others if not each.is_gone}) > 1

                def is_fit(pair: _Candidate, in_place: bool = needs_place and rivals) -> bool:
                    return self._is_allowed(pair, is_sure) and (not in_place or self._is_in_place(pair)) and test(pair)

                (self._pair_best if len(own) * len(others) <= MOST_PAIRS else self._pair_in_order)(own, others, is_fit)

    def _pair_best(self, own: "_Places", others: "_Places", is_fit: Callable[[_Candidate], bool]) -> None:
        def rank(pair: _Candidate) -> tuple[object, ...]:
            has_id = self._ids_hold and has_id_of(pair.new, pair.old)
            alike = likeness(pair.new.meaning, pair.old.meaning), pair.new.quoted == pair.old.quoted
            return *alike, pair.new.rest == pair.old.rest, not pair.old.is_gone, self._sides(pair), has_id

        pairs = [_Candidate(*new, *old) for new in own for old in others]
        while fit := list(filter(is_fit, pairs)):
            self._pair(max(fit, key=rank) if fit[1:] else fit[0])

    def _pair_in_order(self, own: "_Places", others: "_Places", is_fit: Callable[[_Candidate], bool]) -> None:
        waiting = dict(others)
        for place, new in own:
            beside = self._after[self.pairs[place - 1]] if place - 1 in self.pairs else _NONE
            for stored_place in (beside, next(iter(waiting), _NONE)):
                if stored_place in waiting and is_fit(
                    pair := _Candidate(place, new, stored_place, waiting[stored_place])
                ):
                    self._pair(pair)
                    del waiting[stored_place]


_Places = list[tuple[int, Fingerprint]]


def _by_mark(
    entries: Iterable[tuple[int, Fingerprint]], mark: Callable[[Fingerprint], Hashable]
) -> dict[Hashable, _Places]:
    found = defaultdict(list)
    for place, each in entries:
        if key := mark(each):
            found[key].append((place, each))
    return found
