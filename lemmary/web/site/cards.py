"""Browsing the boxes of cards."""

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404

from lemmary.web.site.images import Shown, image_part, shown
from lemmary.web.site.pages import number_in, page, paged, with_scope
from lexicon.access import EDITOR, Scope
from lexicon.cards.access import boxes_for, cards_in, visible_boxes
from lexicon.models import Box, Card
from lexicon.models.cards import SIDES, TEXT_FIELDS

CARDS, BOXES = 48, 120


def sides_of(card: Card) -> dict[str, Shown]:
    return {side: shown(card.image(side), f"{card.get_absolute_url()}{side}/") for side in SIDES if side in card.images}


def page_of(request: HttpRequest, cards: QuerySet[Card]) -> tuple[list[Card], dict[str, int]]:
    """A page begins at a card's number, so that the last is as quick as the first."""
    start = number_in(request.GET, "start", 0)
    found = list(cards.filter(number__gte=start)[: CARDS + 1])
    before = list(cards.filter(number__lt=start).reverse().values_list("number", flat=True)[:CARDS]) if start else []
    return found[:CARDS], {"earlier": before[-1] if before else 0, "later": found[CARDS].number if found[CARDS:] else 0}


def listing(request: HttpRequest, cards: QuerySet[Card]) -> dict[str, object]:
    found, pager = page_of(request, cards)
    return {"cards": [(card, sides_of(card).get("front")) for card in found], **pager}


def neighbours_of(card: Card, cards: QuerySet[Card]) -> dict[str, Card | None]:
    return {
        "before": cards.filter(number__lt=card.number).last(),
        "after": cards.filter(number__gt=card.number).first(),
    }


def _box(request: HttpRequest, slug: str) -> Box:
    return get_object_or_404(visible_boxes(request.user), slug=slug)


@with_scope
def boxes_page(request: HttpRequest, scope: Scope) -> HttpResponseBase:
    boxes, pager = paged(visible_boxes(request.user), number_in(request.GET, "page"), BOXES)
    return page(request, scope, "cards/boxes", None, 200, boxes=boxes, **pager)


@with_scope
def box_page(request: HttpRequest, scope: Scope, slug: str) -> HttpResponseBase:
    box = _box(request, slug)
    return page(
        request,
        scope,
        "cards/box",
        None,
        200,
        box=box,
        **listing(request, cards_in(box, "", request.GET.get("word", ""))),
    )


@with_scope
def card_page(request: HttpRequest, scope: Scope, slug: str, number: int) -> HttpResponseBase:
    box = _box(request, slug)
    card = get_object_or_404(box.cards, number=number)
    return page(
        request,
        scope,
        "cards/card",
        None,
        200,
        box=box,
        card=card,
        sides=sides_of(card),
        facts={name.replace("_", " "): getattr(card, name) for name in TEXT_FIELDS} | card.features,
        entry=scope.entries().filter(pk=card.entry_id).first() if card.entry_id else None,
        may_edit=boxes_for(request.user, EDITOR).filter(pk=box.pk).exists(),
        **neighbours_of(card, cards_in(box)),
    )


def card_image(request: HttpRequest, slug: str, number: int, side: str, part: str) -> HttpResponse:
    return image_part(get_object_or_404(_box(request, slug).cards, number=number).image(side), part)
