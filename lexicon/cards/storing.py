"""Changing cards: a person's transcription, an import, and what the order of the box tells."""

from collections import Counter
from collections.abc import Iterable, Mapping

import msgspec
from django.db import transaction
from django.db.models import Max

from language.grammar.description import UNKNOWN
from language.text.collation import sort_key
from lexicon.cards.filing import Slip, filed
from lexicon.images import Image
from lexicon.models import Box, Card
from lexicon.models.cards import TEXT_FIELDS
from lexicon.records import Record
from lexicon.spool import batches
from lexicon.storage.saving import StaleEntry

BATCH = 500
_DERIVED = ("state", "place", "folded")


class NewCard(Record):
    """A card as a file has it. `texts` has only the fields that the file has a place for."""

    id: str = ""
    number: int = 0
    box: str = ""
    texts: dict[str, str] = {}
    features: dict[str, str] = {}
    readings: dict[str, str] = {}
    images: dict[str, Image] = {}


def save_card(card: Card, version: int) -> None:
    """Store a person's text, if the card is still the version that they read."""
    card.derive()
    values = {name: getattr(card, name) for name in (*TEXT_FIELDS, *_DERIVED, "entry")}
    if not Card.objects.filter(pk=card.pk, version=version).update(**values, edited=True, version=version + 1):
        raise StaleEntry(f"Someone has saved card {card.number} since you opened it.")
    link_cards(card.box, [card])


def _own_name(image: str) -> str:
    return image.replace("\\", "/").rpartition("/")[2].casefold()


def _stored_names(number: int, id: str, front: Image) -> list[str]:
    """A card that came from a scan alone is also known by its number, and by its file's name with no ending."""
    name = _own_name(front.name)
    by_image = [f"image {name}", f"scan {name} {front.file}"] if name else []
    return by_image + ([f"id {id}"] if id else [f"id {name.rpartition('.')[0]}", f"number {number}"])


def _new_names(card: NewCard) -> list[str]:
    """Scanners give the same names to every batch, so a scan alone must be the same image too."""
    front = card.images.get("front", Image())
    name = _own_name(front.name)
    names = [f"id {card.id}"] if card.id else []
    if name and (card.texts or not front.file):
        names.append(f"image {name}")
    elif name:
        names += [f"scan {name} {front.file}", f"scan {name} "]
    return [*names, f"number {card.number}"]


def store_cards(box: Box, cards: Iterable[NewCard]) -> Counter[str]:
    """Running this again changes nothing."""
    known: dict[str, int] = {}
    taken, matched = set(), set()
    for pk, number, id, images in box.cards.values_list("pk", "number", "source_id", "images").iterator():
        taken.add(number)
        for name in _stored_names(number, id, msgspec.convert(images.get("front", {}), Image)):
            known.setdefault(name, pk)

    outcomes: Counter[str] = Counter()
    for batch in batches(cards, BATCH):
        found = []
        for each in batch:
            found.append(
                next((known[name] for name in _new_names(each) if name in known and known[name] not in matched), 0)
            )
            matched.add(found[-1])
        with transaction.atomic():
            Box.objects.select_for_update().get(pk=box.pk)
            stored, added = Card.objects.select_for_update().in_bulk(filter(None, found)), []
            last = box.cards.aggregate(last=Max("number", default=0))["last"]
            for pk, new in zip(found, batch, strict=True):
                if card := stored.get(pk):
                    outcomes[_update(card, new)] += 1
                    continue
                number = new.number if new.number and new.number not in taken else last + 1
                taken.add(number)
                last = max(last, number)
                added.append(_filled(Card(box=box, number=number), new))
            Card.objects.bulk_create(added)
            link_cards(box, [*added, *(card for card in stored.values() if not card.edited)])
            Box.objects.filter(pk=box.pk).update(size=len(taken))
        outcomes["added"] += len(added)
    return +outcomes


def _filled(card: Card, new: NewCard) -> Card:
    for name, text in () if card.edited else new.texts.items():
        setattr(card, name, text)
    card.source_id = new.id or card.source_id
    card.features, card.readings = card.features | new.features, card.readings | new.readings
    images = {side: image for side, image in new.images.items() if image.file or side not in card.images}
    card.images = card.images | msgspec.to_builtins(images)
    card.derive()
    return card


def _update(card: Card, new: NewCard) -> str:
    before = dict(vars(card))
    if vars(_filled(card, new)) != before:
        card.version += 1
        card.save()
        replaced = [
            old
            for side, old in before["images"].items()
            if old.get("file") not in (None, card.images[side].get("file"))
        ]
        return "given another image" if replaced else "changed"
    is_kept = any(getattr(card, name) != text for name, text in new.texts.items())
    return "kept as a person left them" if is_kept else "unchanged"


def link_cards(box: Box, cards: Iterable[Card]) -> None:
    """Give each card that has no entry the one whose headword is its lemma, unless there are several."""
    waiting: dict[str, list[int]] = {}
    for card in cards:
        if card.lemma and not card.entry_id:
            waiting.setdefault(card.lemma, []).append(card.pk)
    if box.dictionary and waiting:
        entries = list(box.dictionary.entries.present().filter(headword__in=waiting).values_list("headword", "pk"))
        homonyms = Counter(headword for headword, _ in entries)
        for headword, pk in entries:
            if homonyms[headword] == 1:
                Card.objects.filter(pk__in=waiting[headword], entry=None).update(entry=pk)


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
                card.save(update_fields=["reading", "is_misfiled", *_DERIVED])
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
