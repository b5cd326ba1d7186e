"""Querying a collection in CQL."""

from typing import get_args

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import ValidationError
from rest_framework.request import Request
from rest_framework.response import Response

from corpus.query.syntax import QueryError
from corpus.results.answering import answer
from corpus.results.tables import Order, Question, View
from language.errors import InputError
from lemmary.web.api.texts import ScriptAsked, Slices, Texts


class QueryAsked(ScriptAsked):
    script = None  # type: ignore[assignment]  # how DRF drops a field
    query = serializers.CharField(help_text="In CQL, or with TIGERSearch's relations.")
    view = serializers.ChoiceField(get_args(View), default="concordance")
    show = serializers.CharField(default="word", help_text="The attribute that is listed and sorted by.")
    sort = serializers.ChoiceField(get_args(Order), default="usual")
    where = serializers.ListField(child=serializers.CharField(), default=list, help_text="Such as genre=epic.")
    by = serializers.CharField(default="work", help_text="The metadata that part the subcorpus.")
    window = serializers.IntegerField(min_value=1, max_value=50, default=5)
    least = serializers.IntegerField(min_value=1, max_value=10**9, default=1)
    limit = serializers.IntegerField(min_value=0, max_value=Slices.max_limit, default=Slices.default_limit)


class AnswerSerializer(serializers.Serializer):
    hits = serializers.IntegerField()
    size = serializers.IntegerField(help_text="Of the subcorpus, in words and punctuation marks.")
    count = serializers.IntegerField(help_text="Of the rows of the whole table.")
    columns = serializers.ListField(child=serializers.CharField())
    results = serializers.ListField(child=serializers.ListField(), help_text="The cells of each row.")


class Query(Texts):
    asking, pagination_class = QueryAsked, None  # type: ignore[assignment]  # it cuts its own slice

    @extend_schema(parameters=[QueryAsked], responses=AnswerSerializer)
    def get(self, request: Request, slug: str) -> Response:
        """A concordance, a list or a statistic. A query that is wrong gets 400, with the `place` where it is."""
        sent = self.asked.copy()
        offset, limit = sent.pop("offset", 0), sent.pop("limit")
        try:
            hits, table, subcorpus = answer(Question(**sent), self.collection, slice(offset, offset + limit))
        except QueryError as error:
            return Response({"query": [str(error)], "place": error.place}, 400)
        except InputError as error:
            raise ValidationError({"query": [str(error)]}) from None
        rows = [row.cells for row in table.rows]
        return Response(
            {"hits": hits, "size": subcorpus.size, "count": table.size, "columns": table.columns, "results": rows}
        )
