"""Importing cards into a box: the plan, and applying it as a run."""

from collections.abc import Iterator
from copy import copy
from functools import partial
from itertools import chain
from typing import NamedTuple

import msgspec
from django.db import transaction
from django.db.models import F

from language.errors import InputError
from lexicon.cards.following import (
    changed_entries,
    changed_places,
    follow_citations,
    follow_drafts,
    follow_passages,
    following_lines,
    relink,
)
from lexicon.cards.matching import Known, has_made_id, match_cards
from lexicon.cards.storing import DERIVED, link_cards
from lexicon.cards.words.headwords import all_headwords, spelling_of
from lexicon.images import Image
from lexicon.jobs import Progress
from lexicon.models import Box, Card, Run
from lexicon.models.cards import LINK, TEXT_FIELDS
from lexicon.plans import Outcome, Plan
from lexicon.records import Record
from lexicon.spool import Spool, batches
from lexicon.storage.journal import change_row, note_added
from lexicon.versions.differences import Difference, changed

BATCH = 500
_IMPORTED = (*TEXT_FIELDS, "source_id", "features", "readings", "images", "imported", "offered")


class NewCard(Record):
    """A card as a file has it. `texts` has only the fields that the file has a place for."""

    id: str = ""
    number: int = 0
    box: str = ""
    texts: dict[str, str] = {}
    features: dict[str, str] = {}
    readings: dict[str, str] = {}
    images: dict[str, Image] = {}


Cards = list[NewCard] | Spool[NewCard]


class Matched(NamedTuple):
    """The cards for one box, and by their places the ids of the stored ones that they are."""

    box: Box
    cards: Cards
    ids: dict[int, int]


def _known(card: NewCard) -> Known:
    return Known(card.id, card.number, card.images.get("front", Image()), card.texts | card.readings)


def matched(box: Box, cards: Cards, files: list[str]) -> Matched:
    ids, stored = [], []
    columns = ("pk", "source_id", "number", "images", "readings", "imported", *TEXT_FIELDS)
    for pk, id, number, images, readings, imported, *texts in (
        box.cards.order_by("number").values_list(*columns).iterator() if box.pk else ()
    ):
        now = {name: text for name, text in zip(TEXT_FIELDS, texts, strict=True) if text} | readings
        front = msgspec.convert(images.get("front", {}), Image)
        stored.append(Known(id, number, front, now | imported, now) if imported else Known(id, number, front, now))
        ids.append(pk)
    if not stored:
        return Matched(box, cards, {})

    earlier = Run.objects.filter(subject=box.subject).values_list("files", flat=True)
    pairs = match_cards(list(map(_known, cards)), stored, any(set(files) & set(each) for each in earlier))
    return Matched(box, cards, {new: ids[old] for new, old in pairs.items()})


def _updated(stored: Card, new: NewCard) -> Card:
    """Give the card as it becomes. A field that a person has changed too keeps that text, and the file's is offered."""
    card, is_made = (copy(stored), has_made_id(_known(new))) if stored.pk else (stored, False)
    if not card.edited:
        vars(card).update(new.texts)
    else:
        # Of a card that an earlier version has saved, the fields are known only if the file reads as it did.
        base = dict(card.imported or (new.texts if is_made and new.id == card.source_id else {}))
        offered = {name: text for name, text in (card.offered or {}).items() if name not in new.texts}
        for name, text in new.texts.items():
            ours = getattr(card, name)
            if ours == base.get(name):
                setattr(card, name, text)
            elif text not in (ours, base.get(name, "")):
                offered[name] = text
                continue
            base[name] = text
        card.imported, card.offered = base, offered or None

    card.source_id = (card.source_id or new.id) if is_made else (new.id or card.source_id)
    card.features, card.readings = card.features | new.features, card.readings | new.readings
    images = {side: image for side, image in new.images.items() if image.file or side not in card.images}
    card.images = card.images | msgspec.to_builtins(images)
    card.derive()
    return card


def _said(card: Card) -> dict[str, str]:
    images = {
        f"{side} image": f"{image.get('name')} {image.get('file', '')[6:14]}".strip()
        for side, image in card.images.items()
    }
    return {**{name: getattr(card, name) for name in TEXT_FIELDS}, **card.readings, **card.features, **images}


