"""What browsers and search engines ask for: the language, OpenSearch, robots.txt and the sitemap."""

from django.conf import settings
from django.contrib.auth.models import AnonymousUser
from django.db.models import Max
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme

from corpus.access import visible_collections
from lemmary.web.site.pages import dictionary_or_404
from lexicon.access import scope_of

ENTRIES_PER_SITEMAP = 10_000
YEAR = 365 * 24 * 60 * 60


def choose_language(request: HttpRequest, code: str) -> HttpResponse:
    if code not in dict(settings.LANGUAGES):
        raise Http404
    back = request.GET.get("next", "")
    response = redirect(
        back if back.startswith("/") and back.isprintable() and url_has_allowed_host_and_scheme(back, None) else "/"
    )
    response.set_cookie(settings.LANGUAGE_COOKIE_NAME, code, max_age=YEAR, samesite="Lax")
    return response


def _origin(request: HttpRequest) -> str:
    return request.build_absolute_uri("/").rstrip("/")


def opensearch(request: HttpRequest) -> HttpResponse:
    return render(request, "site/opensearch.xml", {"origin": _origin(request)}, "application/opensearchdescription+xml")


def robots(request: HttpRequest) -> HttpResponse:
    lines = [
        "User-agent: *",
        *(f"Disallow: {path}" for path in ("/admin/", "/api/", "/language/", "/?", "/*/download/")),
    ]
    return HttpResponse("\n".join([*lines, f"Sitemap: {_origin(request)}{reverse('sitemap-index')}\n"]), "text/plain")


def sitemap_index(request: HttpRequest) -> HttpResponse:
    """A sitemap is the public's, whoever asks for it."""
    scope = scope_of(AnonymousUser())
    lasts = dict(scope.entries().values_list("dictionary").annotate(Max("position")).order_by())
    parts = [
        (each.slug, part)
        for pk, each in scope.dictionaries.items()
        for part in range(lasts.get(pk, 0) // ENTRIES_PER_SITEMAP + 1)
    ]
    context = {"origin": _origin(request), "parts": parts, "collections": visible_collections(AnonymousUser())}
    return render(request, "site/sitemap_index.xml", context, "application/xml")


def collection_sitemap(request: HttpRequest, slug: str) -> HttpResponse:
    """The pages of the divisions have all the text."""
    collection = get_object_or_404(visible_collections(AnonymousUser()), slug=slug)
    context = {"origin": _origin(request), "works": collection.whole_works(), "collection": collection}
    return render(request, "texts/sitemap.xml", context, "application/xml")


def sitemap(request: HttpRequest, slug: str, part: int) -> HttpResponse:
    scope = scope_of(AnonymousUser()).only([slug])
    context = {"origin": _origin(request), "dictionary": dictionary_or_404(scope, slug), "is_first": not part}
    start = min(part, ENTRIES_PER_SITEMAP) * ENTRIES_PER_SITEMAP
    entries = (
        scope.entries()
        .filter(position__gte=start, position__lt=start + ENTRIES_PER_SITEMAP)
        .values_list("key", "changed")
    )
    return render(request, "site/sitemap.xml", context | {"entries": entries}, "application/xml")
