"""Reading a work page by page, with its levels and the image side by side."""

from typing import get_args
from urllib.parse import urlencode

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404

from corpus.edition.pages import LineOnPage, PagedWork, inlines_of, levels_in
from corpus.models import Page
from corpus.records import Level, Token
from language.text.words import normal
from lemmary.web.middleware import site_policy
from lemmary.web.site.images import shown
from lemmary.web.site.pages import number_in
from lemmary.web.site.texts.analysis import analysis_at, span_in
from lemmary.web.site.texts.reader import Reader, with_reader

MOST_LISTED_PAGES = 1500


@with_reader
def edition_page(reader: Reader, code: str) -> HttpResponse:
    """`show` names the levels and the image. `line` and `at` name the words that are marked and analysed."""
    sent, work = reader.request.GET, get_object_or_404(reader.collection.whole_works(), code=code)
    edition, span = PagedWork(work), span_in(sent) or (0, 0)
    line = get_object_or_404(work.lines, reference=normal(sent.get("line", ""))) if "line" in sent else None
    number = edition.page_of(line, span[0]) if line else number_in(sent, "page")
    if number > len(edition.labels):
        raise Http404

    passages = edition.passages(number)
    pages = Page.objects.filter(facsimile__collection=reader.collection, facsimile__code=code, number=number)
    page = pages.first() if edition.has_pages else None
    offered = [*levels_in(passages), "image"] if page else [*levels_in(passages)]
    asked = [name for name in (*get_args(Level), "image") if name in sent.getlist("show")]
    chosen = asked or offered[-2:]
    levels = [level for level in get_args(Level) if level in chosen]
    kept = f"{reader.request.path}?" + "".join(f"show={name}&" for name in asked)

    def row(passage: LineOnPage) -> dict[str, object]:
        def href(token: Token) -> str:
            return kept + urlencode({"line": passage.line.reference, "at": f"{token.start}-{token.end}"}) + "#marked"

        marked = span if passage.line == line else (0, 0)
        columns = [list(inlines_of(passage, level, reader.display, href, marked)) for level in levels]
        notes = reader.display.notes(passage.line.record, passage.start, passage.end)
        return {"line": passage.line, "columns": columns, "notes": notes, "is_current": passage.line == line}

    response = reader.page(
        "edition",
        work.title,
        200,
        trail=reader.trail(work, ""),
        number=number,
        labels=edition.labels if len(edition.labels) <= MOST_LISTED_PAGES else [],
        before=f"{kept}page={number - 1}" if number > 1 else "",
        after=f"{kept}page={number + 1}" if number < len(edition.labels) else "",
        offered={name: name in chosen for name in (*get_args(Level), "image") if name in offered + chosen},
        levels=levels,
        credits=page.credits if page else [],
        is_from_the_right=bool(page and page.facsimile.is_from_the_right),
        rows=list(map(row, passages)),
        image=shown(page.image, page.get_absolute_url(), reader.collection.image_hosts)
        if page and "image" in chosen
        else None,
        **analysis_at(reader, line, span) if line else {},
    )
    response["Content-Security-Policy"] = site_policy(reader.collection.image_hosts)
    return response
