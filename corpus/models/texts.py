"""Collections of works. A line holds its whole record, and is listed under the terms that it has."""

import hashlib
import uuid
from functools import cached_property
from typing import Any

import msgspec
from django.conf import settings
from django.db import models
from django.urls import reverse

from corpus import records
from corpus.words.spelling import Spelling, spelling_of
from lexicon.models import Dictionary, Role
from lexicon.models.dictionaries import IS_TAG
from lexicon.models.fields import KeyField, OrderedJSONField

DECODER = msgspec.json.Decoder(records.Line)


def new_name() -> str:
    return uuid.uuid4().hex


class _Finished(models.Manager["Collection"]):
    def get_queryset(self) -> models.QuerySet["Collection"]:
        return super().get_queryset().filter(is_pending=False)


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
    alphabet = models.TextField(blank=True, help_text="Its letters and digraphs in order, where not the language's.")
    tag_set = OrderedJSONField(default=dict, blank=True)
    complex_types = OrderedJSONField(default=dict, blank=True)
    renderings = models.TextField(
        "rendering rules",
        blank=True,
        help_text="A line for each, applied in order: pattern => replacement. A space in the replacement parts words, "
        "and | parts alternatives.",
    )

    # Tells its numbering of word types from any other that a process may remember.
    numbering = models.CharField(max_length=32, default=new_name, editable=False)

    # Its first import has not ended well, so nobody sees it. The next one under its name takes it over.
    is_pending = models.BooleanField(default=False, editable=False)

    objects = _Finished()
    with_pending = models.Manager["Collection"]()

    # `visible_collections` sets this for a visitor who has no role here.
    hides_private = False

    class Meta:
        ordering = ["slug"]

    def __str__(self) -> str:
        return self.title or self.slug

    def get_absolute_url(self) -> str:
        return reverse("collection", args=[self.slug])

    def lock(self) -> None:
        """Call this first in a transaction that changes its works or lines."""
        Collection.with_pending.select_for_update().only("pk").get(pk=self.pk)

    @property
    def subject(self) -> str:
        return f"collection {self.slug}"

    @property
    def spelling(self) -> Spelling:
        return spelling_of(self.language, self.alphabet)

    def whole_works(self) -> models.QuerySet["Work"]:
        """These three give only what the visitor may see."""
        return self.works.filter(is_whole=True, **{"is_private": False} if self.hides_private else {})

    def lines(self) -> models.QuerySet["Line"]:
        return Line.objects.filter(work__in=self.whole_works()).order_by("work__position", "position")

    def counted_terms(self) -> models.QuerySet[Any, "Term"]:
        counted: Any = self.terms  # The stubs cannot follow an annotation to the queries that use it.
        return counted.annotate(count=models.F("in_public" if self.hides_private else "in_all"))  # type: ignore[no-any-return]  # as above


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
    pages = models.JSONField(default=list)
    notes = OrderedJSONField(default=list)

    # What people have set, which a new import of the work keeps.
    is_private = models.BooleanField(default=False)
    stated = OrderedJSONField("metadata", default=dict, blank=True)
    # The work whose lines of the same reference are its translation or its original, as `collection/code`.
    parallel = models.CharField(max_length=140, blank=True)

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("work", args=[self.collection.slug, self.code])

    @property
    def note_records(self) -> list[records.Note]:
        return msgspec.convert(self.notes, list[records.Note])

    @property
    def facts(self) -> dict[str, str]:
        return {name: value for name, value in (self.metadata | self.stated).items() if value}


class Line(models.Model):
    work = models.ForeignKey(Work, models.CASCADE, related_name="lines", db_index=False)
    position = models.IntegerField()
    reference = models.CharField(max_length=250)
    division = models.TextField(blank=True)
    page = models.IntegerField(default=0)
    content = models.TextField()
    # The text as `Spelling` gives it, for finding a part of a word.
    key = models.TextField()
    loose = models.TextField()
    # The text with the next lines of its verse, for finding a phrase.
    joined = models.TextField(default="")
    # The same for the lines of one verse, as `su.1.44.70` is for `Su.1.44.70ab` and `Su.1.44.70cd`.
    verse = models.CharField(max_length=250, default="")
    # Goes up with each correction by a person.
    version = models.IntegerField(default=0)

    class Meta:
        indexes = [
            models.Index(fields=["work", "position"]),
            models.Index(fields=["work", "reference"]),
            models.Index(fields=["work", "verse"]),
        ]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("line", args=[self.work.collection.slug, self.work.code, self.reference])

    @cached_property
    def record(self) -> records.Line:
        return self.copy_of_record()

    def copy_of_record(self) -> records.Line:
        return DECODER.decode(self.content)

    @property
    def stamp(self) -> str:
        """Give what a form sends back, to show which state of the line it was made from."""
        return hashlib.sha256(self.content.encode()).hexdigest()[:16]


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
    # How often it occurs in all works, and in those that are not private.
    in_all = models.IntegerField(default=0)
    in_public = models.IntegerField(default=0)

    # `Collection.counted_terms` sets this to one of those two.
    count = 0

    class Meta:
        constraints = [models.UniqueConstraint(fields=["collection", "key", "kind"], name="one_term_of_a_key")]
        indexes = [
            models.Index(fields=["collection", "loose"]),
            models.Index(fields=["collection", "kind", "initial", "in_all", "in_public"]),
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
