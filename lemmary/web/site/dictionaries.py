"""A dictionary's own page, its downloads and its releases."""

from django.http import FileResponse, Http404, HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404

from exporters.published import download_of, downloads_for, file_name
from lemmary.web.site.pages import dictionary_or_404, page, with_scope
from lexicon.access import Scope
from lexicon.models import Release
from lexicon.storage.figures import figures_of


@with_scope
def dictionary_page(request: HttpRequest, scope: Scope, slug: str) -> HttpResponseBase:
    dictionary = dictionary_or_404(scope, slug)
    figures = figures_of(dictionary)
    cited = dictionary.sources.filter(code__in=figures.sources).order_by("code")
    sources = [(source, figures.sources[source.code]) for source in cited]
    return page(
        request,
        scope,
        "dictionary",
        dictionary,
        figures=figures,
        sources=sources,
        downloads=downloads_for(figures.entries),
    )


@with_scope
def download(request: HttpRequest, scope: Scope, slug: str, format: str) -> HttpResponseBase:
    dictionary = dictionary_or_404(scope, slug)
    if format not in downloads_for(figures_of(dictionary).entries):
        raise Http404
    return FileResponse(download_of(dictionary, format), as_attachment=True, filename=file_name(dictionary, format))


def _release_or_404(scope: Scope, slug: str, number: int) -> Release:
    return get_object_or_404(dictionary_or_404(scope, slug).releases, number=number)


@with_scope
def release_page(request: HttpRequest, scope: Scope, slug: str, number: int) -> HttpResponseBase:
    release = _release_or_404(scope, slug, number)
    address = request.build_absolute_uri(release.get_absolute_url())
    return page(request, scope, "release", release.dictionary, release=release, address=address)


@with_scope
def release_file(request: HttpRequest, scope: Scope, slug: str, number: int) -> HttpResponseBase:
    file = _release_or_404(scope, slug, number).file.open("rb")
    return FileResponse(file, as_attachment=True, filename=f"{slug}-{number}.xml")
