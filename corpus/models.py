"""Collections of works. A line holds its whole record, and the index of words is made from those."""

from functools import cached_property

import msgspec
from django.conf import settings
from django.db import models
from django.urls import reverse

from corpus import records
from corpus.facsimiles import records as pictured
from corpus.spelling import Spelling, spelling_of
from lexicon.images import Image
from lexicon.models import Dictionary, Role
from lexicon.models.dictionaries import IS_TAG
from lexicon.models.fields import KeyField, OrderedJSONField

_DECODER = msgspec.json.Decoder(records.Line)


class Collection(models.Model):
    slug = models.SlugField(unique=True, help_text="The collection's name in addresses and commands.")
    published = models.BooleanField(default=False, help_text="Whether the public can see it.")
    title = models.TextField(blank=True)
    description = models.TextField(blank=True)
    language = models.CharField(max_length=255, default="und", validators=[IS_TAG])
    dictionaries = models.ManyToManyField(
        Dictionary, blank=True, related_name="collections", help_text="With none, all those in its language are linked."
    )
    outside = OrderedJSONField("outside dictionaries", default=dict, blank=True)
    image_hosts = models.JSONField(default=list, editable=False, help_text="From which browsers may load page images.")
    # The script that its Sanskrit is written in.
    script = models.CharField(max_length=20, default="iast", editable=False)
    # The names of its models' files in the storage.
    tagger = models.CharField(max_length=100, blank=True, editable=False)
    identifier = models.CharField(max_length=100, blank=True, editable=False)

    class Meta:
        ordering = ["slug"]

    def __str__(self) -> str:
        return self.title or self.slug

    def get_absolute_url(self) -> str:
        return reverse("collection", args=[self.slug])

    @property
    def spelling(self) -> Spelling:
        return spelling_of(self.language)

    def whole_works(self) -> models.QuerySet["Work"]:
        return self.works.filter(is_whole=True)

    def lines(self) -> models.QuerySet["Line"]:
        lines = Line.objects.filter(work__collection=self, work__is_whole=True)
        return lines.order_by("work__position", "position")


class CollectionRole(models.Model):
    """A role for all dictionaries is one for all collections too."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="collection_roles")
    collection = models.ForeignKey(Collection, models.CASCADE, related_name="roles")
    level = models.IntegerField("role", choices=Role.Level.choices)

    def __str__(self) -> str:
        return f"{self.user}: {self.get_level_display().lower()} of {self.collection}"


class WordList(models.Model):
    """The text, part of speech and frequency of each word by which the collection's lines are split."""

    collection = models.OneToOneField(Collection, models.CASCADE, related_name="word_list")
    words = OrderedJSONField(default=list)

    def __str__(self) -> str:
        return f"word list of {self.collection}"


class Work(models.Model):
    """While a work is being written or taken away it is not whole, and nobody sees it."""

    collection = models.ForeignKey(Collection, models.CASCADE, related_name="works")
    code = models.SlugField(max_length=80)
    file = models.TextField(blank=True)
    position = models.IntegerField()
    is_whole = models.BooleanField(default=False)
    title = models.TextField()
    levels = models.JSONField(default=list)
    metadata = OrderedJSONField(default=dict)
    # The heading of every division, by its path, in their order.
    headings = OrderedJSONField(default=dict)

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("work", args=[self.collection.slug, self.code])


class Line(models.Model):
    work = models.ForeignKey(Work, models.CASCADE, related_name="lines", db_index=False)
    position = models.IntegerField()
    reference = models.CharField(max_length=250)
    division = models.TextField(blank=True)
    content = models.TextField()
    # The text as `Spelling` gives it, for finding a part of a word.
    key = models.TextField()
    loose = models.TextField()
    # Goes up with each correction by a person.
    version = models.IntegerField(default=0)

    class Meta:
        indexes = [models.Index(fields=["work", "position"]), models.Index(fields=["work", "reference"])]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("line", args=[self.work.collection.slug, self.work.code, self.reference])

    @cached_property
    def record(self) -> records.Line:
        return _DECODER.decode(self.content)


class Term(models.Model):
    """What the index lists lines under. A lemma with no lines is one that only the word list has."""

    class Kind(models.IntegerChoices):
        LEMMA = 1
        # A word without sandhi, or a token as it is written.
        FORM = 2
        # Two or three members of a compound, as one lemma.
        COMPOUND = 3

    collection = models.ForeignKey(Collection, models.CASCADE, related_name="terms", db_index=False)
    kind = models.SmallIntegerField(choices=Kind.choices)
    text = models.TextField()
    key = KeyField()
    loose = KeyField()
    initial = models.CharField(max_length=20)
    sort_key = models.BinaryField()
    count = models.IntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["collection", "key", "kind"], name="one_term_of_a_key")]
        indexes = [
            models.Index(fields=["collection", "loose"]),
            models.Index(fields=["collection", "kind", "initial", "count"]),
        ]

    def __str__(self) -> str:
        return self.text


class Occurrence(models.Model):
    """`how` names what lies between the term and the text, such as `compound, sandhi`."""

    term = models.ForeignKey(Term, models.CASCADE, related_name="occurrences", db_index=False)
    line = models.ForeignKey(Line, models.CASCADE, related_name="occurrences")
    start = models.IntegerField()
    end = models.IntegerField()
    how = models.TextField()

    class Meta:
        indexes = [models.Index(fields=["term", "line"])]

    def __str__(self) -> str:
        return f"{self.term} in {self.line}"


class Facsimile(models.Model):
    """The page images of the work with the same code. The lines on a page are the division of its number."""

    collection = models.ForeignKey(Collection, models.CASCADE, related_name="facsimiles", db_index=False)
    code = models.SlugField(max_length=80)
    contents = OrderedJSONField(default=list)
    mets = models.TextField(blank=True)
    files = OrderedJSONField(default=dict)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["collection", "code"], name="one_facsimile_of_a_work")]

    def __str__(self) -> str:
        return self.code


class Page(models.Model):
    facsimile = models.ForeignKey(Facsimile, models.CASCADE, related_name="pages", db_index=False)
    number = models.IntegerField()
    source_id = models.TextField()
    label = models.TextField(blank=True)
    picture = OrderedJSONField(default=dict)
    host = models.TextField(blank=True)

    class Meta:
        ordering = ["number"]
        indexes = [models.Index(fields=["facsimile", "number"])]

    def __str__(self) -> str:
        return self.label or str(self.number)

    def get_absolute_url(self) -> str:
        return reverse("page", args=[self.facsimile.collection.slug, self.facsimile.code, self.number])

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