def _note(plan: Plan, name: str, before: Card | None, card: Card, new: NewCard) -> None:
    if not before:
        plan.add("added", name, partial(_lines, {}, {"": " · ".join(filter(None, [card.location, card.context]))}))
        return
    old, now, was = _said(before), _said(card), before.word if before.word != card.word else ""

    def changes() -> list[Difference]:
        return _lines(old, now) + following_lines(before, card) if old != now else []

    if card.offered:
        plan.add("conflict", name, partial(_lines, now, card.offered), was, changes)
        return
    outcome: Outcome
    if old != now:
        outcome = "merged" if card.edited else "changed"
    elif any(now[field] != text for field, text in new.texts.items()):
        outcome = "edited"
    else:
        outcome = "unchanged" if card.source_id == before.source_id else "renumbered"
    plan.add(outcome, name, changes, was)


def _lines(old: dict[str, str], new: dict[str, str]) -> list[Difference]:
    return [
        changed(name.replace("_", " "), old.get(name, ""), text)
        for name, text in new.items()
        if text != old.get(name, "")
    ]


def _steps(own: Matched, locks: bool) -> Iterator[list[tuple[Card | None, Card, NewCard]]]:
    """Give each card as it was and as it becomes, in batches. With `locks`, take each batch within a transaction."""
    box = own.box
    taken = set(box.cards.values_list("number", flat=True)) if box.pk else set()
    last = max(taken, default=0)
    for batch in batches(((card, own.ids.get(place)) for place, card in enumerate(own.cards)), BATCH):
        cards = Card.objects.select_for_update() if locks else Card.objects.all()
        stored, steps = cards.in_bulk([pk for _, pk in batch if pk]), []
        for new, pk in batch:
            if before := stored.get(pk):
                before.box = box
                card = _updated(before, new)
            else:
                number = new.number if new.number and new.number not in taken else last + 1
                taken.add(number)
                last = max(last, number)
                card = _updated(Card(box=box, number=number), new)
            steps.append((before, card, new))
        yield steps


def plan_cards(own: Matched, plan: Plan) -> None:
    plan.stored += own.box.size
    for before, card, new in chain.from_iterable(_steps(own, locks=False)):
        _note(plan, f"{own.box.slug}/{card}", before, card, new)
    found = set(own.ids.values())
    for card in (
        own.box.cards.order_by("number").only("number", "lemma", "reading", "form", "box") if own.box.pk else ()
    ):
        if card.pk not in found:
            plan.add("kept", f"{own.box.slug}/{card}")


def store_cards(own: Matched, run: Run, progress: Progress) -> list[str]:
    """Each card is merged with as it is by then. Give what a person should look at."""
    box, notes, places, entries = own.box, [], set[str](), set[int]()
    steps, headwords = _steps(own, locks=True), all_headwords(spelling_of(box))
    for done in range(0, len(own.cards), BATCH):
        progress("storing", done)
        with transaction.atomic():
            Box.objects.select_for_update().get(pk=box.pk)
            batch = [step[:2] for step in next(steps)]
            added = [card for before, card in batch if not before]
            if added and box.cards.filter(number__in=[card.number for card in added]).exists():
                raise InputError(f'Another import into "{box.slug}" is under way, so this one has changed nothing.')
            note_added(run, Card.objects.bulk_create(added))
            for before, card in batch:
                places |= changed_places(before, card)
                if before and any(getattr(before, name) != getattr(card, name) for name in _IMPORTED):
                    relink(before, card)
                    change_row(run, card, **{name: getattr(card, name) for name in (*_IMPORTED, *LINK)})
                    card.version += 1
                    card.save(update_fields=[*DERIVED, "version"])
                    entries |= changed_entries(before, card)
                    notes += [f"Card {card.key}: {note}" for note in follow_citations(before, card, run)]
            link_cards([card for _, card in batch if not card.edited], headwords)
            Box.objects.filter(pk=box.pk).update(size=F("size") + len(added))
    notes += follow_drafts(box, entries, run)
    follow_passages(box, places)
    return notes
