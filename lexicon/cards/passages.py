"""The stored text of a box: putting it together, settling it, and what is known at a location."""

from collections.abc import Iterator

import msgspec
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from rapidfuzz.distance import Levenshtein

from language.errors import InputError
from language.text.words import normal
from lexicon.models import Box, Card, Passage
from lexicon.reconstruction.locations import place_of
from lexicon.reconstruction.overlaps import key_of
from lexicon.reconstruction.passages import Excerpt, passages_of
from lexicon.reconstruction.passages import Passage as MadePassage
from lexicon.records import Span
from lexicon.spool import batches
from lexicon.storage.saving import StaleEntry

MOST_CARDS_AT_THE_DESK = 60
# Of a word that has no card of its own.
MOST_WITNESSES = 3
# A changed card's context reaches so many places on each side, which are put together among so many.
NEAR, AROUND = 2, 10
# After changes at more places than this, the whole text is put together again.
MOST_RENEWED = 50


def _excerpts(cards: QuerySet[Card]) -> Iterator[Excerpt]:
    for slug, number, *rest in cards.values_list(
        "box__slug", "number", "place", "location", "form", "context"
    ).iterator():
        yield Excerpt(f"{slug}/{number}", *rest)


def reconstruct(box: Box, with_other_boxes: bool = False) -> None:
    """What a person has settled stays. It is opened again if its cards now disagree in another way."""
    cards = (box.card_file() if with_other_boxes else box.cards).filter(state=Card.State.TRANSCRIBED)
    made = passages_of(_excerpts(cards.order_by("place", "box", "number")))
    if not made:
        raise InputError(f"No card in {box} has a word form, a readable location and a context.")
    _store(box, made, box.passages.all())


def renew_passages(box: Box, places: set[str], is_own: bool) -> None:
    """Where the text has been put together, do that again around these places, at which cards have changed."""
    if not (box.passages if is_own else box.passages.filter(place__in=list(places)[:500])).exists():
        return
    keys = (key for passage in box.passages.all()[:MOST_RENEWED] for column in passage.columns for key in column.words)
    with_others = any(not key.startswith(f"{box.slug}/") for key in keys)
    if not (is_own or with_others):
        return
    cards = (box.card_file() if with_others else box.cards).filter(state=Card.State.TRANSCRIBED)
    cards = cards.order_by("place", "box", "number")
    if len(places) > MOST_RENEWED:
        _store(box, passages_of(_excerpts(cards)), box.passages.all())
        return

    placed = cards.values_list("place", flat=True).distinct()
    for place in places:
        before = [place, *placed.filter(place__lt=place).order_by("-place")[:AROUND]]
        after = [place, *placed.filter(place__gt=place).order_by("place")[:AROUND]]
        made = passages_of(_excerpts(cards.filter(place__range=(before[-1], after[-1]))))
        near = {*before[: NEAR + 1], *after[: NEAR + 1]}
        _store(box, [each for each in made if each.place in near], box.passages.filter(place__in=near))


def _store(box: Box, made: list[MadePassage], earlier: QuerySet[Passage]) -> None:
    for batch in batches(made, 200):
        with transaction.atomic():
            Box.objects.select_for_update().get(pk=box.pk)
            stored = {
                each.place: each
                for each in box.passages.select_for_update().filter(place__in=[new.place for new in batch])
            }
            for new in batch:
                passage, problems = stored.get(new.place) or Passage(box=box, place=new.place), list(new.problems)
                if (passage.text, passage.problems) != (new.text, problems):
                    passage.is_open, passage.version = bool(problems or passage.settled), passage.version + 1
                passage.location, passage.text, passage.problems = new.location, new.text, problems
                passage.content = msgspec.json.encode(new.columns).decode()
                passage.save()
    gone = set(earlier.filter(settled="").values_list("place", flat=True)) - {new.place for new in made}
    for places in batches(gone, 500):
        box.passages.filter(place__in=places, settled="").delete()


def settle(passage: Passage, version: int, text: str, author: User) -> None:
    """An empty text takes the decision back."""
    text = " ".join(normal(text).split())
    values = {"settled": text, "settled_by": author, "is_open": not text and bool(passage.problems)}
    if not Passage.objects.filter(pk=passage.pk, version=version).update(**values, version=version + 1):
        raise StaleEntry(f"{passage} has changed since you opened it, and now reads: {passage.final_text}")


def cards_of_words(passage: Passage) -> list[Span]:
    """Give the place of each word of the final text, with the key of each card that it comes from."""
    columns, words = [column for column in passage.columns if not column.outside], passage.final_text.split()
    starts = [0]
    for word in words:
        starts.append(starts[-1] + len(word) + 1)
    spans = []
    for edit in Levenshtein.opcodes([key_of(column.text) for column in columns], list(map(key_of, words))):
        for column, place in zip(
            columns[edit.src_start : edit.src_end], range(edit.dest_start, edit.dest_end), strict=False
        ):
            witnesses = [key for key, word in column.words.items() if word][:MOST_WITNESSES]
            spans += [(starts[place], starts[place + 1] - 1, key) for key in column.own or witnesses]
    return spans


def known_at(card: Card, location: str) -> list[tuple[str, str, bool]]:
    """Give what other cards have at the location and on either side: each location, its text, and if it is this one."""
    if not (place := place_of(normal(location))):
        return []
    placed = card.box.card_file().exclude(place="").values_list("place", flat=True)
    source = place.rpartition(" ")[0]
    around = [
        placed.filter(place__lt=place, place__gte=source).order_by("-place").first(),
        place,
        placed.filter(place__gt=place, place__lt=source + "!" if source else "\U0010ffff").order_by("place").first(),
    ]
    excerpts = [
        excerpt
        for each in filter(None, around)
        for excerpt in _excerpts(
            card.box.card_file().filter(place=each).exclude(context="").exclude(pk=card.pk)[:MOST_CARDS_AT_THE_DESK]
        )
    ]
    return [(each.location, each.text, each.place == place) for each in passages_of(excerpts)]
