"""The models that a collection has: keeping them, and having them at hand."""

import uuid
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal

import msgspec
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from corpus.models import Collection
from corpus.words.tagging import readings_in
from language.identifying import Identifier, IdentifierModel
from language.tagging.model import TaggerModel
from language.tagging.tagger import Tagger
from lexicon.models import Dictionary, Entry

Kind = Literal["tagger", "identifier"]
MODELS_REMEMBERED = 3


def store_model(collection: Collection, kind: Kind, model: TaggerModel | IdentifierModel | None) -> None:
    earlier, name = getattr(collection, kind), ""
    if model:
        name = default_storage.save(f"models/{uuid.uuid4().hex}.model", ContentFile(msgspec.json.encode(model)))
    Collection.objects.filter(pk=collection.pk).update(**{kind: name})
    setattr(collection, kind, name)
    if earlier:
        default_storage.delete(earlier)


def tagger_of(collection: Collection, dictionaries: Iterable[Dictionary]) -> Tagger:
    """The forms of the dictionaries' published entries are its lexicon too."""
    return _tagger(collection.tagger, tuple((each.pk, each.version) for each in dictionaries))


@lru_cache(MODELS_REMEMBERED)
def _tagger(name: str, dictionaries: tuple[tuple[int, int], ...]) -> Tagger:
    entries = Entry.objects.present().filter(
        status=Entry.Status.PUBLISHED, dictionary__in=[pk for pk, _ in dictionaries]
    )
    with default_storage.open(name) as file:
        model = msgspec.json.decode(file.read(), type=TaggerModel)
    return Tagger(model, readings_in(entry.record for entry in entries.select_related("current").iterator()))


@lru_cache(MODELS_REMEMBERED)
def identifier_in(name: str) -> Identifier:
    with default_storage.open(name) as file:
        return Identifier(msgspec.json.decode(file.read(), type=IdentifierModel))
