"""The way in by a work's structure, and a line in its context."""

import re

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from corpus.access import has_role_in
from corpus.browsing import divisions_in
from corpus.models import Page
from language.words import normal
from lexicon.access import EDITOR
from lexicon.cards.access import cards_by_key, visible_boxes
from web.site.pages import number_in, paged
from web.site.texts.reader import Reader, with_reader

LINES = 100
CONTEXT_LINES = 2


@with_reader
def work_page(reader: Reader, code: str) -> HttpResponse:
    work, path = get_object_or_404(reader.collection.whole_works(), code=code), reader.request.GET.get("division", "")
    if path and path not in work.headings:
        raise Http404
    if not path and reader.collection.facsimiles.filter(code=code).exists():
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
        metadata={} if path else work.metadata,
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
    marks = [
        (int(found[1]), int(found[2]))
        for found in [re.fullmatch(r"([0-9]{1,6})-([0-9]{1,6})", reader.request.GET.get("at", ""))]
        if found
    ]
    marked = [word for word in line.record.words for start, end in marks if start <= word.start and word.end <= end]
    lemmas = list(dict.fromkeys(lemma.text for word in marked for lemma in word.lemmas))[:5]
    keys = [
        key
        for start, end, key in line.record.cards
        if not marks or any(start < word.end and word.start < end for word in marked)
    ]
    pages = Page.objects.filter(facsimile__collection=reader.collection, facsimile__code=code)
    return reader.page(
        "line",
        line.reference,
        200,
        line=line,
        cards=cards_by_key(keys, visible_boxes(reader.request.user)).values() if keys else [],
        page=pages.filter(number=line.division).first() if re.fullmatch("[0-9]{1,6}", line.division) else None,
        trail=reader.trail(work, line.division),
        lines=[
            reader.shown(each, marks, True) if each == line else reader.shown(each)
            for each in near.order_by("position")
        ],
        words=list(map(reader.search_link, lemmas)),
        address=reader.request.build_absolute_uri(line.get_absolute_url()),
        may_edit=has_role_in(reader.request.user, EDITOR, reader.collection),
        **reader.glosses(lemmas),
    )
