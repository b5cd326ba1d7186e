"""Collections of texts: their structure, their words, their lines, and an entry's attestations."""

from functools import cached_property
from typing import Any, get_args  # A record's JSON is nested freely.

import msgspec
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.exceptions import NotFound, ParseError, ValidationError
from rest_framework.generics import ListAPIView, RetrieveAPIView, get_object_or_404
from rest_framework.pagination import LimitOffsetPagination
from rest_framework.request import Request
from rest_framework.response import Response

from corpus.access import visible_collections
from corpus.models import Collection, Line, Term, Work
from corpus.records import name_of
from corpus.search.browsing import initials_of, lemmas_in, lemmas_under
from corpus.search.finding import WordHits, attestations, find
from corpus.search.glosses import entries_for, linked_scope, outside_links
from corpus.search.parts import Match
from corpus.search.references import in_division, lines_within
from corpus.words.verses import verse_of
from language.errors import InputError
from language.sanskrit.sounds import Script
from language.text.words import normal
from lemmary.web.api.resources import Resource
from lemmary.web.api.searching import HitSerializer
from lexicon.models.parts import LONGEST_KEY


class Slices(LimitOffsetPagination):
    default_limit = 100
    max_limit = 1000


class WorkSerializer(serializers.ModelSerializer):
    divisions = serializers.SerializerMethodField(help_text="Each has its path, its name and its heading.")

    metadata = serializers.DictField(source="facts", child=serializers.CharField())

    class Meta:
        model = Work
        fields = ["code", "title", "levels", "metadata", "divisions"]

    def get_divisions(self, work: Work) -> list[dict[str, str]]:
        return [
            {"path": path, "name": name_of(path, work.levels), "heading": heading}
            for path, heading in work.headings.items()
        ]


class CollectionSerializer(serializers.ModelSerializer):
    class Meta:
        model = Collection
        fields = ["slug", "title", "description", "language", "published"]


class WholeCollectionSerializer(CollectionSerializer):
    letters = serializers.SerializerMethodField()
    works = WorkSerializer(source="whole_works", many=True)

    class Meta(CollectionSerializer.Meta):
        fields = [*CollectionSerializer.Meta.fields, "letters", "works"]

    def get_letters(self, collection: Collection) -> list[str]:
        return initials_of(collection)


class LineSerializer(serializers.Serializer):
    work = serializers.CharField(source="work.code")
    reference = serializers.CharField()
    division = serializers.CharField()
    url = serializers.SerializerMethodField()
    text = serializers.CharField(source="record.text")
    shown = serializers.SerializerMethodField(help_text="The text in the script that is asked for.")
    split = serializers.CharField(source="record.split")
    translation = serializers.CharField(source="record.translation")
    tokens = serializers.SerializerMethodField(
        help_text="Each has its readings, and a reading its words and their lemmas."
    )
    notes = serializers.SerializerMethodField(
        help_text="Each has its place, its name in TEI and its text, and an apparatus entry its base and readings."
    )

    def get_url(self, line: Line) -> str:
        return str(self.context["request"].build_absolute_uri(line.get_absolute_url()))

    def get_shown(self, line: Line) -> str:
        return line.work.collection.spelling.written(line.record.text, self.context["view"].asked.get("script"))

    @extend_schema_field({"type": "array", "items": {"type": "object"}})
    def get_tokens(self, line: Line) -> Any:
        return msgspec.to_builtins(line.record.tokens)

    @extend_schema_field({"type": "array", "items": {"type": "object"}})
    def get_notes(self, line: Line) -> Any:
        return msgspec.to_builtins(line.record.notes)


class CaseSerializer(serializers.Serializer):
    case = serializers.CharField(source="name")
    number = serializers.CharField()


class ReadingSerializer(serializers.Serializer):
    typed = serializers.CharField()
    word = serializers.CharField()
    scheme = serializers.CharField()


class PlaceSerializer(serializers.Serializer):
    start = serializers.IntegerField()
    end = serializers.IntegerField()
    why = serializers.CharField()
    cases = CaseSerializer(many=True, help_text="Those that a Sanskrit form may have, the commonest first.")


class TextHitSerializer(serializers.Serializer):
    line = LineSerializer()
    places = PlaceSerializer(many=True)


class TermSerializer(serializers.Serializer):
    text = serializers.CharField()
    count = serializers.IntegerField()


class ScriptAsked(serializers.Serializer):
    script = serializers.ChoiceField(get_args(Script), required=False)
    offset = serializers.IntegerField(min_value=0, max_value=10**9, required=False)


class PlaceAsked(ScriptAsked):
    work = serializers.SlugField(required=False)
    division = serializers.CharField(required=False, help_text="A path, such as 1/12. Its parts' lines come too.")


class LinesAsked(PlaceAsked):
    reference = serializers.CharField(required=False, help_text="Of a line, or of a verse whose halves are lines.")


class WordsAsked(PlaceAsked):
    letter = serializers.CharField(max_length=20, required=False)


