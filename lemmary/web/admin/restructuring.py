"""Merging an entry into another, and splitting one."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect

from language.errors import InputError
from language.text.words import normal
from lemmary.web.admin.pages import Request, check_version, page, url
from lemmary.web.site.pages import number_in
from lexicon.access import scope_in
from lexicon.editing import restructuring
from lexicon.editing.reshaping import combined, divided
from lexicon.models import Entry
from lexicon.models.parts import LONGEST_KEY
from lexicon.search import search


def merge(request: Request, entry: Entry) -> HttpResponse:
    dictionary, query = entry.dictionary, request.GET.get("q", entry.headword)[:LONGEST_KEY]
    context: dict[str, object] = {"entry": entry, "query": query}
    if key := request.GET.get("into", "").replace("\0", ""):
        kept = get_object_or_404(dictionary.entries, key=key)
        if request.method == "POST":
            check_version(request, entry)
            check_version(request, kept, "kept_version")
            restructuring.merge(kept, entry, request.user)
            messages.success(request, "The entries are merged. You can undo this under Changes.")
            return redirect(url("edit", kept.key))
        context |= {"kept": kept, "combined": combined(kept.record, entry.record)}
    else:
        context["hits"] = [hit for hit in search(query, scope_in(dictionary), "near") if hit.key != entry.key]
    return page(request, "merge", f"Merge {entry} into another entry", dictionary, **context)


def split(request: Request, entry: Entry) -> HttpResponse:
    context: dict[str, object] = {"entry": entry}
    if request.method == "POST":
        check_version(request, entry)
        senses, subentries = (
            {number - 1 for number in range(1, len(items) + 1) if number_in(request.POST, f"{name}-{number}", 0)}
            for name, items in (("sense", entry.record.senses), ("subentry", entry.record.subentries))
        )
        headword = normal(request.POST.get("headword", "")).strip() or entry.headword
        context |= {"headword": headword, "senses": senses, "subentries": subentries}
        try:
            # What is split is what was shown, so a form that has been changed since is shown again.
            context["shown"] = shown = repr((headword, sorted(senses), sorted(subentries)))
            context["halves"] = divided(entry.record, headword, senses, subentries)
            if request.POST.get("apply") == shown:
                new = restructuring.split(entry, headword, senses, subentries, request.user)
                messages.success(request, "This is the new entry. You can undo the split under Changes.")
                return redirect(url("edit", new.key))
        except InputError as refusal:
            context["error"] = str(refusal)
    return page(request, "split", f"Split {entry}", entry.dictionary, **context)
