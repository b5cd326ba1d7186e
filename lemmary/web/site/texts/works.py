"""The way in by a work's structure, and a line in its context."""

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from corpus.models import Page
from corpus.results.tables import HitLocation
from corpus.search.browsing import divisions_in
from language.text.words import normal
from lemmary.web.site.pages import number_in, paged
from lemmary.web.site.texts.analysis import analysis_at, branches_of, span_in
from lemmary.web.site.texts.reader import Reader, with_reader
from lexicon.cards.access import cards_by_key, visible_boxes

LINES = 100
CONTEXT_LINES = 2


@with_reader
def work_page(reader: Reader, code: str) -> HttpResponse:
    work, path = get_object_or_404(reader.collection.whole_works(), code=code), reader.request.GET.get("division", "")
    if path and path not in work.headings:
        raise Http404
    if (
        not path
        and not work.lines.exclude(division__regex="^[0-9]+$").exists()
        and reader.collection.facsimiles.filter(code=code).exists()
    ):
        return redirect("pages", reader.collection.slug, code)
    lines, pager = paged(
        work.lines.filter(division=path).order_by("position"), number_in(reader.request.GET, "page"), LINES
    )
    *trail, own = reader.trail(work, path)
    return reader.page(
        "division",
        f"{own.headword} {own.remark}".strip(),
        200,
        trail=trail,
        work=work,
        metadata={} if path else work.facts,
        parts=[reader.division_link(work, each) for each in divisions_in(work, path)],
        lines=list(map(reader.shown, lines)),
        **pager,
    )


@with_reader
def line_page(reader: Reader, code: str, reference: str) -> HttpResponse:
    """`at` has the offsets of the word that is marked and glossed."""
    work = get_object_or_404(reader.collection.whole_works(), code=code)
    line = get_object_or_404(work.lines, reference=normal(reference))
    near = work.lines.filter(position__range=(line.position - CONTEXT_LINES, line.position + CONTEXT_LINES))
    span = span_in(reader.request.GET)
    marks = [span] if span else []
    keys = [key for start, end, key in line.record.cards if not span or (start < span[1] and span[0] < end)]
    pages = Page.objects.filter(facsimile__collection=reader.collection, facsimile__code=code)
    return reader.page(
        "line",
        line.reference,
        200,
        cards=cards_by_key(keys, visible_boxes(reader.request.user)).values() if keys else [],
        page=pages.filter(number=line.page).first(),
        edition=reader.edition_address(HitLocation(code, line.reference, *span or (0, 0))),
        branches=branches_of(line.record),
        trail=reader.trail(work, line.division),
        lines=[
            reader.shown(each, marks, True) if each == line else reader.shown(each)
            for each in near.order_by("position")
        ],
        address=reader.request.build_absolute_uri(line.get_absolute_url()),
        **analysis_at(reader, line, span or (0, 0)),
    )
