"""What is made from the lines' records: the query index and the translation memory."""

from django.db import models

from corpus.models.texts import Collection, Line, Work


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
