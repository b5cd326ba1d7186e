"""The text from a box's cards: its passages, and settling one whose cards disagree."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect

from corpus.access import add_collection, collections_for, may_add_collections
from corpus.updating.from_cards import text_job
from language.errors import InputError
from lemmary.web.admin.cards.boxes import started
from lemmary.web.admin.pages import Request, page, url
from lemmary.web.site.pages import number_in, paged
from lexicon.access import CHIEF, EDITOR
from lexicon.cards.access import cards_by_key, visible_boxes
from lexicon.cards.passages import settle
from lexicon.models import Box
from lexicon.storage.saving import StaleEntry

PASSAGES = 100


def passages(request: Request, box: Box) -> HttpResponse:
    collections = collections_for(request.user, CHIEF)
    if request.POST.get("action") == "store":
        collection = collections.filter(slug=request.POST.get("collection", "").replace("\0", "")).first()
        if not (collection or may_add_collections(request.user)):
            raise InputError("Only a chief can add a text to a collection.")
        collection = collection or add_collection(str(box), request.user)
        return started(request, box, text_job, CHIEF, "Storing the text", collection=collection.slug, accepted=0)
    if request.method == "POST":
        return started(
            request, box, text_job, EDITOR, "Putting the text together", with_other_boxes="others" in request.POST
        )
    unsettled = box.passages.filter(is_open=True)
    listed, pager = paged(
        (unsettled if "open" in request.GET else box.passages).defer("content"),
        number_in(request.GET, "page"),
        PASSAGES,
    )
    return page(
        request,
        "cards/passages",
        "Text from the cards",
        box,
        passages=listed,
        unsettled=unsettled.count(),
        collections=collections,
        **pager,
    )


def settle_passage(request: Request, box: Box, number: int) -> HttpResponse:
    passage, error = get_object_or_404(box.passages, pk=number), ""
    if request.method == "POST":
        try:
            settle(passage, number_in(request.POST, "version"), request.POST.get("text", ""), request.user)
        except StaleEntry as refusal:
            error = str(refusal)
        else:
            following = box.passages.filter(is_open=True, place__gt=passage.place).first()
            return redirect(url("settle_passage", box.slug, following.pk) if following else url("passages", box.slug))
    columns = passage.columns
    keys = list(dict.fromkeys(key for column in columns for key in column.words))
    cards = cards_by_key(keys, visible_boxes(request.user))
    rows = [
        (
            cards[key],
            [
                (each.words.get(key), key in each.own, each.is_disputed and each.words.get(key) != each.text)
                for each in columns
            ],
        )
        for key in keys
        if key in cards
    ]
    text = request.POST.get("text", passage.final_text)
    return page(
        request, "cards/settle", str(passage), box, passage=passage, columns=columns, rows=rows, text=text, error=error
    )
