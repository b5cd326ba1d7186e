"""What is changed together, and is undone together."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from lexicon.models.fields import OrderedJSONField


class Run(models.Model):
    """An import, a job or a change of several entries, which is undone as one. It is unseen until it has `finished`."""

    # Its dictionary's. The run of a collection or a box has none, and has their `subject`.
    slug = models.SlugField(blank=True)
    subject = models.CharField(max_length=70, blank=True, db_index=True)
    reason = models.TextField()
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    started = models.DateTimeField(default=timezone.now)
    finished = models.DateTimeField(null=True)
    # A merge or a split is undone whole or not at all.
    is_whole = models.BooleanField(default=False)

    undone = models.BooleanField(default=False)
    undoes = models.ForeignKey("self", models.SET_NULL, null=True, related_name="undoings")
    # The keys of what undoing has had to leave, for the next attempt. It is null until there has been one.
    left = models.JSONField(null=True)

    is_import = models.BooleanField(default=False)
    files = models.JSONField(default=list)
    abandoned = models.BooleanField(default=False)
    # The dictionary's `imported_header` and `profile` before an import, and the `order` if that has changed.
    settings_before = OrderedJSONField(default=dict)

    def __str__(self) -> str:
        return self.reason


class RowChange(models.Model):
    """What a run has changed in a row that has no revisions, such as a card.

    A row that it added has no `before`, and one that it removed no `after`.
    """

    run = models.ForeignKey(Run, models.CASCADE, related_name="rows")
    # Such as `lexicon.card`.
    table = models.CharField(max_length=50)
    row = models.BigIntegerField()
    before = models.JSONField(null=True)
    after = models.JSONField(null=True)

    def __str__(self) -> str:
        return f"{self.table} {self.row}"
