"""The annotations on a page of a facsimile. The viewer saves through these, with the editor's login."""

from functools import cached_property
from typing import Any, get_args  # An annotation's JSON is nested.

import msgspec
from django.contrib.auth.models import User
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.exceptions import NotAuthenticated, PermissionDenied, ValidationError
from rest_framework.generics import get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response

from corpus.access import has_role_in, shown_facsimiles, visible_collections
from corpus.facsimiles.links import link_to, targets_of
from corpus.facsimiles.storing import save_annotation
from corpus.models import Page
from corpus.records import facsimiles as records
from language.errors import InputError
from language.text.words import normal
from lemmary.web.api.entries import IF_MATCH
from lemmary.web.api.resources import Resource
from lexicon.access import EDITOR, Visitor
from lexicon.images import host_of
from lexicon.storage.saving import StaleEntry


class LinkSerializer(serializers.Serializer):
    href = serializers.CharField(max_length=2000, help_text="A web address, or that of an entry, card or annotation.")
    kind = serializers.CharField(read_only=True)
    title = serializers.CharField(read_only=True)


class AnnotationSerializer(serializers.Serializer):
    key = serializers.CharField(read_only=True)
    version = serializers.IntegerField(read_only=True, help_text="To change or delete it, send this as If-Match.")
    author = serializers.CharField(read_only=True)
    shape = serializers.ChoiceField(get_args(records.Shape))
    points = serializers.ListField(
        child=serializers.ListField(child=serializers.FloatField(min_value=0, max_value=1), min_length=2, max_length=2),
        min_length=2,
        max_length=records.MOST_POINTS,
        help_text="Shares of the page's width and height: two corners, or the points of a line.",
    )
    layer = serializers.CharField(allow_blank=True, max_length=100, default="")
    colour = serializers.RegexField("^#[0-9a-fA-F]{6}$", required=False)
    text = serializers.CharField(allow_blank=True, max_length=10_000, default="")
    links = serializers.ListField(child=LinkSerializer(), max_length=50, default=list)


def annotations_on(page: Page, user: Visitor) -> list[dict[str, Any]]:
    stored = list(page.annotations.all())
    targets = targets_of((link for each in stored for link in each.record.links), page.facsimile, user)
    return [
        msgspec.structs.asdict(each.record)
        | {
            "version": each.version,
            "links": [
                {"kind": link.kind, "href": target.href, "title": target.label}
                for link in each.record.links
                if (target := targets.get((link.kind, link.target)))
            ],
        }
        for each in stored
    ]


class Annotations(Resource):
    serializer_class, pagination_class = AnnotationSerializer, None
    queryset = Page.objects.none()

    @cached_property
    def page(self) -> Page:
        collection = get_object_or_404(visible_collections(self.request.user), slug=self.kwargs["slug"])
        facsimile = get_object_or_404(shown_facsimiles(collection).only("code", "collection"), code=self.kwargs["code"])
        return get_object_or_404(facsimile.pages, number=self.kwargs["number"])


class AnnotationList(Annotations):
    @extend_schema(responses=AnnotationSerializer(many=True))
    def get(self, request: Request, **_: object) -> Response:
        return Response(annotations_on(self.page, request.user))


@extend_schema(parameters=[IF_MATCH])
class AnnotationDetail(Annotations):
    def put(self, request: Request, key: str, **_: object) -> Response:
        """Add an annotation under a key of your choice, with If-Match 0, or replace one."""
        user, sent = self._editor(), AnnotationSerializer(data=request.data)
        sent.is_valid(raise_exception=True)
        values, old = dict(sent.validated_data), self.page.annotations.filter(key=key).first()
        try:
            values["links"] = self._links([link["href"] for link in values["links"]], old.record.links if old else [])
            values |= {name: normal(values[name]) for name in ("layer", "text")}
            values |= {"key": key, "author": old.record.author if old else user.username}
            return self._saved(key, msgspec.convert(msgspec.to_builtins(values), records.Annotation))
        except (InputError, msgspec.ValidationError) as error:
            raise ValidationError({"detail": str(error)}) from None

    def delete(self, request: Request, key: str, **_: object) -> Response:
        self._editor()
        return self._saved(key, None)

    def _editor(self) -> User:
        if not isinstance(user := self.request.user, User):
            raise NotAuthenticated
        if not has_role_in(user, EDITOR, self.page.facsimile.collection):
            raise PermissionDenied
        return user

    def _links(self, addresses: list[str], earlier: list[records.Link]) -> list[records.Link]:
        """Links that this editor cannot see stay."""
        links = {
            address: link_to(normal(address), host_of(self.request.build_absolute_uri("/"))) for address in addresses
        }
        targets = targets_of([*links.values(), *earlier], self.page.facsimile, self.request.user)
        if lost := [address for address, link in links.items() if (link.kind, link.target) not in targets]:
            raise InputError(f"There is nothing at {lost[0]}.")
        return [*links.values(), *(link for link in earlier if (link.kind, link.target) not in targets)]

    def _saved(self, key: str, record: records.Annotation | None) -> Response:
        version = self.request.headers.get("If-Match", "").strip('"')
        if not (version.isascii() and version.isdecimal() and len(version) < 10):
            return Response(
                {"detail": "Send the version that you read as If-Match."}, status.HTTP_428_PRECONDITION_REQUIRED
            )
        try:
            save_annotation(self.page, key, record, int(version))
        except StaleEntry as error:
            return Response({"detail": str(error)}, status.HTTP_412_PRECONDITION_FAILED)
        own = [each for each in annotations_on(self.page, self.request.user) if each["key"] == key]
        return Response(own[0]) if own else Response(status=status.HTTP_204_NO_CONTENT)
