"""Rejecting a name or a synonym that a search has followed, and taking that back."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import url_has_allowed_host_and_scheme

from corpus.models import Collection
from corpus.search.synonyms import reject
from language.text.words import normal
from lemmary.web.admin.annotating.lines import line_or_404
from lemmary.web.admin.pages import Request, page
from lemmary.web.site.pages import number_in

REJECTIONS = 100


def rejections(request: Request, collection: Collection) -> HttpResponse:
    asked = request.GET
    word, sought = normal(asked.get("word", "")), normal(asked.get("sought", ""))
    line = line_or_404(collection, asked.get("work", ""), asked.get("reference", "")) if word and sought else None
    if "back" in request.POST:
        get_object_or_404(collection.rejections, pk=number_in(request.POST, "back")).delete()
        messages.success(request, "The rejection is taken back.")
        return redirect(request.path)
    if line and request.method == "POST":
        reject(collection, word, sought, None if "everywhere" in request.POST else line, request.user)
        search = asked.get("next", "")
        return redirect(search if search[:1] == "/" and url_has_allowed_host_and_scheme(search, None) else request.path)

    shown = Paginator(collection.rejections.select_related("author"), REJECTIONS).get_page(number_in(asked, "page"))
    context = {"line": line, "word": word, "sought": sought, "shown": shown}
    return page(request, "annotating/rejections", "Rejected synonyms", collection, **context)
