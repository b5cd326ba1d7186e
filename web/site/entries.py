"""An entry's page, its piece of the scan, and the form for reporting an error in it."""

from django import forms
from django.http import FileResponse, Http404, HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods

from corpus.access import visible_collections
from corpus.finding import attestations
from importers.scans import region_image, scanned_regions
from lexicon.access import EDITOR, Scope, has_role, scope_of
from lexicon.models import Entry, ReaderReport, Scan
from lexicon.records import Region
from lexicon.surroundings import surroundings_of
from web.site.pages import page, with_scope
from web.site.texts.reader import Reader

ATTESTATIONS = 5


class ReportForm(forms.ModelForm):
    class Meta:
        model = ReaderReport
        fields = ["text", "email"]


def _entry_or_404(scope: Scope, key: str) -> Entry:
    if entry := scope.entry(key):
        return entry
    raise Http404


def _regions(entry: Entry) -> list[Region]:
    return entry.record.printed.regions if entry.record.printed else []


def _attested(request: HttpRequest, entry: Entry) -> dict[str, object]:
    found = attestations(entry.record, entry.dictionary, visible_collections(request.user))
    lines = found.lines.select_related("work__collection").defer("work__headings")[:ATTESTATIONS] if found.terms else []
    readers = {term.collection_id: Reader(request, term.collection) for term in found.terms}
    return {
        "hits": [readers[hit.line.work.collection_id].listed(hit) for hit in found.hits(lines)],
        "all": [(term.collection, *readers[term.collection_id].term_links([term])) for term in found.terms],
    }


@with_scope
def entry_page(request: HttpRequest, scope: Scope, key: str) -> HttpResponseBase:
    if not (entry := scope.entry(key)):
        # A merge can be undone, so the redirect is not for good.
        if successor := scope.successor(key):
            return redirect(successor)
        raise Http404
    return page(
        request,
        scope,
        "entry",
        entry.dictionary,
        entry=entry,
        around=surroundings_of(entry, scope),
        attested=_attested(request, entry),
        regions=scanned_regions(entry),
        address=request.build_absolute_uri(entry.get_absolute_url()),
        may_edit=has_role(request.user, EDITOR, entry.dictionary),
    )


@with_scope
def scan(request: HttpRequest, scope: Scope, key: str, number: int) -> HttpResponseBase:
    entry = _entry_or_404(scope, key)
    if not 0 < number <= len(_regions(entry)):
        raise Http404
    region = _regions(entry)[number - 1]
    image = region_image(get_object_or_404(Scan, dictionary=entry.dictionary, number=region.file), region)
    if not image:
        raise Http404
    return FileResponse(image, content_type="image/jpeg", headers={"Cache-Control": "private, max-age=600"})


@require_http_methods(["GET", "HEAD", "POST"])
def report(request: HttpRequest, key: str) -> HttpResponseBase:
    scope = scope_of(request.user)
    entry = _entry_or_404(scope, key)
    form = ReportForm(request.POST if request.method == "POST" else None, instance=ReaderReport(entry=entry))
    status = 400 if form.is_bound else 200
    if form.is_valid():
        if form.instance.send_from(request.META.get("REMOTE_ADDR", "")):
            return redirect(f"{request.path}?sent")
        status = 429
    return page(request, scope, "report", entry.dictionary, status, entry=entry, form=form, is_refused=status == 429)
