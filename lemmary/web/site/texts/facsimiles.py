"""A work's page images: all at a glance, one in the viewer with its annotations, and as METS or IIIF."""

from typing import get_args

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse

from corpus.access import has_role_in, shown_facsimiles
from corpus.models import Facsimile, Page
from corpus.records.facsimiles import Shape
from exporters.facsimiles.stored import file_of
from lemmary.web.api.facsimiles import annotations_on
from lemmary.web.middleware import site_policy
from lemmary.web.site.images import image_part, shown
from lemmary.web.site.pages import number_in, paged
from lemmary.web.site.texts.reader import Reader, with_reader
from lexicon.access import EDITOR

THUMBNAILS, NEAR = 120, 4


def _facsimile(reader: Reader, code: str) -> Facsimile:
    return get_object_or_404(shown_facsimiles(reader.collection).defer("mets", "files"), code=code)


def _page(
    reader: Reader,
    facsimile: Facsimile,
    template: str,
    title: str,
    pages: QuerySet[Page] | list[Page],
    **context: object,
) -> HttpResponse:
    hosts = reader.collection.image_hosts
    response = reader.page(
        template,
        title,
        200,
        address=reverse("pages", args=[reader.collection.slug, facsimile.code]),
        contents=facsimile.contents,
        is_from_the_right=facsimile.is_from_the_right,
        thumbnails=[(each, shown(each.image, each.get_absolute_url(), hosts)) for each in pages],
        may_edit=has_role_in(reader.request.user, EDITOR, reader.collection),
        **context,
    )
    response["Content-Security-Policy"] = site_policy(hosts)
    return response


@with_reader
def all_pages(reader: Reader, code: str) -> HttpResponse:
    facsimile, work = _facsimile(reader, code), get_object_or_404(reader.collection.whole_works(), code=code)
    pages, pager = paged(facsimile.pages.all(), number_in(reader.request.GET, "page"), THUMBNAILS)
    return _page(reader, facsimile, "pages", work.title, pages, work=work, metadata=work.facts, **pager)


@with_reader
def one_page(reader: Reader, code: str, number: int) -> HttpResponse:
    facsimile, work = _facsimile(reader, code), get_object_or_404(reader.collection.whole_works(), code=code)
    page = get_object_or_404(facsimile.pages, number=number)
    near = {each.number: each for each in facsimile.pages.filter(number__range=(number - NEAR, number + NEAR))}
    return _page(
        reader,
        facsimile,
        "page",
        f"{work}, {page}" if len(str(work)) < 40 else str(page),
        list(near.values()),
        page=page,
        shapes=get_args(Shape),
        trail=reader.trail(work, ""),
        image=shown(page.image, page.get_absolute_url(), reader.collection.image_hosts),
        before=near.get(number - 1),
        after=near.get(number + 1),
        annotations=annotations_on(page, reader.request.user),
        lines=list(map(reader.shown, work.lines.filter(page=number).order_by("position"))),
    )


@with_reader
def page_image(reader: Reader, code: str, number: int, part: str) -> HttpResponse:
    response = image_part(get_object_or_404(_facsimile(reader, code).pages, number=number).image, part)
    response["Access-Control-Allow-Origin"] = "*"
    return response


@with_reader
def download(reader: Reader, code: str, format: str) -> HttpResponse:
    origin = reader.request.build_absolute_uri("/").rstrip("/")
    content = file_of(_facsimile(reader, code), format, origin, reader.request.user, keeps_links=False)
    if format == "iiif":
        return HttpResponse(content, "application/json", headers={"Access-Control-Allow-Origin": "*"})
    return HttpResponse(
        content, "application/mets+xml", headers={"Content-Disposition": f'attachment; filename="{code}.xml"'}
    )
