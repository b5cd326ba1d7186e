"""The way in by a work's structure, and a line in its context."""

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from corpus.edition.display import kind_of
from corpus.models import Line, Page, Work
from corpus.results.tables import HitLocation
from corpus.search.browsing import divisions_in, lemmas_in
from corpus.search.references import lines_within
from corpus.words.verses import verse_of, without_part
from language.text.words import normal
from lemmary.web.site.pages import number_in, paged
from lemmary.web.site.texts.analysis import analysis_at, branches_of, span_in
from lemmary.web.site.texts.reader import Reader, with_reader
from lexicon.cards.access import cards_by_key, visible_boxes

LINES = 100
WORDS = 3000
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
    *trail, own = reader.trail(work, path)
    if "words" in reader.request.GET:
        return _words_of(reader, work, path)
    lines, pager = paged(
        work.lines.filter(division=path).order_by("position"), number_in(reader.request.GET, "page"), LINES
    )
    return reader.page(
        "division",
        f"{own.headword} {own.remark}".strip(),
        200,
        trail=trail,
        work=work,
        metadata={} if path else work.facts,
        matter=[] if path else [(kind_of(each), each.text) for each in work.note_records if each.text],
        parts=[reader.division_link(work, each) for each in divisions_in(work, path)],
        lines=list(map(reader.shown, lines)),
        **pager,
    )


def _words_of(reader: Reader, work: Work, path: str) -> HttpResponse:
    lemmas = lemmas_in(reader.collection, lines_within(reader.collection, work.code, path))
    terms, pager = paged(lemmas, number_in(reader.request.GET, "page"), WORDS)
    words = reader.term_links(terms, work=work.code, division=path)
    return reader.page("letter", _("Words"), 200, trail=reader.trail(work, path), words=words, **pager)


def verse_address(lines: list[Line]) -> str:
    """Give the page of a line, or of the verse that several make."""
    first = lines[0]
    reference = without_part(first.reference) if lines[1:] else first.reference
    return reverse("line", args=[first.work.collection.slug, first.work.code, reference])


def _lines_at(work: Work, reference: str) -> list[Line]:
    """Give the line, or those of the verse."""
    own = work.lines.filter(reference=reference) or work.lines.filter(verse=verse_of(reference)).order_by("position")
    if not own:
        raise Http404
    return list(own)


@with_reader
def line_page(reader: Reader, code: str, reference: str) -> HttpResponse:
    """`at` has the offsets of the word that is marked and glossed."""
    work = get_object_or_404(reader.collection.whole_works(), code=code)
    verse = _lines_at(work, normal(reference))
    line, last = verse[0], verse[-1]
    near = work.lines.filter(position__range=(line.position - CONTEXT_LINES, last.position + CONTEXT_LINES))
    span = span_in(reader.request.GET)
    marks = [span] if span else []
    keys = [key for start, end, key in line.record.cards if not span or (start < span[1] and span[0] < end)]
    pages = Page.objects.filter(facsimile__collection=reader.collection, facsimile__code=code)
    return reader.page(
        "line",
        without_part(line.reference) if verse[1:] else line.reference,
        200,
        cards=cards_by_key(keys, visible_boxes(reader.request.user)).values() if keys else [],
        page=pages.filter(number=line.page).first(),
        edition=reader.edition_address(HitLocation(code, line.reference, *span or (0, 0))),
        branches=branches_of(line.record),
        trail=reader.trail(work, line.division),
        lines=[reader.shown(each, marks if each == line else (), each in verse) for each in near.order_by("position")],
        address=reader.request.build_absolute_uri(verse_address(verse)),
        **analysis_at(reader, line, span or (0, 0)),
    )
