"""The words of a card file: each with its spellings, its entries, and the words that look like it."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple, TypeVar

from django.db.models import Count, QuerySet
from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from language.text.words import fold
from lexicon.cards.words.headwords import Headwords, Listed, all_headwords, headwords_near, spelling_of
from lexicon.cards.words.spellings import Lemma, Spelling, folded_in_each_script, is_sure, lemma_of
from lexicon.models import Box, Card
from lexicon.models.parts import LONGEST_KEY

Item = TypeVar("Item")
WORDS = 100
WORDS_IN_BATCH, CARDS_IN_BATCH = 300, 1500
# Other spellings of a word are sought among so many lemmas, which have half of its letters at least.
NEAREST, FURTHEST = 200, 0.5
# A card's lemma is often given a capital that the word does not have.
SMALL_LETTER_WEIGHT = 3


@dataclass(slots=True)
class Word:
    """`spellings` count its cards by their lemmas. `waiting` counts those that no entry has sorted."""

    key: Lemma
    spellings: Counter[str] = field(default_factory=Counter)
    waiting: int = 0
    # The entries that it names, or else those that its cards are linked to.
    entries: list[Listed] = field(default_factory=list)
    # A person has deleted the entry that its cards were in.
    was_deleted: bool = False
    # The spelling rules by which other lemmas were taken for it, by those lemmas.
    respelt: dict[str, list[str]] = field(default_factory=dict)
    look_alikes: list[str] = field(default_factory=list)

    @property
    def count(self) -> int:
        return self.spellings.total()

    @property
    def headword(self) -> str:
        return commonest(Counter({text: n for text, n in self.spellings.items() if text not in self.respelt}))

    @property
    def variants(self) -> list[str]:
        return [text for text in self.spellings if text != self.headword]


class WordPage(NamedTuple):
    """A page is known by the key at which it starts."""

    words: list[Word]
    earlier: str
    later: str


def commonest(spellings: Counter[str]) -> str:
    def rank(text: str) -> tuple[bool, int, str]:
        return text.isupper(), -spellings[text] * (SMALL_LETTER_WEIGHT if text == text.lower() else 1), text

    return min(spellings, key=rank)


def in_batches(items: Iterable[Item], count: Callable[[Item], int] = attrgetter("count")) -> Iterator[list[Item]]:
    """Give words, or their drafts, with about as many cards at a time as one short transaction can write."""
    batch, cards = list[Item](), 0
    for item in items:
        if batch and (cards + count(item) > CARDS_IN_BATCH or len(batch) == WORDS_IN_BATCH):
            yield batch
            batch, cards = [], 0
        batch.append(item)
        cards += count(item)
    if batch:
        yield batch


def cards_of(words: Iterable[Word], cards: QuerySet[Card]) -> QuerySet[Card]:
    lemmas = [lemma for word in words for lemma in word.spellings]
    return cards.filter(folded__in={fold(lemma)[:LONGEST_KEY] for lemma in lemmas}, lemma__in=lemmas)


def words_in(cards: QuerySet[Card], spelling: Spelling, are_few: bool = False) -> tuple[list[Word], Headwords]:
    """Give the words of the cards that have a lemma, and the entries that were read for them."""
    words: dict[Lemma, Word] = {}
    linked: dict[Lemma, set[int]] = {}
    groups = cards.filter(lemma__gt="").values_list("lemma", "entry", "standing").annotate(Count("pk")).order_by()
    for lemma, entry, standing, count in groups.iterator():
        if is_sure(lemma):
            word = words.setdefault(key := spelling.key(lemma), Word(key))
            word.spellings[lemma] += count
            word.waiting += 0 if standing == Card.Standing.SORTED else count
            if entry:
                linked.setdefault(key, set()).add(entry)

    lemmas = (lemma for word in words.values() for lemma in word.spellings)
    ids = set().union(*linked.values())
    headwords = headwords_near(spelling, lemmas, ids) if are_few else all_headwords(spelling)
    for word in words.values():
        _find_entries(word, headwords, linked.get(word.key, ()))
    _compare(words, headwords)
    return sorted(words.values(), key=lambda word: (fold(word.headword), word.headword)), headwords


def _find_entries(word: Word, headwords: Headwords, linked: Collection[int]) -> None:
    """Its cards stay with their entry when a person corrects that entry's headword, or merges it into another."""
    own = [headwords.by_id[pk] for pk in sorted(linked) if pk in headwords.by_id]
    named = list(dict.fromkeys(entry for lemma in sorted(word.spellings) for entry in headwords.named(lemma)))
    word.entries = named or [entry for entry in own if not entry.removed]
    word.was_deleted = not word.entries and any(entry.edited for entry in own)


