"""The editions of a reference work, and what comparing them has found."""

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from lexicon.models.dictionaries import Dictionary
from lexicon.models.entries import Entry
from lexicon.models.fields import OrderedJSONField


class Series(models.Model):
    slug = models.SlugField(unique=True)
    title = models.TextField()
    # Those that a file gives, by an article's key or title.
    categories = OrderedJSONField(default=dict)

    class Meta:
        ordering = ["slug"]
        verbose_name_plural = "series"

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("series", args=[self.slug])


class Edition(models.Model):
    series = models.ForeignKey(Series, models.CASCADE, related_name="editions")
    dictionary = models.ForeignKey(Dictionary, models.CASCADE, related_name="editions")
    position = models.IntegerField()
    label = models.CharField(max_length=50)
    is_pivot = models.BooleanField(default=False)

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return self.label


class Comparison(models.Model):
    """Its articles are written unseen, and then it takes the place of the one before."""

    series = models.ForeignKey(Series, models.CASCADE, related_name="comparisons")
    finished = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"{self.series}, {self.finished}"


class Article(models.Model):
    """An entry as a comparison sees it. The articles of one `subject` are each in another edition."""

    comparison = models.ForeignKey(Comparison, models.CASCADE, related_name="articles", db_index=False)
    dictionary = models.ForeignKey(Dictionary, models.CASCADE, related_name="+", db_index=False)
    entry = models.ForeignKey(Entry, models.CASCADE, related_name="articles")
    subject = models.IntegerField()
    score = models.FloatField(null=True, help_text="Of its match with an earlier article of the subject.")
    words = models.IntegerField()
    share = models.FloatField()
    reference_rank = models.FloatField()
    cooccurrence_rank = models.FloatField()
    cluster = models.IntegerField()
    is_person = models.BooleanField()
    names = models.TextField()
    born = models.IntegerField(null=True)
    died = models.IntegerField(null=True)
    # Those of its subject, each between bars.
    categories = models.TextField()
    # Lists of entries' ids with a weight, by the kind of link.
    links = OrderedJSONField()

    class Meta:
        indexes = [models.Index(fields=["comparison", "subject", "dictionary", "share"])]

    def __str__(self) -> str:
        return f"{self.entry.headword}, {self.names}" if self.names else str(self.entry)

    @property
    def listed_categories(self) -> list[str]:
        return list(filter(None, self.categories.split("|")))


class Correction(models.Model):
    """A person says that an entry has the subject of another, or with none that it has no match."""

    series = models.ForeignKey(Series, models.CASCADE, related_name="corrections")
    entry = models.ForeignKey(Entry, models.CASCADE, related_name="+")
    other = models.ForeignKey(Entry, models.CASCADE, related_name="+", null=True)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", null=True)
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.entry} = {self.other or 'no match'}"
