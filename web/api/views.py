"""The API's resources. They only read."""

from django.db.models import Count, Q, QuerySet
from django.http.response import HttpResponseBase
from django.utils.cache import get_conditional_response
from django_filters import rest_framework as filters
from rest_framework import viewsets
from rest_framework.exceptions import NotFound, ValidationError
from rest_framework.pagination import CursorPagination
from rest_framework.request import Request
from rest_framework.response import Response

from language.errors import InputError
from lexicon.access import visible_dictionaries
from lexicon.models import Dictionary, Entry
from lexicon.search import search
from web.api.serializers import DictionarySerializer, EntrySerializer, HitSerializer


class Pages(CursorPagination):
    ordering: tuple[str, ...] = ("pk",)
    page_size = 100
    page_size_query_param = "limit"
    max_page_size = 1000


class PrintedOrder(Pages):
    ordering = ("position", "pk")


def _chosen_dictionaries(request: Request) -> list[Dictionary]:
    slug = request.query_params.get("dictionary", "")
    chosen = [dictionary for dictionary in visible_dictionaries(request.user) if slug in ("", dictionary.slug)]
    if slug and not chosen:
        raise NotFound(f'There is no dictionary "{slug[:50]}".')
    return chosen


class DictionaryViewSet(viewsets.ReadOnlyModelViewSet):
    serializer_class = DictionarySerializer
    pagination_class = Pages
    lookup_field = "slug"
    lookup_value_regex = r"[\w-]+"

    def get_queryset(self) -> QuerySet[Dictionary]:
        return visible_dictionaries(self.request.user).annotate(size=Count("entries", filter=Q(entries__removed=False)))


class EntryFilter(filters.FilterSet):
    headword = filters.CharFilter()
    upos = filters.CharFilter("current__partofspeech__upos", "iexact", distinct=True)


class EntryViewSet(viewsets.ReadOnlyModelViewSet):
    serializer_class = EntrySerializer
    pagination_class = PrintedOrder
    filterset_class = EntryFilter
    lookup_field = "key"
    lookup_value_regex = r"[\w.-]+"

    def get_queryset(self) -> QuerySet[Entry]:
        entries = Entry.objects.present().filter(dictionary__in=_chosen_dictionaries(self.request))
        return entries.select_related("current").prefetch_related("dictionary")

    def retrieve(self, request: Request, *args: object, **kwargs: object) -> HttpResponseBase:  # type: ignore[override]  # a 304 is Django's own response
        entry = self.get_object()
        etag = f'"{entry.current_id}"'
        response = Response(self.get_serializer(entry).data, headers={"ETag": etag})
        return get_conditional_response(request, etag=etag, response=response) or response


class SearchViewSet(viewsets.ViewSet):
    def list(self, request: Request) -> Response:
        query = request.query_params.get("q", "").strip()
        if not query:
            raise ValidationError({"q": "Give a word to look up."})
        try:
            hits = search(query, _chosen_dictionaries(request))
        except InputError as error:
            raise ValidationError({"q": str(error)}) from None
        return Response({"results": HitSerializer(hits, many=True, context={"request": request}).data})
