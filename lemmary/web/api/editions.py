"""The editions of a reference work, compared."""

from functools import cached_property
from typing import Any, get_args  # What a serializer has checked is of many types.

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import NotAuthenticated, NotFound, PermissionDenied, ValidationError
from rest_framework.generics import ListAPIView, get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response

from language.errors import InputError
from lemmary.web.api.resources import Resource
from lemmary.web.api.texts import Slices
from lexicon.access import EDITOR, has_role
from lexicon.editions.articles import text_of
from lexicon.editions.comparing import correct
from lexicon.editions.viewing import Change, Viewer, visible_series
from lexicon.models import Article, Edition, Series


class SeriesSerializer(serializers.ModelSerializer):
    class Meta:
        model = Series
        fields = ["slug", "title"]


class EditionSerializer(serializers.Serializer):
    dictionary = serializers.CharField(source="dictionary.slug")
    name = serializers.CharField(source="label")
    is_pivot = serializers.BooleanField()


class WholeSeriesSerializer(serializers.Serializer):
    slug = serializers.CharField(source="series.slug")
    title = serializers.CharField(source="series.title")
    editions = EditionSerializer(many=True)
    domains = serializers.SerializerMethodField(help_text="The number of subjects in each category.")

    def get_domains(self, viewer: Viewer) -> dict[str, int]:
        return dict(viewer.domains())


class ArticleSerializer(serializers.ModelSerializer):
    key = serializers.CharField(source="entry.key")
    title = serializers.CharField(source="entry.headword")
    categories = serializers.ListField(source="listed_categories", child=serializers.CharField())

    class Meta:
        model = Article
        fields = [
            "key", "title", "subject", "score", "words", "share", "reference_rank", "cooccurrence_rank", "cluster",
            "is_person", "names", "born", "died", "categories",
        ]  # fmt: skip


class ChangedSerializer(ArticleSerializer):
    old_words = serializers.IntegerField(required=False, help_text="Of one that grew or shrank.")
    old_share = serializers.FloatField(required=False)

    class Meta(ArticleSerializer.Meta):
        fields = [*ArticleSerializer.Meta.fields, "old_words", "old_share"]


class InEditionSerializer(serializers.Serializer):
    edition = EditionSerializer()
    article = ArticleSerializer(allow_null=True)
    text = serializers.CharField(allow_blank=True)
    references = serializers.ListField(child=serializers.CharField(), help_text="The keys of articles.")
    mentions = serializers.ListField(child=serializers.CharField())


class AcquaintanceSerializer(serializers.Serializer):
    when = serializers.ChoiceField(["contemporary", "earlier", "later", "undated"])
    article = ArticleSerializer()
    editions = EditionSerializer(many=True)


class SubjectSerializer(serializers.Serializer):
    editions = InEditionSerializer(many=True)
    people = AcquaintanceSerializer(many=True, help_text="For a person, those who are linked with them.")


class SpotSerializer(serializers.Serializer):
    article = ArticleSerializer()
    x = serializers.FloatField()
    y = serializers.FloatField()
    is_new = serializers.BooleanField()


class MapSerializer(serializers.Serializer):
    spots = SpotSerializer(many=True)
    lines = serializers.ListField(
        child=serializers.ListField(child=serializers.IntegerField()), help_text="Two places in `spots`, and a weight."
    )


class MatchSerializer(serializers.Serializer):
    same_as = serializers.CharField(
        allow_null=True, help_text="The key of an article in another edition, or null for no match."
    )


class DomainAsked(serializers.Serializer):
    domain = serializers.ListField(
        child=serializers.CharField(), default=list, max_length=5, help_text="A subject must have all."
    )


class ChangesAsked(DomainAsked):
    change = serializers.ChoiceField(get_args(Change), default="added")
    old = serializers.SlugField(required=False, help_text="A dictionary. By default the last edition but one.")
    new = serializers.SlugField(required=False)
    offset = serializers.IntegerField(min_value=0, max_value=10**9, required=False)


