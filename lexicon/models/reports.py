"""What readers tell the editors, and what editors tell each other."""

from datetime import timedelta

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.crypto import salted_hmac

from lexicon.models.entries import Entry

REPORTS_PER_HOUR = 5


class ReaderReport(models.Model):
    entry = models.ForeignKey(Entry, models.CASCADE, related_name="reports")
    text = models.TextField(max_length=2000)
    email = models.EmailField(blank=True)
    created = models.DateTimeField(default=timezone.now, db_index=True)
    sender = models.CharField(max_length=64, editable=False, help_text="A keyed hash of the address that it came from.")
    settled = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"Report on {self.entry}"

    def send_from(self, address: str) -> bool:
        """Save the report, unless this address has sent too many of late."""
        self.sender = salted_hmac("reader's report", address, algorithm="sha256").hexdigest()
        recent = ReaderReport.objects.filter(sender=self.sender, created__gt=timezone.now() - timedelta(hours=1))
        if recent.count() >= REPORTS_PER_HOUR:
            return False
        self.save()
        return True


class Comment(models.Model):
    entry = models.ForeignKey(Entry, models.CASCADE, related_name="comments")
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    text = models.TextField(max_length=5000)
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Comment on {self.entry}"
