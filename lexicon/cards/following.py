"""What follows a card that is corrected: its entry, its citations, and the text that is put together at its place."""

from collections.abc import Iterable
from copy import copy

import msgspec
from django.db import transaction

from language.text.words import fold
from lexicon import records
from lexicon.cards.drafting import card_of, citation_of
from lexicon.cards.passages import renew_passages
from lexicon.models import Box, Card, Entry, Run
from lexicon.records import CARD, Feature, all_forms, senses_of, with_subentries
from lexicon.storage.saving import Edit, save_entries
from lexicon.versions.differences import Difference, changed, differences
from lexicon.versions.values import merged_value


def entry_for(card: Card) -> int | None:
    """Give the entry whose headword is the card's lemma, unless there are several."""
    dictionary = card.box.dictionary
    found = list(dictionary.entries.present().filter(headword=card.lemma)[:2]) if dictionary and card.lemma else []
    return found[0].pk if len(found) == 1 else None


def entry_after(before: Card, card: Card) -> int | None:
    """A card whose word is corrected leaves the entry of the old word. One that a person has chosen stays."""
    if not card.entry or card.entry_id != before.entry_id or card.word == before.word:
        return card.entry_id
    spellings = {fold(form.text) for part in with_subentries(card.entry.record) for form in all_forms(part)}
    if fold(card.word) in spellings or not card.word:
        return card.entry_id
    return entry_for(card) or (None if fold(before.word) in spellings else card.entry_id)


def citing(card: Card) -> list[Entry]:
    """Only people cite cards, in the box's dictionary."""
    named = msgspec.json.encode(Feature(CARD, card.key)).decode()
    entries = Entry.objects.present().filter(dictionary=card.box.dictionary_id or 0, edited=True)
    return list(entries.filter(current__content__contains=named).select_related("current", "dictionary"))


def following_lines(before: Card, card: Card) -> list[Difference]:
    """Say what correcting the card would do to entries."""
    card, lines = copy(card), []
    card.entry_id = entry_after(before, card)
    if card.entry_id != before.entry_id:
        lines.append(changed("entry", str(before.entry or ""), str(card.entry or "")))
    for entry in citing(card) if _is_followed(before, card) else ():
        own = differences(entry.record, _corrected(entry, before, card)[0])
        lines += [line._replace(place=f"in “{entry}”, {line.place}") for line in own]
    return lines


def _is_followed(before: Card, card: Card) -> bool:
    return before.entry_id not in (None, card.entry_id) or citation_of(before) != citation_of(card)


def _corrected(entry: Entry, before: Card, card: Card) -> tuple[records.Entry, list[str]]:
    old, new, notes = citation_of(before), citation_of(card), []
    record, has_left = entry.current.copy_of_record(), entry.pk == before.entry_id != card.entry_id
    for sense in senses_of(record):
        for citation in [each for each in sense.citations if card_of(each) == card.key]:
            place, clashes = sense.citations.index(citation), list[str]()
            sense.citations[place] = merged_value(old, citation, new, clashes)
            if has_left and citation == old:
                del sense.citations[place]
                notes.append(f"It is no longer cited in “{entry}”. Sort it into a sense of its new entry.")
            elif has_left:
                notes.append(f"It has left “{entry}”, whose citation of it stays, since a person has changed that.")
            elif clashes:
                notes.append(f"Its citation in “{entry}” stays as a person has changed it.")
    return record, notes


@transaction.atomic
def follow_citations(before: Card, card: Card, run: Run | None = None) -> list[str]:
    """Correct the citations of the card, except where people have changed them. Say what a person should look at."""
    if not card.box.dictionary or not _is_followed(before, card):
        return []
    card.box.dictionary.mark_changed()
    notes = []
    for entry in citing(card):
        record, own = _corrected(entry, before, card)
        notes += own
        reason = f"Card {card.key} was corrected"
        save_entries(entry.dictionary, [Edit(record, entry.current_id)], None, reason, run)
    return notes


def changed_places(before: Card | None, card: Card) -> set[str]:
    if before and all(getattr(before, name) == getattr(card, name) for name in ("location", "form", "context")):
        return set()
    return {each.place for each in (before, card) if each and each.state == Card.State.TRANSCRIBED}


def follow_passages(box: Box, places: Iterable[str]) -> None:
    """Another box of the dictionary may have used the cards too."""
    if places := set(places):
        others = Box.objects.filter(dictionary=box.dictionary_id).exclude(pk=box.pk) if box.dictionary_id else []
        for each in (box, *others):
            renew_passages(each, places, is_own=each is box)
