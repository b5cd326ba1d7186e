"""Dictionaries, entries and hits as JSON."""

from typing import Any  # A record's JSON is nested freely.

from rest_framework import serializers

from lexicon.json_records import to_json
from lexicon.models import Dictionary, Entry
from lexicon.records import gloss
from lexicon.search import Hit


class DictionarySerializer(serializers.ModelSerializer):
    entries = serializers.IntegerField(source="size")

    class Meta:
        model = Dictionary
        fields = ["slug", "title", "description", "licence", "language", "definition_language", "published", "entries"]


class EntrySerializer(serializers.BaseSerializer):
    def to_representation(self, instance: Entry) -> dict[str, Any]:
        return _identity(instance, self) | to_json(instance.record)


class HitSerializer(serializers.BaseSerializer):
    def to_representation(self, instance: Hit) -> dict[str, Any]:
        entry = instance.entry
        why = {"match": instance.match, "matched": instance.text}
        return _identity(entry, self) | {"headword": entry.headword, "gloss": gloss(entry.record)} | why


def _identity(entry: Entry, serializer: serializers.BaseSerializer) -> dict[str, str]:
    url = serializer.context["request"].build_absolute_uri(entry.get_absolute_url())
    return {"key": entry.key, "dictionary": entry.dictionary.slug, "url": url}
