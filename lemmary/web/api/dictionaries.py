"""The dictionaries."""

from django.db.models import QuerySet
from rest_framework import serializers
from rest_framework.generics import ListAPIView, RetrieveAPIView

from lemmary.web.api.resources import Resource
from lexicon.models import Dictionary
from lexicon.storage.figures import figures_of


class DictionarySerializer(serializers.ModelSerializer):
    entries = serializers.SerializerMethodField(help_text="The number of published entries.")

    class Meta:
        model = Dictionary
        fields = ["slug", "title", "description", "licence", "language", "definition_language", "published", "entries"]

    def get_entries(self, dictionary: Dictionary) -> int:
        return figures_of(dictionary).entries


class DictionaryList(Resource, ListAPIView):
    """The dictionaries that you may see."""

    serializer_class = DictionarySerializer
    queryset = Dictionary.objects.none()

    def get_queryset(self) -> QuerySet[Dictionary]:
        return Dictionary.objects.filter(pk__in=list(self.scope.dictionaries))


class DictionaryDetail(Resource, RetrieveAPIView):
    """One dictionary."""

    serializer_class = DictionarySerializer

    def get_object(self) -> Dictionary:
        return self.dictionary(self.kwargs["slug"])
