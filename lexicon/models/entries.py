"""An entry's identity, its revisions, and the rows of an import that is under way."""

from functools import cached_property

import msgspec
from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from lexicon import records
from lexicon.models.dictionaries import Dictionary

_DECODER = msgspec.json.Decoder(records.Entry)


def decoded(content: str) -> records.Entry:
    return _DECODER.decode(content)


class ImportRun(models.Model):
    """Until a run has `finished`, nothing that it has written can be seen."""

    slug = models.SlugField()
    files = models.JSONField(default=list)
    started = models.DateTimeField(default=timezone.now)
    finished = models.DateTimeField(null=True)
    abandoned = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"import of {self.slug}"


class Revision(models.Model):
    """One state of an entry. Its id is the version that a save is checked against."""

    # By key and with no constraint, since an import writes a new entry's revision before the entry.
    entry = models.ForeignKey("Entry", models.CASCADE, to_field="key", db_constraint=False, related_name="revisions")
    content = models.TextField()
    created = models.DateTimeField(default=timezone.now)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    run = models.ForeignKey(ImportRun, models.CASCADE, null=True, related_name="revisions")
    reason = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"revision {self.pk}"

    @cached_property
    def record(self) -> records.Entry:
        return decoded(self.content)


class Listed(models.Model):
    """What lists show and sort by, copied from the record."""

    headword = models.TextField()
    homonym = models.TextField(blank=True)
    kind = models.TextField(blank=True)
    gloss = models.TextField(blank=True)
    initial = models.CharField(max_length=20, blank=True)
    sort_key = models.BinaryField()
    needs_review = models.BooleanField(default=False)

    class Meta:
        abstract = True


class EntryQuerySet(models.QuerySet["Entry"]):
    def present(self) -> "EntryQuerySet":
        return self.filter(removed=False)


class Entry(Listed):
    """LMF's LexicalEntry. `key` never changes, and `position` is the printed order."""

    class Status(models.IntegerChoices):
        """The public sees only what is published, in a dictionary that is."""

        DRAFT = 1
        REVIEWED = 2
        PUBLISHED = 3

    key = models.CharField(max_length=160, unique=True, editable=False)
    dictionary = models.ForeignKey(Dictionary, models.CASCADE, related_name="entries", db_index=False)
    position = models.IntegerField()
    current = models.OneToOneField(Revision, models.DO_NOTHING, related_name="current_of")
    edited = models.BooleanField(
        default=False, help_text="A person has changed it, so imports and jobs leave it alone."
    )
    removed = models.BooleanField(default=False)
    status = models.SmallIntegerField(choices=Status.choices, default=Status.PUBLISHED)
    was_published = models.BooleanField(default=False, editable=False)
    changed = models.DateTimeField(default=timezone.now, db_index=True, editable=False)

    objects = EntryQuerySet.as_manager()

    class Meta:
        verbose_name_plural = "entries"
        indexes = [
            models.Index(fields=["dictionary", "position"]),
            models.Index(fields=["dictionary", "initial", "sort_key"]),
        ]

    def __str__(self) -> str:
        return f"{self.headword} {self.homonym}".strip()

    def get_absolute_url(self) -> str:
        return reverse("entry", args=[self.key])

    @property
    def anchor(self) -> str:
        return self.key.partition(".")[2]

    @property
    def record(self) -> records.Entry:
        return self.current.record

    def history(self) -> models.QuerySet[Revision]:
        is_visible = models.Q(run=None) | models.Q(run__finished__isnull=False)
        return self.revisions.filter(is_visible).select_related("author").order_by("-pk")


class StagedEntry(Listed):
    """What an entry becomes when its import is switched in, provided that its revision is still `base`."""

    run = models.ForeignKey(ImportRun, models.CASCADE, related_name="staged")
    key = models.CharField(max_length=160)
    position = models.IntegerField()
    base = models.BigIntegerField(null=True)
    revision = models.BigIntegerField()
    removed = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.key
