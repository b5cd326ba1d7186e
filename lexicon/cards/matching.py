"""Finding which stored card each card of a file is. An id, a number or a name proposes; the content must agree."""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import NamedTuple

from lexicon.images import Image
from lexicon.models.cards import TEXT_FIELDS
from lexicon.versions.fingerprints import are_row_numbers, have_other_numbers
from lexicon.versions.matching import NEARLY_ALL
from lexicon.versions.parts import LIKE, VERY_LIKE, likeness

# The fields that say which word in which place a card is for.
_CORE = ("form", "location", "context")
# These may read the same on any two cards.
_REMARKS = frozenset(TEXT_FIELDS) - {*_CORE, "lemma"}
MOST_TRIED = 200


class Known(NamedTuple):
    """What a card is known by. `texts` has its fields and its readings. A stored one has them `edited` too."""

    id: str
    number: int
    front: Image
    texts: dict[str, str]
    edited: dict[str, str] | None = None


def id_from(texts: dict[str, str]) -> str:
    """A card that has neither an id nor an image gets this, so that an export has one."""
    return hashlib.sha256(repr(sorted(texts.items())).encode()).hexdigest()[:16]


def has_made_id(card: Known) -> bool:
    return card.id.partition("~")[0] == id_from(card.texts)


def _image_name(card: Known) -> str:
    return card.front.name.replace("\\", "/").rpartition("/")[2].casefold()


def _scan(card: Known) -> Hashable:
    return card.front.file and (card.front.file, card.front.page, _image_name(card))


class _Comparison(NamedTuple):
    """The numbers of the fields which both have that are equal, like and unlike. Another scan is an unlike one."""

    equal: int
    like: int
    unlike: int
    # The next word of a sentence has the same location and context, and a parallel passage the same word and context.
    has_other_word: bool
    has_other_location: bool
    has_other_context: bool

    @property
    def agrees(self) -> bool:
        return self.unlike <= 1 if self.equal else not self.unlike and self.like <= 1


def _likeness(field: str, first: str, second: str) -> float:
    is_another_word = field in ("form", "lemma") and have_other_numbers(first, second)
    return 0 if is_another_word else likeness(first, second)


def _compared(new: Known, old: Known) -> _Comparison:
    def with_texts(texts: dict[str, str]) -> _Comparison:
        shared = (name for name, text in new.texts.items() if text and texts.get(name) and name not in _REMARKS)
        scores = {name: _likeness(name, new.texts[name], texts[name]) for name in shared}
        word = scores.get("form", scores.get("lemma", 1))
        if "form" in scores and word < LIKE:
            # The lemma changes with the word.
            scores.pop("lemma", None)
        has_another_scan = bool(new.front.file and old.front.file and new.front.file != old.front.file)
        equal, unlike = sum(each == 1 for each in scores.values()), sum(each < LIKE for each in scores.values())
        counts = equal, len(scores) - equal - unlike, unlike + has_another_scan
        return _Comparison(*counts, word < LIKE, scores.get("location", 1) < 1, scores.get("context", 1) < VERY_LIKE)

    return min(map(with_texts, [old.texts, *filter(None, [old.edited])]), key=lambda each: (each.unlike, each.like))


def match_cards(incoming: Sequence[Known], stored: Sequence[Known], is_named_so: bool) -> dict[int, int]:
    """Give the stored place by the incoming. The files are `is_named_so` if an earlier import had such a name."""
    matcher = _Matcher(incoming, stored, is_named_so)
    matcher.pair_the_same()
    matcher.pair_the_proposed()
    matcher.pair_the_corrected()
    return matcher.pairs


