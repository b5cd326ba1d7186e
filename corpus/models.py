"""Collections of works. A line holds its whole record, and the index of words is made from those."""

import hashlib
import uuid
from functools import cached_property
from typing import Any

import msgspec
from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from corpus import records
from corpus.records import facsimiles as pictured
from corpus.words.spelling import Spelling, spelling_of
from lexicon.images import Image
from lexicon.models import Dictionary, Role, Run
from lexicon.models.dictionaries import IS_TAG
from lexicon.models.fields import KeyField, OrderedJSONField

_DECODER = msgspec.json.Decoder(records.Line)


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
        """These four give only what the visitor may see."""
        return self.works.filter(is_whole=True, **{"is_private": False} if self.hides_private else {})

    def lines(self) -> models.QuerySet["Line"]:
        return Line.objects.filter(work__in=self.whole_works()).order_by("work__position", "position")

    def counted_terms(self) -> models.QuerySet[Any, "Term"]:
        counted: Any = self.terms  # The stubs cannot follow an annotation to the queries that use it.
        return counted.annotate(count=models.F("in_public" if self.hides_private else "in_all"))  # type: ignore[no-any-return]  # as above

    def shown_facsimiles(self) -> models.QuerySet["Facsimile"]:
        return self.facsimiles.filter(code__in=self.whole_works().values("code"))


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
        return _DECODER.decode(self.content)

    @property
    def stamp(self) -> str:
        """Give what a form sends back, to show which state of the line it was made from."""
        return hashlib.sha256(self.content.encode()).hexdigest()[:16]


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
        return _DECODER.decode(self.before), _DECODER.decode(self.after)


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


class Equivalent(models.Model):
    """The translation memory: a row for each link in the record of a line."""

    line = models.ForeignKey(Line, models.CASCADE, related_name="equivalents")
    text = models.TextField()
    # As `collection/code`.
    target_work = models.CharField(max_length=140)
    target_reference = models.CharField(max_length=250, db_index=True)
    target_text = models.TextField()

    def __str__(self) -> str:
        return f"{self.text} = {self.target_text}"


class WordType(models.Model):
    """A form with one analysis, by whose number the query index has it. They are numbered from 0, and never change."""

    collection = models.ForeignKey(Collection, models.CASCADE, related_name="word_types", db_index=False)
    number = models.IntegerField()
    digest = models.BigIntegerField()
    content = models.TextField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["collection", "number"], name="one_type_of_a_number")]
        indexes = [models.Index(fields=["collection", "digest"])]

    def __str__(self) -> str:
        return self.content


class Segment(models.Model):
    """The query index of some lines, from the position `first` on."""

    work = models.ForeignKey(Work, models.CASCADE, related_name="segments", db_index=False)
    first = models.IntegerField()
    digest = models.CharField(max_length=32)
    content = models.BinaryField()

    class Meta:
        indexes = [models.Index(fields=["work", "first", "digest"])]

    def __str__(self) -> str:
        return f"{self.work} from line {self.first}"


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


class Facsimile(models.Model):
    """The page images of the work with the same code. Its pages are those of the work."""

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
