"""The desk at which a printed entry is labelled, retyped, split or joined, beside its scan."""

from urllib.parse import urlencode, urlsplit

import msgspec
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme

from importers.paper.labels.label_files import Labelled, printed_of
from importers.runs.correcting import labelling
from importers.runs.correcting.belonging import OWNERS, fitting_attachments
from importers.runs.correcting.clauses import clause_starts
from importers.runs.correcting.examples import checked_entries
from importers.runs.correcting.proposing import Proposer
from importers.runs.correcting.rounds import ROUND, next_entry
from language.errors import InputError
from lemmary.web.admin.pages import Request, page, url
from lemmary.web.site.pages import number_in
from lexicon.models import Dictionary, Entry
from lexicon.records import Printed
from lexicon.storage.saving import StaleEntry
from lexicon.storage.scans import scanned_regions

# Each label has its key.
KEYS = {
    "headword": "h", "homonym": "m", "variant": "v", "pronunciation": "p", "grammar": "g", "inflection": "i",
    "etymology": "e", "sense-number": "n", "usage": "u", "definition": "d", "translation": "t", "example": "x",
    "source": "s", "reference": "r", "subentry": "b", "note": "o",
}  # fmt: skip
# The address remembers so many of the entries that a person has passed over.
MOST_SKIPPED = 100


def next_to_correct(request: Request, dictionary: Dictionary) -> HttpResponse:
    """`skipped` has the ids of the entries that were passed over, and `round` says that one has just ended."""
    skipped = _skipped(request)
    if "round" in request.GET:
        onward = url("next_to_correct", dictionary.slug, **_query(skipped))
        checked = checked_entries(dictionary).count()
        return page(request, "round_done", "Correcting", dictionary, checked=checked, size=ROUND, onward=onward)

    entry = next_entry(dictionary, skipped)
    if not entry:
        others = ", except those that you skipped" if skipped else ""
        messages.success(request, f"There are no more printed entries to check{others}.")
    address = url("correct", entry.key) if entry else url("overview", dictionary.slug)
    return redirect(f"{address}?{request.GET.urlencode()}".rstrip("?"))


def correct(request: Request, entry: Entry) -> HttpResponse:
    stored, error, dictionary = entry.record.printed, "", entry.dictionary
    if not stored or entry.removed:
        raise InputError("This entry is deleted, or has no printed text to correct.")
    proposer = Proposer(dictionary)
    proposal = None if request.method == "POST" else proposer.proposal_for(entry)
    printed = proposal or stored
    if request.method == "POST":
        try:
            printed = _sent(request)
            return _act(request, entry, printed, proposer)
        except (InputError, StaleEntry) as refusal:
            error = str(refusal)
        if request.POST.get("action") == "preview":
            return render(request, "editing/parts/error.html", {"error": error})

    checked, back = checked_entries(dictionary).count(), _back(request)
    preview = labelling.preview_of(entry, printed, proposer)
    return page(
        request,
        "correct",
        "Correcting",
        dictionary,
        entry=entry,
        labelled=_for_the_page(printed),
        layout={"clauses": clause_starts(printed), "owners": OWNERS},
        # Where a save was refused, the person is shown what is stored.
        preview=preview._replace(record=entry.record) if error else preview,
        is_proposed=bool(proposal),
        has_scan=bool(scanned_regions(entry)),
        keys=KEYS,
        before=labelling.neighbour(entry, is_before=True),
        after=labelling.neighbour(entry, is_before=False),
        back=back,
        skip=back or url("next_to_correct", dictionary.slug, **_query([*_skipped(request), entry.pk])),
        checked=checked,
        place=checked % ROUND + 1,
        size=ROUND,
        error=error,
    )


def _for_the_page(printed: Printed) -> str:
    parts = {name: getattr(printed, name) for name in ("text", "label", "style", "paragraphs", "doubts")}
    return msgspec.json.encode(parts | {"attached": fitting_attachments(printed)}).decode()


def _skipped(request: Request) -> list[int]:
    ids = request.GET.get("skipped", "").split("-")
    return [int(each) for each in ids if each.isascii() and each.isdecimal() and len(each) < 16][-MOST_SKIPPED:]


def _query(skipped: list[int]) -> dict[str, str]:
    return {"skipped": "-".join(map(str, skipped))} if skipped else {}


def _back(request: Request) -> str:
    """Give the page to return to, if it is a path of this site."""
    back = request.GET.get("back", "")
    is_local = back.startswith("/") and back.isprintable() and url_has_allowed_host_and_scheme(back, None)
    return back if is_local else ""


def _sent(request: Request) -> Printed:
    try:
        return printed_of(msgspec.json.decode(request.POST.get("labelled", ""), type=Labelled), "The entry")
    except msgspec.DecodeError:
        raise InputError("What the page has sent cannot be read. Load it again.") from None


def _act(request: Request, entry: Entry, printed: Printed, proposer: Proposer) -> HttpResponse:
    action = request.POST.get("action")
    if action == "preview":
        context = {"preview": labelling.preview_of(entry, printed, proposer), "dictionary": entry.dictionary}
        return render(request, "editing/correcting/preview.html", context)
    if request.POST.get("version") != str(entry.current_id):
        raise StaleEntry(
            "Someone has saved this entry since you opened it. Their version is under “As it is read”, and yours is "
            "still here. Send it again to keep yours. Theirs stays in the history."
        )

    if action == "split":
        labelling.split_at(entry, printed, number_in(request.POST, "offset", 0), request.user)
    elif action in ("join-before", "join-after"):
        entry = labelling.join(entry, printed, action == "join-before", request.user)
    else:
        return _accept(request, entry, printed)
    messages.success(request, f"That is {'split' if action == 'split' else 'joined'}. You can undo it under Changes.")
    onward = _query(_skipped(request)) | ({"back": back} if (back := _back(request)) else {})
    return redirect(url("correct", entry.key, **onward, saved=request.path))


def _accept(request: Request, entry: Entry, printed: Printed) -> HttpResponse:
    checked = checked_entries(entry.dictionary)
    earlier = checked.count()
    labelling.accept(entry, printed, request.user)
    if back := _back(request):
        address = urlsplit(back)
        query = f"{address.query}&{urlencode({'saved': request.path})}".lstrip("&")
        return redirect(address._replace(query=query).geturl())

    ended = {"round": "done"} if checked.count() // ROUND > earlier // ROUND else {}
    onward = _query(_skipped(request)) | ended
    return redirect(url("next_to_correct", entry.dictionary.slug, **onward, saved=request.path))
