"""Sorting the cards of a word into the senses of its entry."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect

from language.errors import InputError
from language.text.words import fold, normal
from lemmary.web.admin.pages import Request, page, url
from lemmary.web.site.cards import sides_of
from lemmary.web.site.pages import number_in
from lexicon import records
from lexicon.cards.drafting import card_of, draft
from lexicon.models import Box
from lexicon.models.parts import LONGEST_KEY
from lexicon.records import senses_of
from lexicon.storage.saving import StaleEntry

MOST_CARDS, NEW_SENSES = 500, 12


def draft_entry(request: Request, box: Box) -> HttpResponse:
    if not (dictionary := box.dictionary):
        raise InputError("To draft entries, give the box a dictionary under Settings.")
    word = normal(request.GET.get("word", "")).strip()[:LONGEST_KEY]
    homonyms = (
        list(dictionary.entries.present().filter(headword=word).select_related("current").order_by("position"))
        if word
        else []
    )
    chosen = request.GET.get("entry") or next((each.key for each in homonyms), "")
    entry = next((each for each in homonyms if each.key == chosen), None)
    record = entry.record if entry else records.Entry(lemma=[records.Form(word)])
    senses = senses_of(record)
    places = {card_of(citation): place for place, sense in enumerate(senses) for citation in sense.citations}
    cards = (
        list(box.card_file().filter(folded=fold(word)).select_related("box").order_by("place", "pk")[: MOST_CARDS + 1])
        if word
        else []
    )

    definitions = [" ".join(normal(request.POST.get(f"definition-{place}", "")).split()) for place in range(NEW_SENSES)]
    sorted_cards = {
        card: number_in(request.POST, f"card-{card.pk}", 0)
        if f"card-{card.pk}" in request.POST
        else places.get(card.key, -1) + 1
        for card in cards[:MOST_CARDS]
    }
    error = ""
    if request.method == "POST" and cards:
        version = entry.current_id if entry else None
        try:
            if number_in(request.POST, "version", 0) != (version or 0):
                raise StaleEntry
            chosen_senses = {card: number - 1 if number else None for card, number in sorted_cards.items()}
            entry = draft(dictionary, record, version, definitions, chosen_senses, request.user)
        except StaleEntry:
            error = "Someone has changed the entry meanwhile. Check your sorting, and save again."
        else:
            messages.success(request, f"“{entry}” is saved.")
            return redirect(url("edit", entry.key))

    targets: list[dict[str, object]] = [
        {"label": "; ".join(text.text for text in (*sense.definitions, *sense.equivalents))} for sense in senses
    ]
    targets += [{"name": f"definition-{place}", "label": text} for place, text in enumerate(definitions)]
    return page(
        request,
        "cards/draft",
        f"Drafting “{word}”" if word else "Draft an entry",
        box,
        word=word,
        entry=entry,
        homonyms=homonyms,
        targets=targets,
        cards=[(card, sides_of(card).get("front"), number) for card, number in sorted_cards.items()],
        has_more=bool(cards[MOST_CARDS:]),
        error=error,
    )
