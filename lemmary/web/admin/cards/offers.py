"""A box's words, drafting all that have no entry, and the cards that are offered to entries."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect

from importers.cards.drafts import draft_job
from language.errors import InputError
from language.text.words import normal
from lemmary.web.admin.cards.boxes import started
from lemmary.web.admin.pages import Request, page, require
from lemmary.web.site.cards import page_of
from lemmary.web.site.pages import number_in
from lexicon.access import CHIEF, EDITOR
from lexicon.cards.access import cards_in
from lexicon.cards.drafting.offers import accept, accept_job, decline, offers_of
from lexicon.cards.words.grouping import word_page
from lexicon.models import Box


def box_words(request: Request, box: Box) -> HttpResponse:
    if request.method == "POST":
        # A box that has no dictionary gets a new one.
        require(request, level := EDITOR if box.dictionary else CHIEF, box)
        return started(request, box, draft_job, level, "What drafting would add", dry_run=True)
    start, only_missing = normal(request.GET.get("start", "")).strip(), "missing" in request.GET
    listed = word_page(box, start, only_missing)
    return page(request, "cards/words", "Words", box, only_missing=only_missing, **listed._asdict())


def offers(request: Request, box: Box) -> HttpResponse:
    if not box.dictionary:
        raise InputError("Cards are offered to the entries of the box's dictionary, and it has none.")
    offered = cards_in(box, "offered")
    if "all" in request.POST:
        return started(request, box, accept_job, EDITOR, "Accepting the offered cards")
    if request.method == "POST":
        _answer(request, box)
        return redirect(request.get_full_path())
    cards, pager = page_of(request, offered)
    return page(request, "cards/offers", "Offers", box, count=offered.count(), offers=offers_of(box, cards), **pager)


def _answer(request: Request, box: Box) -> None:
    card = get_object_or_404(box.cards, number=number_in(request.POST, "card", 0))
    if number_in(request.POST, "version", 0) != card.version:
        raise InputError(f"Card {card.number} has been changed since you saw it, so nothing was done. Look again.")
    if entry := number_in(request.POST, "entry", 0):
        messages.success(request, f"Card {card.number} is cited in “{accept(card, entry, request.user)}”.")
    else:
        decline(card, request.user)
        messages.success(request, f"Card {card.number} is left out, and will not be offered again.")
