"""Changing cards: a person's transcription, and what the order of the box tells."""

from collections import Counter
from collections.abc import Iterable, Mapping

from django.db import transaction

from language.grammar.description import UNKNOWN
from language.text.collation import sort_key
from lexicon.cards.filing import Slip, filed
from lexicon.cards.following import (
    changed_entries,
    changed_places,
    follow_citations,
    follow_drafts,
    follow_passages,
    relink,
)
from lexicon.cards.words.headwords import Headwords, headwords_near, spelling_of
from lexicon.models import Box, Card
from lexicon.models.cards import TEXT_FIELDS
from lexicon.spool import batches
from lexicon.storage.saving import StaleEntry

BATCH = 500
DERIVED = ("state", "place", "folded", "folded_form")


@transaction.atomic
def save_card(card: Card, version: int) -> list[str]:
    """Store a person's text, if the card is still the version that they read. Give what they should look at.

    Saving settles a conflict with a file, since the desk has shown it.
    """
    before = Card.objects.select_for_update().filter(pk=card.pk, version=version).first()
    if not before:
        raise StaleEntry(f"Someone has saved card {card.number} since you opened it.")
    given = (before.imported or {}) if before.edited else {name: getattr(before, name) for name in TEXT_FIELDS}
    card.imported, card.offered = given | (before.offered or {}), None
    card.edited, card.version, card.standing = True, version + 1, before.standing
    relink(before, card)
    card.derive()
    card.save(update_fields=[*TEXT_FIELDS, *DERIVED, "entry", "standing", "imported", "offered", "edited", "version"])
    link_cards([card], headwords_near(spelling_of(card.box), [card.lemma]))
    follow_passages(card.box, changed_places(before, card))
    return follow_citations(before, card) + follow_drafts(card.box, changed_entries(before, card))


def link_cards(cards: Iterable[Card], headwords: Headwords) -> None:
    """Offer each card that has no entry to the one that its lemma names. Among several, a person is to choose."""
    waiting: dict[str, list[int]] = {}
    for card in cards:
        if card.lemma and not card.entry_id and headwords.by_id:
            waiting.setdefault(card.lemma, []).append(card.pk)
    for lemma, ids in waiting.items():
        if entries := headwords.named(lemma):
            entry = None if entries[1:] else entries[0].pk
            Card.objects.filter(pk__in=ids, entry=None).update(entry=entry, standing=Card.Standing.OFFERED)


def check_order(box: Box) -> Counter[str]:
    """Choose each card's reading, and flag the cards that are misfiled."""
    dictionary = box.dictionary
    listed = list(dictionary.entries.present().values_list("headword", flat=True)) if dictionary else []
    language = dictionary.language if dictionary and box.language == UNKNOWN else box.language
    order = sort_key(language, dictionary.alphabet, dictionary.sort_as) if dictionary else sort_key(language)
    rows = list(box.cards.order_by("number").values_list("pk", "lemma", "readings", "reading", "is_misfiled"))
    results = filed([Slip(lemma, readings) for _, lemma, readings, _, _ in rows], order, box.first, box.last, listed)

    changes = {
        pk: after
        for (pk, lemma, _, *before), (word, is_misfiled) in zip(rows, results, strict=True)
        if (after := ["" if lemma else word, is_misfiled]) != before
    }
    for ids in batches(changes, BATCH):
        with transaction.atomic():
            for card in Card.objects.select_for_update().filter(pk__in=ids):
                card.reading, card.is_misfiled = changes[card.pk]  # type: ignore[assignment]  # a pair
                card.derive()
                card.save(update_fields=["reading", "is_misfiled", *DERIVED])
    return +Counter(
        {
            "with a word from machine readings": sum(
                bool(each.word and not row[1]) for row, each in zip(rows, results, strict=True)
            ),
            "perhaps misfiled": sum(each.is_misfiled for each in results),
        }
    )


def in_words(outcomes: Mapping[str, int]) -> str:
    return ", ".join(f"{count:,} {outcome}" for outcome, count in outcomes.items()) + "."
