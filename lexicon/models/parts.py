"""LMF's classes as tables. They hold the parts of each current revision, subentries included, and can be rebuilt."""

from django.db import models

from lexicon.models.entries import Revision
from lexicon.models.fields import KeyField

# PostgreSQL cannot index a longer value.
LONGEST_KEY = 200


class Part(models.Model):
    revision = models.ForeignKey(Revision, models.CASCADE)

    class Meta:
        abstract = True


class Form(Part):
    """A FormRepresentation of a Lemma or a WordForm, or a short Equivalent, once for each key that finds it."""

    class Role(models.IntegerChoices):
        HEADWORD = 1
        VARIANT = 2
        SUBENTRY = 3
        INFLECTED = 4
        EQUIVALENT = 5
        SYNONYM = 6

    text = models.TextField()
    role = models.SmallIntegerField(choices=Role.choices)
    folded = KeyField()
    backwards = KeyField()

    class Meta:
        indexes = [models.Index(fields=["folded"]), models.Index(fields=["backwards"])]


class PartOfSpeech(Part):
    tag = models.TextField()
    upos = models.TextField(blank=True)
    origin = models.TextField(blank=True)
    confidence = models.FloatField(null=True)


class Sense(Part):
    # Made from the revision's id, so that an import can write a sense and what points to it in one go.
    id = models.BigIntegerField(primary_key=True)
    parent = models.ForeignKey("self", models.DO_NOTHING, null=True, related_name="senses")
    number = models.TextField(blank=True)


class Definition(Part):
    """A Definition or an Equivalent. `words` is its text folded, and has a full-text index."""

    sense = models.ForeignKey(Sense, models.DO_NOTHING, related_name="definitions")
    text = models.TextField()
    words = models.TextField()


class Citation(Part):
    """A Context."""

    sense = models.ForeignKey(Sense, models.DO_NOTHING, related_name="citations")
    text = models.TextField()
    words = models.TextField()


class Attestation(Part):
    """A source that the entry cites anywhere, by its code: once for each `year` that its attestations give."""

    source = models.TextField()
    year = models.IntegerField(null=True)


class Qualifier(Part):
    text = models.TextField()


class RelatedForm(Part):
    """A link, once for each of its targets. `target` is an entry's key, or empty if the link dangles."""

    text = models.TextField()
    relation = models.TextField(blank=True)
    target = models.CharField(max_length=LONGEST_KEY, db_index=True, blank=True)


class Component(Part):
    text = models.TextField()
    target = models.CharField(max_length=LONGEST_KEY, db_index=True, blank=True)


class SyntacticBehaviour(Part):
    text = models.TextField()


class Finding(Part):
    """A problem that one of the checks finds in the record. Problems that are `like` each other are settled alike."""

    slug = models.CharField(max_length=50)
    code = models.CharField(max_length=20)
    like = models.CharField(max_length=LONGEST_KEY)

    class Meta:
        indexes = [models.Index(fields=["slug", "code", "like", "revision"])]
