"""A dictionary's own page, and its downloads."""

import tempfile
import threading

from django.core.files import File
from django.core.files.storage import default_storage
from django.http import FileResponse, Http404, HttpRequest
from django.http.response import HttpResponseBase

from exporters.formats import FORMATS
from lexicon.access import Scope
from lexicon.figures import figures_of
from lexicon.models import Dictionary
from lexicon.storage.loading import load_book
from web.site.pages import dictionary_or_404, page, with_scope

DOWNLOADS = {"lmf": "LMF", "lmf-strict": "LMF (ISO 24613 DTD)", "jsonl": "JSON Lines", "csv": "CSV"}
# Nobody is sent a file that is half written, and many requests for it make it only once.
_WRITING = threading.Lock()


@with_scope
def dictionary_page(request: HttpRequest, scope: Scope, slug: str) -> HttpResponseBase:
    dictionary = dictionary_or_404(scope, slug)
    figures = figures_of(dictionary)
    cited = dictionary.sources.filter(code__in=figures.sources).order_by("code")
    sources = [(source, figures.sources[source.code]) for source in cited]
    return page(request, scope, "dictionary", dictionary, figures=figures, sources=sources, downloads=DOWNLOADS)


@with_scope
def download(request: HttpRequest, scope: Scope, slug: str, format: str) -> HttpResponseBase:
    """The file has only what is published. It is written once for each version of the dictionary."""
    dictionary = dictionary_or_404(scope, slug)
    if format not in DOWNLOADS:
        raise Http404
    with _WRITING:
        file = _written(dictionary, format)
    return FileResponse(file, as_attachment=True, filename=slug + (FORMATS[format].ending or ".xml"))


def _written(dictionary: Dictionary, format: str) -> File:
    folder = f"cache/downloads/{dictionary.pk}/{format}"
    name = f"{folder}/{dictionary.version}"
    if not default_storage.exists(name):
        with tempfile.TemporaryFile() as file:
            FORMATS[format].write(load_book(dictionary, with_drafts=False), file)
            name = default_storage.save(name, File(file))
        for other in default_storage.listdir(folder)[1]:
            if f"{folder}/{other}" != name:
                default_storage.delete(f"{folder}/{other}")
    return default_storage.open(name)
