"""What people and runs have done to texts."""

from functools import cached_property

from django.conf import settings
from django.db import models
from django.utils import timezone

from corpus import records
from corpus.models.texts import DECODER, Collection
from lexicon.models import Run
from lexicon.models.fields import KeyField


class LineChange(models.Model):
    """It names its line by work and reference, and so outlasts a new import. Those made together share a `run`."""

    collection = models.ForeignKey(Collection, models.CASCADE, related_name="changes")
    work = models.SlugField(max_length=80, db_index=False)
    reference = models.CharField(max_length=250, db_index=True)
    before = models.TextField()
    after = models.TextField()
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", null=True)
    reason = models.TextField()
    run = models.CharField(max_length=32, db_index=True)
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.reason

    @cached_property
    def states(self) -> tuple[records.Line, records.Line]:
        return DECODER.decode(self.before), DECODER.decode(self.after)


class WorkChange(models.Model):
    """A work as it was before a run, compressed. One that the run added has no `before`."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="works")
    collection = models.ForeignKey(Collection, models.CASCADE, related_name="+")
    code = models.SlugField(max_length=80, db_index=False)
    before = models.BinaryField(null=True)
    # The passages that entries cited then, and the links from other works that could not follow.
    passages = models.JSONField(default=list)
    links = models.JSONField(default=list)
    is_undone = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.code


class Rejection(models.Model):
    """An editor's word that `word` does not mean `sought`: in one line, or with no `reference` anywhere."""

    collection = models.ForeignKey(Collection, models.CASCADE, related_name="rejections")
    word = KeyField()
    sought = KeyField()
    work = models.SlugField(max_length=80, blank=True, db_index=False)
    reference = models.TextField(blank=True)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.word} is not {self.sought}"
