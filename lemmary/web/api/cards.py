"""Boxes and their cards."""

from functools import cached_property

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.generics import ListAPIView, RetrieveAPIView, get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from lemmary.web.api.resources import Pages, Resource
from lexicon.cards.access import LISTS, cards_in, visible_boxes
from lexicon.cards.words.grouping import WORDS, Word, word_page
from lexicon.models import Box, Card, Entry
from lexicon.models.cards import TEXT_FIELDS


class BoxSerializer(serializers.ModelSerializer):
    class Meta:
        model = Box
        fields = ["slug", "title", "description", "language", "first", "last", "size", "published"]


class CardSerializer(serializers.ModelSerializer):
    url = serializers.SerializerMethodField()
    images = serializers.SerializerMethodField(help_text="The address of a JPEG of each side.")
    entry = serializers.SerializerMethodField(help_text="The key of its entry.")
    is_transcribed = serializers.SerializerMethodField()
    features = serializers.DictField(child=serializers.CharField())

    class Meta:
        model = Card
        fields = [
            "number",
            "url",
            *TEXT_FIELDS,
            "reading",
            "features",
            "images",
            "entry",
            "is_transcribed",
            "is_misfiled",
        ]

    def get_url(self, card: Card) -> str:
        return str(self.context["request"].build_absolute_uri(card.get_absolute_url()))

    def get_images(self, card: Card) -> dict[str, str]:
        return {side: f"{self.get_url(card)}{side}/large.jpg" for side, image in card.images.items() if "file" in image}

    def get_entry(self, card: Card) -> str | None:
        scope, entry = self.context["view"].scope, card.entry
        if not entry or entry.removed or entry.dictionary_id not in scope.dictionaries:
            return None
        return entry.key if entry.status == Entry.Status.PUBLISHED or entry.dictionary_id in scope.with_drafts else None

    def get_is_transcribed(self, card: Card) -> bool:
        return card.state == Card.State.TRANSCRIBED


class CardsAsked(serializers.Serializer):
    word = serializers.CharField(required=False, help_text="A card's word, its form or its location.")
    only = serializers.ChoiceField(list(LISTS), required=False)


class InOrder(Pages):
    ordering = ("number",)


class Boxes(Resource):
    serializer_class: type[serializers.ModelSerializer] = BoxSerializer
    queryset = Box.objects.none()

    @cached_property
    def box(self) -> Box:
        return get_object_or_404(visible_boxes(self.request.user), slug=self.kwargs["slug"])


class BoxList(Boxes, ListAPIView):
    """The boxes of cards that you may see."""

    def get_queryset(self) -> QuerySet[Box]:
        return visible_boxes(self.request.user)


class BoxDetail(Boxes, RetrieveAPIView):
    def get_object(self) -> Box:
        return self.box


@extend_schema(parameters=[CardsAsked])
class CardList(Boxes, ListAPIView):
    """Cards in the order of their box."""

    serializer_class, pagination_class = CardSerializer, InOrder

    def get_queryset(self) -> QuerySet[Card]:
        if getattr(self, "swagger_fake_view", False):
            return Card.objects.none()
        asked = CardsAsked(data=self.request.query_params)
        asked.is_valid(raise_exception=True)
        return cards_in(self.box, asked.data.get("only", ""), asked.data.get("word", "")).prefetch_related("entry")


class CardDetail(Boxes, RetrieveAPIView):
    serializer_class = CardSerializer

    def get_object(self) -> Card:
        return get_object_or_404(self.box.cards, number=self.kwargs["number"])


class WordsAsked(serializers.Serializer):
    start = serializers.CharField(default="", allow_blank=True, help_text="The word at which to begin.")
    limit = serializers.IntegerField(min_value=1, max_value=Pages.max_page_size, default=WORDS)


class BoxWordSerializer(serializers.Serializer):
    word = serializers.CharField(source="headword")
    variants = serializers.ListField(child=serializers.CharField(), help_text="Its other spellings on the cards.")
    cards = serializers.IntegerField(source="count")
    entries = serializers.SerializerMethodField(help_text="The keys of its entries that you may see.")

    def get_entries(self, word: Word) -> list[str]:
        return [entry.key for entry in word.entries if entry.pk in self.context["visible"]]


class BoxWords(serializers.Serializer):
    next = serializers.URLField(allow_null=True)
    results = BoxWordSerializer(many=True)


class WordList(Boxes):
    pagination_class = None

    @extend_schema(parameters=[WordsAsked], responses=BoxWords)
    def get(self, request: Request, slug: str) -> Response:
        """The lemmas of a box, with the number of their cards and their entries."""
        asked = WordsAsked(data=request.query_params)
        asked.is_valid(raise_exception=True)
        words, _, later = word_page(self.box, asked.data["start"], size=asked.data["limit"])
        entries = self.scope.entries().filter(pk__in=[entry.pk for word in words for entry in word.entries])
        following = replace_query_param(request.build_absolute_uri(), "start", later) if later else None
        context = {"visible": set(entries.values_list("pk", flat=True))}
        return Response(BoxWords({"next": following, "results": words}, context=context).data)
