"""The models that a collection has: keeping them, and having them at hand."""

import uuid
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal

import msgspec
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import transaction

from corpus.models import Collection
from corpus.words.tagging import readings_in
from language.identifying import Identifier, IdentifierModel
from language.tagging.model import TaggerModel
from language.tagging.tagger import Tagger
from lexicon.models import Dictionary, Entry

Kind = Literal["tagger", "identifier"]
MODELS_REMEMBERED = 3


def kept_model(model: TaggerModel | IdentifierModel | None) -> str:
    """Give its name in the storage."""
    if not model:
        return ""
    return default_storage.save(f"models/{uuid.uuid4().hex}.model", ContentFile(msgspec.json.encode(model)))


def set_model(collection: Collection, kind: Kind, name: str) -> None:
    earlier = getattr(collection, kind)
    Collection.objects.filter(pk=collection.pk).update(**{kind: name})
    setattr(collection, kind, name)
    if earlier:
        transaction.on_commit(lambda: default_storage.delete(earlier))


def store_model(collection: Collection, kind: Kind, model: TaggerModel | IdentifierModel | None) -> None:
    set_model(collection, kind, kept_model(model))


def tagger_of(collection: Collection, dictionaries: Iterable[Dictionary]) -> Tagger:
    return tagger_named(collection.tagger, dictionaries)


def tagger_named(name: str, dictionaries: Iterable[Dictionary]) -> Tagger:
    """The forms of the dictionaries' published entries are its lexicon too."""
    return _tagger(name, tuple((each.pk, each.version) for each in dictionaries))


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
