"""A dictionary's sets of spelling rules."""

from functools import cached_property

import msgspec
from django.db import models

from language.spelling.rules import RuleSet
from lexicon.models.dictionaries import Dictionary


class SpellingRules(models.Model):
    """It is written only through `lexicon.spelling`."""

    dictionary = models.ForeignKey(Dictionary, models.CASCADE, related_name="spelling_rules")
    # The same JSON as in a model's file.
    content = models.TextField()
    version = models.IntegerField(default=1)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.rules.title

    @cached_property
    def rules(self) -> RuleSet:
        return msgspec.json.decode(self.content, type=RuleSet)
