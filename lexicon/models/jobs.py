"""Work in the background, as those who wait for it see it."""

from datetime import datetime, timedelta

from django.conf import settings
from django.db import models
from django.utils import timezone

from lexicon.models.dictionaries import Dictionary
from lexicon.models.fields import OrderedJSONField


def silent_since() -> datetime:
    """Give the time before which a last sign of life means that a worker is gone."""
    return timezone.now() - timedelta(seconds=settings.JOB_SILENCE)


class Job(models.Model):
    class State(models.TextChoices):
        WAITING = "waiting"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"
        CANCELLED = "cancelled"

    dictionary = models.ForeignKey(Dictionary, models.CASCADE, related_name="jobs", null=True)
    # What it works on, where that is no dictionary: a collection's slug, or a box's `subject`.
    subject = models.CharField(max_length=60, blank=True)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    title = models.TextField()
    # Its name in the settings' `JOBS`.
    task = models.CharField(max_length=200)
    level = models.IntegerField(help_text="The role that may cancel or retry it.")
    arguments = OrderedJSONField(default=dict)
    created = models.DateTimeField(default=timezone.now)

    state = models.CharField(max_length=10, choices=State.choices, default=State.WAITING)
    # Goes up with each retry, so that an earlier attempt which still runs knows to stop.
    attempt = models.IntegerField(default=1)
    interruptions = models.IntegerField(default=0)
    heartbeat = models.DateTimeField(default=timezone.now)
    stage = models.TextField(blank=True)
    done = models.IntegerField(default=0)
    result = OrderedJSONField(default=dict)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.title

    @property
    def own_dictionary(self) -> Dictionary:
        assert self.dictionary, "The job is not one of a dictionary."
        return self.dictionary

    @property
    def was_interrupted(self) -> bool:
        return self.state == self.State.RUNNING and self.heartbeat < silent_since()

    @property
    def is_active(self) -> bool:
        return self.state in (self.State.WAITING, self.State.RUNNING) and not self.was_interrupted

    @property
    def can_be_retried(self) -> bool:
        return not self.is_active and self.state != self.State.DONE


class SharedWork(models.Model):
    """Work that a job shares with other workers. `common` is what its subtasks all need."""

    job = models.ForeignKey(Job, models.CASCADE, related_name="shares")
    work = models.CharField(max_length=200)
    common = models.BinaryField()

    def __str__(self) -> str:
        return self.work


class Subtask(models.Model):
    """It is free until a worker gives it a `heartbeat`, and again when that has stopped."""

    share = models.ForeignKey(SharedWork, models.CASCADE, related_name="subtasks")
    input = models.BinaryField()
    output = models.BinaryField(null=True)
    heartbeat = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"subtask {self.pk}"
