"""A collection's tagger and identifier, applied to a text that is sent."""

from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from corpus.access import visible_collections
from corpus.models import Collection
from corpus.search.glosses import entries_for, linked_scope
from corpus.storage.trained import identifier_in, tagger_of
from language.files.conllu import EMPTY
from language.identifying import UNKNOWN
from language.tagging.files import tokenised
from language.tagging.tagger import Prediction
from language.text.words import normal, sentences_of
from lemmary.web.api.resources import Resource

LONGEST_TEXT = 10_000


class TextSent(serializers.Serializer):
    text = serializers.CharField(max_length=LONGEST_TEXT)


class TaggingAsked(TextSent):
    top = serializers.IntegerField(min_value=1, max_value=10, default=3)
    retokenise = serializers.BooleanField(default=False)


class TaggedReading(serializers.Serializer):
    lemma = serializers.CharField()
    hyperlemma = serializers.CharField()
    upos = serializers.CharField()
    tag = serializers.CharField()
    features = serializers.CharField()
    confidence = serializers.FloatField()
    entries = serializers.ListField(child=serializers.CharField(), help_text="The keys of the lemma's entries.")


class TaggedWord(serializers.Serializer):
    form = serializers.CharField()
    readings = TaggedReading(many=True)


class Identified(serializers.Serializer):
    text = serializers.CharField()
    language = serializers.CharField(help_text='The label, or "unknown".')
    nearest = serializers.CharField(help_text="The likeliest of the labels that were taught.")
    confidence = serializers.FloatField(help_text="That of the nearest.")
    ngrams = serializers.ListField(child=serializers.CharField())


class _Trained(Resource):
    pagination_class = None

    def having(self, slug: str, kind: str) -> Collection:
        if collection := visible_collections(self.request.user).filter(slug=slug).exclude(**{kind: ""}).first():
            return collection
        raise NotFound(f"There is no such collection, or it has no {kind}.")


class Tag(_Trained):
    @extend_schema(
        request=TaggingAsked,
        responses=inline_serializer("Tagged", {"sentences": serializers.ListField(child=TaggedWord(many=True))}),
    )
    def post(self, request: Request, slug: str) -> Response:
        """The words of each sentence, with their readings, best first."""
        collection, asked = self.having(slug, "tagger"), TaggingAsked(data=request.data)
        asked.is_valid(raise_exception=True)
        scope, values, keys = linked_scope(collection, self.scope), asked.validated_data, dict[str, list[str]]()
        tagger = tagger_of(collection, scope.dictionaries.values())
        forms = [
            [row.form for row in each.words] for each in tokenised(normal(values["text"]), tagger, values["retokenise"])
        ]

        def reading(choice: Prediction) -> dict[str, object]:
            lemma, hyperlemma = choice.lemma, tagger.hyperlemma(choice.lemma)
            if lemma not in keys:
                keys[lemma] = [hit.key for hit in entries_for([lemma, hyperlemma], collection.spelling, scope)]
            tags = dict(
                zip(("upos", "tag", "features"), (each if each != EMPTY else "" for each in choice.tag), strict=True)
            )
            return {
                "lemma": lemma,
                "hyperlemma": hyperlemma,
                **tags,
                "confidence": choice.confidence,
                "entries": keys[lemma],
            }

        found = tagger.tag([[form.replace(" ", "") for form in own] for own in forms], values["top"])
        sentences = [
            [{"form": form, "readings": list(map(reading, ranked))} for form, ranked in zip(*pair, strict=True)]
            for pair in zip(forms, found, strict=True)
        ]
        return Response({"sentences": sentences})


class Identify(_Trained):
    @extend_schema(
        request=TextSent,
        responses=inline_serializer("Languages", {"whole": Identified(), "sentences": Identified(many=True)}),
    )
    def post(self, request: Request, slug: str) -> Response:
        """The language of a text, and of each of its sentences."""
        identifier, asked = identifier_in(self.having(slug, "identifier").identifier), TextSent(data=request.data)
        asked.is_valid(raise_exception=True)
        texts = [whole := normal(asked.validated_data["text"]), *sentences_of(whole)]
        first, *sentences = (
            {
                "text": text,
                "language": answer.label if answer.is_known else UNKNOWN,
                "nearest": answer.label,
                "confidence": answer.confidence,
                "ngrams": identifier.deciding(text, answer.label),
            }
            for text, answer in zip(texts, identifier.answers(texts), strict=True)
        )
        return Response({"whole": first, "sentences": sentences})
