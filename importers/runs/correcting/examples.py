"""What people have taught Lemmary about a stored book."""

from django.db.models import QuerySet

from importers.paper.labels.model import MOST_CHARACTERS
from lexicon import models
from lexicon.models import Dictionary
from lexicon.models.entries import CHECKED, decoded
from lexicon.records import Printed


def checked_entries(dictionary: Dictionary) -> QuerySet[models.Entry]:
    return dictionary.entries.present().filter(confidence=CHECKED)


def examples_of(dictionary: Dictionary) -> list[Printed]:
    """Give the checked entries, and those that were examples of the model at the import. Of too many, the latest."""
    entries = dictionary.entries.present().filter(confidence__gte=1).order_by("-changed")
    examples, length = [], 0
    for content in entries.values_list("current__content", flat=True).iterator():
        if printed := decoded(content).printed:
            if (length := length + len(printed.text)) > MOST_CHARACTERS:
                break
            examples.append(printed)
    return examples[::-1]
