"""The editions of a reference work: what has changed, a subject, a person's circle, and the map of a domain."""

from typing import get_args

from django.http import Http404, HttpRequest, StreamingHttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.safestring import SafeString

from exporters.editions import as_csv, as_graphml, map_as_svg
from language.text.words import normal
from lemmary.web.site.pages import number_in, page, paged, with_scope
from lexicon.access import EDITOR, Scope, dictionaries_for
from lexicon.editions.articles import text_of
from lexicon.editions.viewing import Change, Viewer, visible_series
from lexicon.models import Article, Edition

ROWS, LINKED = 100, 20
# Characters of an article that are shown beside the others. The entry's own page has them all.
LONGEST_TEXT = 20_000


def _viewer(scope: Scope, slug: str) -> Viewer:
    return Viewer(get_object_or_404(visible_series(scope), slug=slug), scope)


def _edition(viewer: Viewer, slug: str | None, default: int) -> Edition:
    if edition := viewer.edition(slug, default):
        return edition
    raise Http404


def _domains(request: HttpRequest) -> list[str]:
    return [normal(each) for each in request.GET.getlist("domain")[:5] if each]


def _page(request: HttpRequest, scope: Scope, viewer: Viewer, template: str, **context: object) -> HttpResponseBase:
    return page(
        request, scope, f"editions/{template}", None, 200, series=viewer.series, editions=viewer.editions, **context
    )


def _choices(request: HttpRequest, viewer: Viewer) -> dict[str, object]:
    return {"domains": viewer.domains(), "chosen": [*_domains(request), "", ""][:2]}


@with_scope
def series_page(request: HttpRequest, scope: Scope, slug: str) -> HttpResponseBase:
    viewer, sent = _viewer(scope, slug), request.GET
    old, new = _edition(viewer, sent.get("old"), -2), _edition(viewer, sent.get("new"), -1)
    changes = {kind: viewer.changes(kind, old, new, _domains(request)) for kind in get_args(Change)}
    kind = sent.get("change", "") if sent.get("change") in changes else "added"
    rows, pager = paged(changes[kind], number_in(sent, "page"), ROWS)
    return _page(
        request,
        scope,
        viewer,
        "series",
        totals=[(each, viewer.totals.get(each.dictionary_id)) for each in viewer.editions],
        is_compared=bool(viewer.comparison),
        old=old,
        new=new,
        kind=kind,
        counts={name: each.count() for name, each in changes.items()},
        rows=rows,
        **pager,
        **_choices(request, viewer),
    )


def _subject(viewer: Viewer, key: str) -> tuple[list[tuple[Edition, Article | None]], list[Article]]:
    if not (columns := viewer.subject(key)):
        raise Http404
    return columns, [article for _, article in columns if article]


@with_scope
def subject_page(request: HttpRequest, scope: Scope, slug: str, key: str) -> HttpResponseBase:
    columns, articles = _subject(viewer := _viewer(scope, slug), key)
    editable = set(dictionaries_for(request.user, EDITOR).values_list("pk", flat=True))
    shown = [
        {"edition": edition, "article": article, "may_edit": edition.dictionary_id in editable}
        | (
            {"text": text_of(article.entry.record), "linked": viewer.linked(article, "references", "mentions")[:LINKED]}
            if article
            else {}
        )
        for edition, article in columns
    ]
    is_person = any(each.is_person for each in articles)
    return _page(
        request, scope, viewer, "subject", columns=shown, latest=articles[-1], is_person=is_person, longest=LONGEST_TEXT
    )


@with_scope
def person_page(request: HttpRequest, scope: Scope, slug: str, key: str) -> HttpResponseBase:
    _, articles = _subject(viewer := _viewer(scope, slug), key)
    if not (own := [each for each in articles if each.is_person]):
        raise Http404
    circle: dict[str, list[tuple[Article, list[Edition]]]] = {
        when: [] for when in ("contemporary", "earlier", "later", "undated")
    }
    for when, other, editions in viewer.circle(articles):
        circle[when].append((other, editions))
    latest = max(own[::-1], key=lambda each: bool(each.born) + bool(each.died))
    return _page(request, scope, viewer, "person", latest=latest, circle=circle)


@with_scope
def map_page(request: HttpRequest, scope: Scope, slug: str) -> HttpResponseBase:
    viewer = _viewer(scope, slug)
    edition = _edition(viewer, request.GET.get("edition"), 0)
    own = viewer.map(edition, _domains(request))
    picture = map_as_svg(own, str(edition), lambda article: reverse("subject", args=[slug, article.entry.key]))
    return _page(
        request,
        scope,
        viewer,
        "map",
        edition=edition,
        picture=SafeString(picture),
        spots=own.spots,
        **_choices(request, viewer),
    )


@with_scope
def download(request: HttpRequest, scope: Scope, slug: str, edition: str = "") -> HttpResponseBase:
    viewer = _viewer(scope, slug)
    if edition:
        chunks, kind, name = (
            as_graphml(viewer, _edition(viewer, edition, 0)),
            "application/graphml+xml",
            f"{edition}.graphml",
        )
    else:
        chunks, kind, name = as_csv(viewer), "text/csv; charset=utf-8", f"{slug}.csv"
    return StreamingHttpResponse(
        chunks, content_type=kind, headers={"Content-Disposition": f'attachment; filename="{name}"'}
    )
