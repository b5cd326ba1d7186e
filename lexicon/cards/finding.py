"""Finding the cards of a word in many boxes, by their lemma or their form."""

from typing import NamedTuple

from django.db.models import QuerySet

from lexicon.cards.spellings import folded_in_each_script
from lexicon.models import Box, Card
from lexicon.search import Filters, as_word

CARDS = 20
# Of the cards that fold alike, so many are compared with the query's own letters.
MOST_RANKED = 500


class CardHit(NamedTuple):
    """`match` is `lemma`, `form`, or `reading` where only a machine has read the word."""

    card: Card
    match: str


class FoundCards(NamedTuple):
    hits: list[CardHit]
    has_more: bool


def search_cards(query: str, boxes: QuerySet[Box], dictionary: str, mode: str, filters: Filters) -> FoundCards:
    """Give the cards that go with a search for entries. They have nothing that its filters could be applied to."""
    if mode in ("meanings", "citations") or filters != Filters():
        return FoundCards([], False)
    return find_cards(query, boxes.filter(dictionary__slug=dictionary) if dictionary else boxes)


def find_cards(query: str, boxes: QuerySet[Box]) -> FoundCards:
    """Case, diacritics and script do not count, but the cards that have the word as it is written come first."""
    keys, by_id = folded_in_each_script(word := as_word(query)), boxes.in_bulk()
    columns = ("pk", "box", "number", "lemma", "form")
    rows = {
        row
        for column in ("folded", "folded_form")
        for row in Card.objects.filter(box__in=by_id, **{f"{column}__in": keys}).values_list(*columns)[:MOST_RANKED]
    }

    def rank(row: tuple[int, int, int, str, str]) -> tuple[object, ...]:
        _, box, number, lemma, form = row
        return word.lower() not in (lemma.lower(), form.lower()), not lemma, by_id[box].slug, number

    ids = [row[0] for row in sorted(rows, key=rank)[:CARDS]]
    cards = Card.objects.in_bulk(ids)
    for card in cards.values():
        card.box = by_id[card.box_id]
    return FoundCards([CardHit(cards[pk], _match(cards[pk], keys)) for pk in ids if pk in cards], len(rows) > CARDS)


def _match(card: Card, keys: set[str]) -> str:
    if card.lemma and card.folded in keys:
        return "lemma"
    return "form" if card.folded_form in keys else "reading"
