"""The desk at which a printed entry is labelled, retyped, split or joined, beside its scan."""

import msgspec
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from importers.paper.labels.label_files import Labelled, printed_of
from importers.runs.correcting import labelling
from importers.runs.correcting.examples import checked_entries
from language.errors import InputError
from lemmary.web.admin.pages import Request, page, url
from lemmary.web.site.pages import number_in
from lexicon.models import Dictionary, Entry
from lexicon.records import Printed
from lexicon.storage.saving import StaleEntry

# Each label has its key.
KEYS = {
    "headword": "h", "homonym": "m", "variant": "v", "pronunciation": "p", "grammar": "g", "inflection": "i",
    "etymology": "e", "sense-number": "n", "usage": "u", "definition": "d", "translation": "t", "example": "x",
    "source": "s", "reference": "r", "subentry": "b", "note": "o",
}  # fmt: skip


def next_to_correct(request: Request, dictionary: Dictionary) -> HttpResponse:
    """`skip` is the number of entries that the person has passed over."""
    entry = labelling.unchecked(dictionary)[number_in(request.GET, "skip", 0) :].first()
    if not entry:
        messages.success(request, "There are no more printed entries to check.")
    address = url("correct", entry.key) if entry else url("overview", dictionary.slug)
    return redirect(f"{address}?{request.GET.urlencode()}".rstrip("?"))


def correct(request: Request, entry: Entry) -> HttpResponse:
    printed, error = entry.record.printed, ""
    if not printed or entry.removed:
        raise InputError("This entry is deleted, or has no printed text to correct.")
    if request.method == "POST":
        try:
            printed = _sent(request)
            return _act(request, entry, printed)
        except (InputError, StaleEntry) as refusal:
            error = str(refusal)
        if request.POST.get("action") == "preview":
            return render(request, "editing/parts/error.html", {"error": error})

    return page(
        request,
        "correct",
        "Correcting",
        entry.dictionary,
        entry=entry,
        labelled=msgspec.json.encode({"text": printed.text, "label": printed.label, "style": printed.style}).decode(),
        keys=KEYS,
        before=labelling.neighbour(entry, is_before=True),
        after=labelling.neighbour(entry, is_before=False),
        skip=number_in(request.GET, "skip", 0),
        checked=checked_entries(entry.dictionary).count(),
        error=error,
    )


def _sent(request: Request) -> Printed:
    try:
        return printed_of(msgspec.json.decode(request.POST.get("labelled", ""), type=Labelled), "The entry")
    except msgspec.DecodeError:
        raise InputError("What the page has sent cannot be read. Load it again.") from None


def _act(request: Request, entry: Entry, printed: Printed) -> HttpResponse:
    action, dictionary = request.POST.get("action"), entry.dictionary
    if action == "preview":
        record = labelling.corrected(entry.record, printed, dictionary)
        return render(request, "editing/parts/live_preview.html", {"record": record, "dictionary": dictionary})
    if request.POST.get("version") != str(entry.current_id):
        raise StaleEntry(
            "Someone has saved this entry since you opened it. Their version is under “As it is read”, and yours is "
            "still here. Send it again to keep yours. Theirs stays in the history."
        )

    onward = {"skip": number_in(request.GET, "skip", 0), "saved": request.path}
    if action == "split":
        labelling.split_at(entry, printed, number_in(request.POST, "offset", 0), request.user)
    elif action in ("join-before", "join-after"):
        entry = labelling.join(entry, printed, action == "join-before", request.user)
    else:
        labelling.accept(entry, printed, request.user)
        return redirect(url("next_to_correct", dictionary.slug, **onward))
    messages.success(request, f"That is {'split' if action == 'split' else 'joined'}. You can undo it under Changes.")
    return redirect(url("correct", entry.key, **onward))
