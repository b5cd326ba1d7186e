"""Page images and what is marked on them."""

from functools import cached_property

import msgspec
from django.db import models
from django.urls import reverse

from corpus.formats.iiif import credits_in
from corpus.models.texts import Collection
from corpus.records import facsimiles as pictured
from lexicon.images import Image
from lexicon.models.fields import OrderedJSONField


class Facsimile(models.Model):
    """The page images of the work with the same code. Its pages are those of the work."""

    collection = models.ForeignKey(Collection, models.CASCADE, related_name="facsimiles", db_index=False)
    code = models.SlugField(max_length=80)
    contents = OrderedJSONField(default=list)
    mets = models.TextField(blank=True)
    files = OrderedJSONField(default=dict)
    properties = OrderedJSONField(default=dict)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["collection", "code"], name="one_facsimile_of_a_work")]

    def __str__(self) -> str:
        return self.code

    @property
    def is_from_the_right(self) -> bool:
        return bool(self.properties.get("viewingDirection") == "right-to-left")


class Page(models.Model):
    facsimile = models.ForeignKey(Facsimile, models.CASCADE, related_name="pages", db_index=False)
    number = models.IntegerField()
    source_id = models.TextField()
    label = models.TextField(blank=True)
    picture = OrderedJSONField(default=dict)
    host = models.TextField(blank=True)
    properties = OrderedJSONField(default=dict)

    class Meta:
        ordering = ["number"]
        indexes = [models.Index(fields=["facsimile", "number"])]

    def __str__(self) -> str:
        return self.label or str(self.number)

    def get_absolute_url(self) -> str:
        return reverse("page", args=[self.facsimile.collection.slug, self.facsimile.code, self.number])

    @property
    def credits(self) -> list[tuple[str, str]]:
        """Give what must be shown with its image."""
        return list(dict.fromkeys([*credits_in(self.facsimile.properties), *credits_in(self.properties)]))

    @cached_property
    def image(self) -> Image:
        return msgspec.convert(self.picture, Image)


class Annotation(models.Model):
    page = models.ForeignKey(Page, models.CASCADE, related_name="annotations")
    key = models.SlugField(max_length=40)
    content = OrderedJSONField()
    version = models.IntegerField(default=1)
    edited = models.BooleanField(default=False, help_text="By a person here, so that imports leave it alone.")

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["page", "key"], name="one_annotation_of_a_key")]

    def __str__(self) -> str:
        return self.record.text[:60] or self.record.shape

    def get_absolute_url(self) -> str:
        return f"{self.page.get_absolute_url()}#{self.key}"

    @cached_property
    def record(self) -> pictured.Annotation:
        return msgspec.convert(self.content, pictured.Annotation)