class MapAsked(DomainAsked):
    edition = serializers.SlugField(required=False)


class Compared(Resource):
    pagination_class, filter_backends = None, []
    queryset = Article.objects.none()

    @cached_property
    def viewer(self) -> Viewer:
        return Viewer(get_object_or_404(visible_series(self.scope), slug=self.kwargs["slug"]), self.scope)

    def asked(self, kind: type[serializers.Serializer]) -> dict[str, Any]:
        (asked := kind(data=self.request.query_params)).is_valid(raise_exception=True)
        return dict(asked.validated_data)

    def edition(self, slug: str | None, default: int) -> Edition:
        if edition := self.viewer.edition(slug, default):
            return edition
        raise NotFound("There is no such edition.")


class SeriesList(Resource, ListAPIView):
    """The works of which you may see two editions or more."""

    serializer_class, queryset = SeriesSerializer, Series.objects.none()

    def get_queryset(self) -> QuerySet[Series]:
        return visible_series(self.scope)


class SeriesDetail(Compared):
    serializer_class = WholeSeriesSerializer

    def get(self, request: Request, slug: str) -> Response:
        """Its editions, the oldest first, and its domains."""
        return Response(WholeSeriesSerializer(self.viewer).data)


@extend_schema(parameters=[ChangesAsked])
class Changes(Compared, ListAPIView):
    """What was added or dropped, or grew or shrank in its share of the text. The greatest come first."""

    serializer_class, pagination_class = ChangedSerializer, Slices  # type: ignore[assignment]  # the order is by a computed value

    def get_queryset(self) -> QuerySet[Article]:
        asked = self.asked(ChangesAsked)
        return self.viewer.changes(
            asked["change"], self.edition(asked.get("old"), -2), self.edition(asked.get("new"), -1), asked["domain"]
        )


class DomainMap(Compared):
    @extend_schema(parameters=[MapAsked], responses=MapSerializer)
    def get(self, request: Request, slug: str) -> Response:
        """Where the largest subjects of a domain lie in one edition."""
        asked = self.asked(MapAsked)
        return Response(MapSerializer(self.viewer.map(self.edition(asked.get("edition"), 0), asked["domain"])).data)


class Subject(Compared):
    serializer_class = SubjectSerializer

    def get(self, request: Request, slug: str, key: str) -> Response:
        """The subject of an entry, in each edition."""
        if not (columns := self.viewer.subject(key)):
            raise NotFound("There is no such article.")
        articles = [article for _, article in columns if article]
        editions = [
            {"edition": edition, "article": own, "text": text_of(own.entry.record) if own else ""}
            | {
                kind: [each.entry.key for each in self.viewer.linked(own, kind)] if own else []
                for kind in ("references", "mentions")
            }
            for edition, own in columns
        ]
        circle = self.viewer.circle(articles) if any(each.is_person for each in articles) else ()
        people = [{"when": when, "article": other, "editions": listed} for when, other, listed in circle]
        return Response(SubjectSerializer({"editions": editions, "people": people}).data)

    @extend_schema(request=MatchSerializer, responses=SubjectSerializer)
    def put(self, request: Request, slug: str, key: str) -> Response:
        """An editor of the entry corrects its match. That holds in every later comparison."""
        if not request.user.is_authenticated:
            raise NotAuthenticated
        (sent := MatchSerializer(data=request.data)).is_valid(raise_exception=True)
        other = sent.validated_data["same_as"] and self.scope.entry(sent.validated_data["same_as"])
        if not (entry := self.scope.entry(key)) or (sent.validated_data["same_as"] and not other):
            raise NotFound("There is no such article.")
        if not has_role(request.user, EDITOR, entry.dictionary):
            raise PermissionDenied
        try:
            correct(self.viewer.series, entry, other, request.user)
        except InputError as error:
            raise ValidationError({"same_as": [str(error)]}) from None
        return self.get(request, slug, key)
