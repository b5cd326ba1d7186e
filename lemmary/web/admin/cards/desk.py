"""The transcription desk: a card's image beside its fields."""

import msgspec
from django import forms
from django.contrib import messages
from django.db.models import Q
from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render

from importers.cards.ocr import ocr_for, typed_on
from importers.paper.pages.page import PageError
from importers.report import Report
from language.errors import InputError
from language.text.words import normal
from lemmary.web.admin.pages import Request, page, url
from lemmary.web.site.cards import neighbours_of, sides_of
from lemmary.web.site.pages import number_in
from lexicon.cards.access import LISTS, cards_in
from lexicon.cards.passages import known_at
from lexicon.cards.storing import save_card
from lexicon.images import Image
from lexicon.models import Box, Card, Entry
from lexicon.models.cards import LONGEST_TEXT, TEXT_FIELDS
from lexicon.storage.saving import StaleEntry
from lexicon.versions.differences import changed
from lexicon.versions.values import merged_value


class CardForm(forms.ModelForm):
    class Meta:
        model = Card
        fields = [*TEXT_FIELDS, "entry"]
        widgets = {
            name: (forms.Textarea if name == "context" else forms.TextInput)(
                {"dir": "auto", "autocomplete": "off", "spellcheck": "false", "maxlength": LONGEST_TEXT}
                | ({"rows": 3} if name == "context" else {})
            )
            for name in TEXT_FIELDS
        }

    def clean(self) -> dict[str, object]:
        for name in self.cleaned_data.keys() & TEXT_FIELDS:
            self.cleaned_data[name] = " ".join(normal(self.cleaned_data[name]).split())
            if len(self.cleaned_data[name]) > LONGEST_TEXT:
                self.add_error(name, f"A field may have {LONGEST_TEXT:,} characters.")
        return self.cleaned_data


class Opened(msgspec.Struct):
    """The card as the desk was opened with it. The form sends this back."""

    version: int
    values: dict[str, str]


def _opened(card: Card) -> Opened:
    values = {name: " ".join(getattr(card, name).split()) for name in TEXT_FIELDS}
    return Opened(card.version, values | {"entry": str(card.entry_id or "")})


def _merge_into(sent: QueryDict, version: int, now: Opened) -> list[str]:
    """Put into the form what someone else has saved meanwhile. Give the fields that both have changed."""
    try:
        opened = msgspec.json.decode(sent.get("opened", ""), type=Opened)
    except msgspec.DecodeError:
        opened = now
    base, clashes = opened.values if opened.version == version else {}, list[str]()
    ours = {name: " ".join(sent.get(name, "").split()) for name in now.values}
    for name, text in merged_value(base, ours, now.values, clashes).items():
        sent[name] = text
    return clashes


def transcribe(request: Request, box: Box, number: int) -> HttpResponse:
    card = get_object_or_404(box.cards, number=number)
    if "location" in request.GET:
        return render(request, "editing/cards/known.html", {"known": known_at(card, request.GET["location"])})
    only = request.GET.get("only", "") if request.GET.get("only") in LISTS else ""
    stored, sent, error = {name: getattr(card, name) for name in TEXT_FIELDS}, request.POST.copy(), ""
    version, action = number_in(sent, "version", card.version), sent.get("action", "save")
    now, clashes = _opened(card), []
    is_stale = version != card.version
    if is_stale and action == "save":
        clashes = _merge_into(sent, version, now)
        # Saving would settle a conflict with a file, which the person may not have seen.
        version = version if clashes or card.offered else card.version
    if action == "read":
        try:
            typed = typed_on(card.image("front") or Image(), ocr_for(box, Report()))
            sent.update({name: text for name, text in typed.items() if not sent.get(name)})
        except (InputError, PageError) as refusal:
            error = f"The card cannot be read: {refusal}"

    form = CardForm(sent or None, instance=card, initial={"lemma": card.lemma or card.reading}, label_suffix="")
    alike = Q(dictionary=box.dictionary_id, headword__in=[card.word, normal(sent.get("lemma", ""))], removed=False)
    form.fields["entry"].queryset = Entry.objects.filter(alike | Q(pk=card.entry_id or 0))  # type: ignore[attr-defined]  # a field of models
    around = neighbours_of(card, cards_in(box, only))
    if action == "save" and form.is_valid():
        try:
            notes = save_card(card, version)
        except StaleEntry as refusal:
            theirs = "; ".join(f"{name.replace('_', ' ')}: {stored.get(name, 'another')}" for name in clashes)
            error = f"{refusal} Save again to keep yours. Theirs has: {theirs or 'what the form shows'}"
            version = card.version
        else:
            if is_stale:
                messages.info(request, f"Card {number} was changed meanwhile. The changes of both are kept.")
            for note in notes:
                messages.warning(request, f"Card {number}: {note}")
            if card.state == Card.State.UNPLACED:
                messages.warning(
                    request, f"Card {number} is saved, but its location “{card.location}” has no number to order it by."
                )
            following = around["after"] or card
            if following is card:
                messages.success(request, f"Card {number} is saved, and it is the last.")
            return redirect(url("transcribe", box.slug, following.number, only=only, saved=request.path))
    return page(
        request,
        "cards/desk",
        f"Card {number}",
        box,
        card=card,
        form=form,
        only=only,
        version=version,
        opened=sent.get("opened", "") if version != now.version else msgspec.json.encode(now).decode(),
        error=error,
        conflicts=[changed(name.replace("_", " "), stored[name], text) for name, text in (card.offered or {}).items()],
        sides=sides_of(card),
        known=known_at(card, form["location"].value() or ""),
        **around,
    )
