"""The search page and the entry page."""

from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from language.errors import InputError
from lexicon.access import EDITOR, has_role, visible_dictionaries
from lexicon.models import Entry
from lexicon.records import linked_anchors
from lexicon.search import search


@require_safe
def search_page(request: HttpRequest) -> HttpResponse:
    query, slug = request.GET.get("q", "").strip(), request.GET.get("dictionary", "")
    dictionaries = visible_dictionaries(request.user)
    chosen = [dictionary for dictionary in dictionaries if slug in ("", dictionary.slug)]
    context = {"query": query, "slug": slug, "dictionaries": dictionaries}
    if not query:
        sizes = Count("entries", filter=Q(entries__removed=False))
        listed = dictionaries.filter(pk__in=[dictionary.pk for dictionary in chosen]).annotate(size=sizes)
        return render(request, "site/home.html", context | {"listed": listed})
    try:
        return render(request, "site/search.html", context | {"hits": search(query, chosen)})
    except InputError as error:
        return render(request, "site/search.html", context | {"error": error, "query": ""}, status=400)


@require_safe
def entry_page(request: HttpRequest, key: str) -> HttpResponse:
    dictionaries = visible_dictionaries(request.user)
    entries = Entry.objects.present().filter(dictionary__in=dictionaries)
    entry = get_object_or_404(entries.select_related("current", "dictionary"), key=key.replace("\0", ""))
    dictionary = entry.dictionary
    targets = entries.filter(key__in=map(dictionary.key_of, linked_anchors(entry.record)))
    in_order = entries.filter(dictionary=dictionary).order_by("position")
    context = {
        "dictionaries": dictionaries,
        "dictionary": dictionary,
        "entry": entry,
        "targets": {target.anchor: target for target in targets},
        "sources": {source.code: source for source in dictionary.sources.all()},
        "previous": in_order.filter(position__lt=entry.position).last(),
        "next": in_order.filter(position__gt=entry.position).first(),
        "may_edit": has_role(request.user, EDITOR, dictionary),
    }
    return render(request, "site/entry.html", context)
