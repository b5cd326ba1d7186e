"""Drafting an entry by sorting cards into senses, where each becomes a citation."""

from collections.abc import Mapping, Sequence
from copy import deepcopy

import regex
from django.contrib.auth.models import User
from django.db import transaction

from lexicon import records
from lexicon.models import Card, Dictionary, Entry
from lexicon.records import CARD, Attestation, Citation, Feature, Sense, Text, senses_of, with_fitting_kind
from lexicon.storage.saving import Edit, save_entry
from lexicon.versions.senses import free_sense_ids

_SOURCE_AND_PLACE = regex.compile(r"(.*?\p{L}{2}.*?)[\s,]+((?:[fp]\.\s*)?[\dIVXL]*\d.*)")


def card_of(citation: Citation) -> str:
    return next((feature.value for feature in citation.features if feature.name == CARD), "")


def cited_cards(record: records.Entry) -> list[str]:
    return [key for sense in senses_of(record) for citation in sense.citations if (key := card_of(citation))]


def citation_of(card: Card) -> Citation:
    citation = Citation(card.context or card.form or card.word, features=[Feature(CARD, card.key)])
    if found := _SOURCE_AND_PLACE.fullmatch(card.location):
        citation.sources = [Attestation(found[1], found[2])]
    elif card.location:
        citation.sources = [Attestation(card.location)]
    citation.translations = [Text(text) for text in [card.translation_context or card.translation] if text]
    return citation


@transaction.atomic
def draft(
    dictionary: Dictionary,
    record: records.Entry,
    version: int | None,
    definitions: Sequence[str],
    sorted_cards: Mapping[Card, int | None],
    author: User,
) -> Entry:
    """Put each card into the sense of that number, from 0, or into none. `definitions` are those of new senses."""
    record = deepcopy(record)
    senses, ids = senses_of(record), free_sense_ids(record)
    earlier: dict[str, Citation] = {}
    added = [Sense(next(ids), definitions=[Text(text)] if text else []) for text in definitions]
    moved = {card.key: place for card, place in sorted_cards.items()}
    for place, sense in enumerate(senses):
        earlier |= {card_of(each): each for each in sense.citations}
        sense.citations = [each for each in sense.citations if moved.get(card_of(each), place) == place]
    cited, senses = set(cited_cards(record)), senses + added
    for card, chosen in sorted_cards.items():
        if chosen is not None and chosen < len(senses) and card.key not in cited:
            senses[chosen].citations.append(earlier.get(card.key) or citation_of(card))

    record.senses += [sense for sense in added if sense.definitions or sense.citations]
    for number, sense in enumerate(record.senses if len(record.senses) > 1 else (), 1):
        sense.number = sense.number or str(number)
    entry = save_entry(dictionary, Edit(with_fitting_kind(record), version), author, "Drafted from cards")
    Card.objects.filter(pk__in=[card.pk for card, place in sorted_cards.items() if place is not None]).update(
        entry=entry
    )
    return entry