class FindAsked(PlaceAsked):
    q = serializers.CharField(max_length=LONGEST_KEY, help_text="Words, quoted phrases, or a reference.")
    scheme = serializers.ChoiceField(["iast", "harvard-kyoto", "slp1"], required=False, help_text="Of an ASCII query.")
    synonyms = serializers.BooleanField(default=False)
    substring = serializers.BooleanField(default=False)
    compounds = serializers.BooleanField(
        default=False, help_text="Add the lines of the listed `compounds` with the word."
    )


class Texts(Resource):
    pagination_class = Slices  # type: ignore[assignment]  # lines have an order of several columns, which a cursor cannot hold
    asking: type[ScriptAsked] = ScriptAsked
    queryset = Line.objects.none()

    @cached_property
    def asked(self) -> dict[str, Any]:
        asked = self.asking(data=self.request.query_params)
        asked.is_valid(raise_exception=True)
        return dict(asked.validated_data)

    def initial(self, request: Request, *args: object, **kwargs: object) -> None:
        super().initial(request, *args, **kwargs)
        _ = self.asked

    def handle_exception(self, error: Exception) -> Response:
        return super().handle_exception(ParseError(str(error)) if isinstance(error, InputError) else error)

    @cached_property
    def collection(self) -> Collection:
        return get_object_or_404(visible_collections(self.request.user), slug=self.kwargs["slug"])

    def hits_of(self, found: WordHits) -> Response:
        lines = self.paginate_queryset(found.lines.prefetch_related("work__collection")) or []
        hits = [
            {"line": hit.line, "places": [_place(hit.line, each) for each in hit.places]} for hit in found.hits(lines)
        ]
        return self.get_paginated_response(
            TextHitSerializer(hits, many=True, context=self.get_serializer_context()).data
        )


def _place(line: Line, match: Match) -> dict[str, object]:
    return match._asdict() | {"cases": line.work.collection.spelling.cases_at(line.record, match.start, match.end)}


class CollectionList(Texts, ListAPIView):
    """The collections of texts that you may see."""

    serializer_class = CollectionSerializer

    def get_queryset(self) -> QuerySet[Collection]:
        return visible_collections(self.request.user)


class CollectionDetail(Texts, RetrieveAPIView):
    """A collection, with its alphabet and the structure of its works."""

    serializer_class = WholeCollectionSerializer

    def get_object(self) -> Collection:
        return self.collection


@extend_schema(parameters=[LinesAsked])
class LineList(Texts, ListAPIView):
    """Lines in their order."""

    serializer_class, asking = LineSerializer, LinesAsked

    def get_queryset(self) -> QuerySet[Line]:
        lines = self.collection.lines().filter(**{"work__code": self.asked["work"]} if "work" in self.asked else {})
        if reference := normal(self.asked.get("reference", "")):
            same = lines.filter(reference=reference)
            lines = same if same.exists() else lines.filter(verse=verse_of(reference))
        if path := self.asked.get("division"):
            lines = lines.filter(in_division(path))
        return lines.prefetch_related("work__collection")


@extend_schema(parameters=[WordsAsked])
class WordList(Texts, ListAPIView):
    """The lemmas under a letter, or those of a work or a division with their counts there, in alphabetical order."""

    serializer_class, asking = TermSerializer, WordsAsked

    def get_queryset(self) -> QuerySet[Term]:
        collection, within = self.collection, [normal(self.asked.get(name, "")) for name in ("work", "division")]
        if not any(within) and "letter" not in self.asked:
            raise ValidationError({"letter": ["Give a letter, a work or a division."]})
        initial = collection.spelling.initial(normal(self.asked["letter"])) if "letter" in self.asked else ""
        if not any(within):
            return lemmas_under(collection, initial)
        return lemmas_in(collection, lines_within(collection, *within)).filter(
            **{"initial": initial} if initial else {}
        )


class Find(Texts):
    asking = FindAsked

    @extend_schema(parameters=[FindAsked], responses=TextHitSerializer(many=True))
    def get(self, request: Request, slug: str) -> Response:
        """The lines that a query finds, with its `readings`, its `entries` and its links to dictionaries `outside`."""
        collection, query = self.collection, normal(self.asked["q"])
        within = {name: normal(self.asked.get(name, "")) for name in ("work", "division", "scheme")}
        options: dict[str, Any] = {name: self.asked[name] for name in ("synonyms", "substring", "compounds")} | within
        found = find(query[:LONGEST_KEY], collection, self.scope, **options)
        word = next((term.text for term in found.terms), query)
        hits = entries_for([word], collection.spelling, linked_scope(collection, self.scope))
        response = self.hits_of(found)
        response.data["entries"] = HitSerializer(hits, many=True, context={"request": request}).data
        response.data["readings"] = ReadingSerializer(found.readings, many=True).data
        response.data["compounds"] = TermSerializer(found.compounds, many=True).data
        response.data["alike"] = TermSerializer(found.alike, many=True).data
        response.data["outside"] = dict(outside_links(word, collection.outside, collection.spelling))
        return response


class Attestations(Texts):
    @extend_schema(parameters=[ScriptAsked], responses=TextHitSerializer(many=True))
    def get(self, request: Request, key: str) -> Response:
        """The lines that have the entry's word, in all the collections that are linked to its dictionary."""
        if not (entry := self.scope.entry(key)):
            raise NotFound("There is no such entry.")
        return self.hits_of(attestations(entry.record, entry.dictionary, visible_collections(request.user)))
