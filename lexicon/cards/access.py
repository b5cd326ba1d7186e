"""Who may see and change which box, and finding cards. A box has the people of its dictionary."""

from collections.abc import Iterable

from django.db.models import Q, QuerySet

from language.errors import InputError
from language.text.words import fold, normal
from lexicon.access import READER, Visitor, dictionaries_for, has_everywhere
from lexicon.models import Box, Card
from lexicon.models.parts import LONGEST_KEY
from lexicon.reconstruction.locations import place_of

LISTS = {
    "untranscribed": Q(state=Card.State.UNTRANSCRIBED),
    "transcribed": Q(state=Card.State.TRANSCRIBED),
    "unplaced": Q(state=Card.State.UNPLACED),
    "misfiled": Q(is_misfiled=True),
    "conflicts": Q(offered__isnull=False),
    "offered": Q(standing=Card.Standing.OFFERED),
}
MOST_LOOKED_UP = 300


def boxes_for(user: Visitor, level: int) -> QuerySet[Box]:
    """Give the boxes in which the user has this role or a higher one."""
    return (
        Box.objects.all()
        if has_everywhere(user, level)
        else Box.objects.filter(dictionary__in=dictionaries_for(user, level))
    )


def visible_boxes(user: Visitor) -> QuerySet[Box]:
    return Box.objects.filter(Q(published=True) | Q(pk__in=boxes_for(user, READER)))


def box_named(slug: str) -> Box:
    if box := Box.objects.filter(slug=slug).first():
        return box
    slugs = ", ".join(Box.objects.values_list("slug", flat=True)[:20]) or "none yet"
    raise InputError(f'There is no box "{slug}". There are: {slugs}.')


def cards_in(box: Box, kind: str = "", query: str = "") -> QuerySet[Card]:
    """Give one of the LISTS, in order. `query` is a card's word, its form or its location."""
    cards, query = box.cards.filter(LISTS.get(kind, Q())), normal(query).strip()[:LONGEST_KEY]
    if query and (place := place_of(query)):
        cards = cards.filter(number__in=list(box.cards.filter(place=place).values_list("number", flat=True)[:10_000]))
    elif query:
        numbers = (box.cards.filter(**{name: fold(query)}).values("number") for name in ("folded", "folded_form"))
        cards = cards.filter(number__in=next(numbers).union(*numbers, all=True))
    return cards.order_by("number")


def cards_by_key(keys: Iterable[str], boxes: QuerySet[Box]) -> dict[str, Card]:
    """A key is `box/number`. Those that lead nowhere are left out."""
    numbers: dict[str, list[int]] = {}
    for slug, _, number in (key.partition("/") for key in list(dict.fromkeys(keys))[:MOST_LOOKED_UP]):
        if number.isascii() and number.isdecimal() and len(number) < 10:
            numbers.setdefault(slug, []).append(int(number))
    wanted = [Q(box__slug=slug, number__in=own) for slug, own in numbers.items()]
    cards = Card.objects.filter(Q(*wanted, _connector=Q.OR), box__in=boxes).select_related("box") if wanted else []
    return {card.key: card for card in cards}