def _compare(words: dict[Lemma, Word], headwords: Headwords) -> None:
    """Join a word that has no entry to the one that spelling rules make it, and note what only looks like it."""
    spelling, pairs = headwords.spelling, []
    for word in sorted(words.values(), key=lambda word: (word.count, word.key)):
        for text, rules, is_same_word in [] if word.entries or word.was_deleted else spelling.respelt(word.key.text):
            other, entries = words.get(key := Lemma(text, word.key.homonym)), headwords.with_key(key)
            if is_same_word and other:
                _join(words.pop(word.key), other, rules)
                break
            if is_same_word and entries:
                word.entries = entries
                break
            word.look_alikes += map(str, entries)
            pairs += [(word, other), (other, word)] if other else []

    alike: dict[str, list[str]] = {}
    for text, entries in headwords.by_headword.items():
        alike.setdefault(spelling.outline(text), []).extend(map(str, entries))
    for word in words.values():
        alike.setdefault(spelling.outline(word.key.text), []).extend([] if word.entries else [word.headword])
    for word, other in pairs:
        word.look_alikes.append(other.headword)
    for word in words.values():
        own = {*word.spellings, *map(str, word.entries)}
        word.look_alikes = sorted({*word.look_alikes, *alike[spelling.outline(word.key.text)]} - own)


def _join(word: Word, into: Word, rules: list[str]) -> None:
    into.spellings += word.spellings
    into.waiting += word.waiting
    into.respelt |= dict.fromkeys(word.spellings, rules) | word.respelt


def word_page(box: Box, start: str = "", only_missing: bool = False, size: int = WORDS) -> WordPage:
    """The order is that of the folded lemmas, which has an index, so the last page is as quick as the first."""
    cards, start = box.cards.filter(lemma__gt=""), fold(start)[:LONGEST_KEY]
    keys = (cards.filter(standing=Card.Standing.LOOSE) if only_missing else cards).values_list("folded", flat=True)
    found = list(keys.filter(folded__gte=start).order_by("folded").distinct()[: size + 1])
    before = list(keys.filter(folded__lt=start).order_by("-folded").distinct()[:size]) if start else []
    words = words_in(cards.filter(folded__in=found[:size]), spelling_of(box), are_few=True)[0]
    words = [word for word in words if not (only_missing and word.entries)]
    return WordPage(words, before[-1] if before else "", found[size] if found[size:] else "")


def word_and_look_alikes(box: Box, lemma: str, spelling: Spelling) -> tuple[Word, list[Word]]:
    """Give the word that `words_in` makes of the lemma in the whole card file, which may have no card."""
    key, cards = spelling.key(lemma), box.card_file()
    keys = list(cards.filter(lemma__gt="").values_list("folded", flat=True).distinct())
    near = {
        found
        for own in folded_in_each_script(lemma) | folded_in_each_script(key.text)
        for found, _, _ in process.extract(
            own, keys, scorer=Levenshtein.normalized_distance, limit=NEAREST, score_cutoff=FURTHEST
        )
    }
    words = words_in(cards.filter(folded__in=near), spelling, are_few=True)[0]
    word = next((each for each in words if key in map(spelling.key, each.spellings)), None)
    word = word or Word(key, Counter({lemma: 0}), 0, headwords_near(spelling, [lemma]).named(lemma))

    def looks_alike(other: Word) -> bool:
        is_noted = not {other.headword, *map(str, other.entries)}.isdisjoint(word.look_alikes)
        return other is not word and (is_noted or spelling.outline(other.key.text) == spelling.outline(key.text))

    return word, list(filter(looks_alike, words))


def new_homonym(typed: str, word: Word) -> Lemma:
    """It is spelt as it was asked for, and numbered after the entries that are spelt so."""
    text, number = lemma_of(typed if typed in word.spellings else word.headword)
    same = [entry for entry in word.entries if entry.headword == text]
    return Lemma(text, number or (str(len(same) + 1) if same else ""))


def cards_to_sort(box: Box, typed: str, word: Word, others: list[Word], most: int) -> tuple[list[Card], list[Card]]:
    """Give the word's own cards, and those that may be its: of its look-alikes, and with no lemma."""

    def first(cards: QuerySet[Card]) -> list[Card]:
        return list(cards.select_related("box", "entry").order_by("place", "pk")[:most])

    cards = box.card_file()
    bare = cards.filter(lemma="", folded__in=folded_in_each_script(typed))
    return first(cards_of([word], cards)), first(cards_of(others, cards)) + first(bare)