class _Matcher:
    def __init__(self, incoming: Sequence[Known], stored: Sequence[Known], is_named_so: bool) -> None:
        self._incoming, self._stored, self._is_named_so = incoming, stored, is_named_so
        self._columns = sorted({name for card in incoming for name, text in card.texts.items() if text})
        self._stated = [bool(card.id) and not has_made_id(card) for card in incoming]
        self.pairs: dict[int, int] = {}
        self._ids_hold = True
        self._has_own_ids = all(self._stated) and not are_row_numbers(["0", *(card.id for card in incoming)])

    def _free(self) -> tuple[list[int], list[int]]:
        taken = set(self.pairs.values())
        new = [place for place in range(len(self._incoming)) if place not in self.pairs]
        return new, [place for place in range(len(self._stored)) if place not in taken] if new else []

    def _found(
        self, mark: Callable[[Known], Hashable], old_mark: Callable[[Known], Hashable] | None = None
    ) -> dict[int, int]:
        """Pair the cards that have one mark, in their order."""
        new, old = self._free()
        waiting = defaultdict(list)
        for place in reversed(old):
            waiting[(old_mark or mark)(self._stored[place])].append(place)
        return {place: waiting[key].pop() for place in new if (key := mark(self._incoming[place])) and waiting[key]}

    def _text(self, card: Known) -> Hashable:
        texts = tuple(card.texts.get(name, "") for name in self._columns)
        return any(texts) and texts

    def _core(self, card: Known) -> Hashable:
        texts = tuple(card.texts.get(name, "") for name in _CORE if name in self._columns)
        return sum(map(bool, texts)) > 1 and texts

    def pair_the_same(self) -> None:
        self.pairs |= self._found(lambda card: _scan(card) and (_scan(card), self._text(card)))
        self.pairs |= self._found(lambda card: _scan(card) and (_scan(card), card.id))
        self.pairs |= self._found(_scan)
        self.pairs |= self._found(lambda card: has_made_id(card) and card.id, lambda card: card.id)

        # Words alone, with no place, are the same cards only if nearly all of them are.
        by_id = self._found(lambda card: card.id and self._text(card) and (card.id, self._text(card)))
        by_text = self._found(self._text)
        is_shifted = len(by_id) < len(by_text) / 2 and self._are_nearly_all(by_text)
        self._ids_hold = not is_shifted
        self._keep(by_text if is_shifted else by_id)
        for mark in (self._text, self._core):
            self._pair_by_text(mark)

    def _pair_by_text(self, mark: Callable[[Known], Hashable]) -> None:
        """With another id, the same text is the same card only if the table is on the whole the same."""

        def as_edited(card: Known) -> Hashable:
            return mark(card._replace(texts=card.edited)) if card.edited else None

        for old_mark in (mark, as_edited):
            found = self._found(lambda card: self._core(card) and mark(card), old_mark)
            moved = {
                new
                for new, old in found.items()
                if self._stated[new] and self._incoming[new].id != self._stored[old].id
            }
            if 2 * (len(found) + len(self.pairs)) < len(self._incoming):
                found, moved = {new: old for new, old in found.items() if new not in moved}, set()
            self._ids_hold &= not moved
            self._keep(found)

    def _are_nearly_all(self, found: dict[int, int]) -> bool:
        size = len(self._incoming) if self._is_named_so else max(len(self._incoming), len(self._stored))
        return len(self.pairs) + len(found) >= NEARLY_ALL * size

    def _corrections(self, compared: dict[int, _Comparison], found: dict[int, int]) -> dict[int, int]:
        """A card for another word or place corrects a stored one only among cards that are surely the same.

        One for another passage does so only by an id that is no row number.
        """
        is_same_table = bool(self.pairs) and 2 * len(self.pairs) >= len(self._incoming)
        is_relocated = self._is_named_so and len(self.pairs) + len(found) >= NEARLY_ALL * len(self._stored)

        def corrects(card: _Comparison) -> bool:
            if self._has_own_ids and (card.equal or is_same_table):
                return True
            if card.has_other_location and card.has_other_context:
                return False
            return is_same_table or not (card.has_other_word or (card.has_other_location and not is_relocated))

        return {new: old for new, old in found.items() if corrects(compared[new])}

    def _keep(self, found: dict[int, int]) -> None:
        """Two scans under two names are two cards, whatever they say."""
        for new, old in found.items():
            cards = self._incoming[new], self._stored[old]
            if not all(card.front.file for card in cards) or _image_name(cards[0]) == _image_name(cards[1]):
                self.pairs[new] = old

    def pair_the_proposed(self) -> None:
        """A card that came from a scan alone is also known by its number, and by its file's name with no ending."""
        stated = {id(card) for card, is_stated in zip(self._incoming, self._stated, strict=True) if is_stated}
        proposals: list[tuple[Callable[[Known], Hashable], Callable[[Known], Hashable]]] = [
            (lambda card: id(card) in stated and card.id, lambda card: card.id or _image_name(card).rpartition(".")[0]),
            (_image_name, _image_name),
            (lambda card: card.number, lambda card: not card.id and card.number),
        ]
        for mark, old_mark in proposals:
            found = self._found(mark, old_mark)
            compared = {new: _compared(self._incoming[new], self._stored[old]) for new, old in found.items()}
            agreeing = len(self.pairs) + sum(each.agrees for each in compared.values())
            holds = self._ids_hold and 2 * agreeing >= len(self.pairs) + len(found)
            self.pairs |= {new: found[new] for new, each in compared.items() if not (each.like or each.unlike)}
            changed = {
                new: found[new]
                for new, each in compared.items()
                if new not in self.pairs
                and (each.agrees or (each.like + each.unlike == 1 and self._incoming[new].texts))
            }
            self.pairs |= self._corrections(compared, changed) if holds else {}

    def pair_the_corrected(self) -> None:
        """A card with nothing to propose it is one that reads nearly the same, if the table is much the same."""
        new, old = self._free()
        waiting = defaultdict(list)
        for place in old:
            for name in (*_CORE, "lemma"):
                waiting[name, self._stored[place].texts.get(name)].append(place)

        found: dict[int, int] = {}
        free = set(old)
        for place in (each for each in new if not (self._stated[each] and self._ids_hold)):
            if best := max(self._candidates(place, waiting, free, found), default=None):
                free.remove(best[-1])
                found[place] = best[-1]
        compared = {place: _compared(self._incoming[place], self._stored[other]) for place, other in found.items()}
        found = self._corrections(compared, found)
        if (self.pairs or self._is_named_so) and 2 * (len(self.pairs) + len(found)) >= len(self._incoming):
            self._keep(found)

    def _candidates(
        self, place: int, waiting: dict[tuple[str, str | None], list[int]], free: set[int], found: dict[int, int]
    ) -> Iterator[tuple[int, bool, int]]:
        card = self._incoming[place]
        neighbours = ((self.pairs.get(place + step, found.get(place + step)), step) for step in (-1, 1))
        beside = {old - step for old, step in neighbours if old is not None}
        sharing = (
            each for name, text in card.texts.items() if text for each in waiting.get((name, text), [])[:MOST_TRIED]
        )
        for old in free.intersection([*beside, *sharing]):
            compared = _compared(card, self._stored[old])
            is_near = not compared.has_other_word and compared.equal + compared.like > 1
            if compared.equal and compared.agrees and (old in beside or is_near):
                yield compared.equal - compared.unlike, old in beside, old
