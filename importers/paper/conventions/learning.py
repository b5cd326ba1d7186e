"""A book's conventions, from its corrected entries and from what is regular across all the others."""

from collections.abc import Iterable, Sequence

from importers.paper.conventions.citing import CitingHabits
from importers.paper.conventions.senses import SenseHabits
from importers.paper.conventions.words import WordHabits
from importers.paper.labels.fields import fields_of
from importers.profiles.conventions import Conventions
from importers.profiles.profile import Profile
from lexicon.records import Printed


def learn_conventions(book: Iterable[Printed], examples: Sequence[Printed], profile: Profile) -> Conventions:
    """Both are labelled. An entry of the `book` that has no confidence is taken to be labelled by a person too."""
    citing, senses, words = CitingHabits(), SenseHabits(), WordHabits(profile)
    taught = {example.text for example in examples}
    for is_example, entries in ((True, examples), (False, book)):
        for entry in (entry for entry in entries if entry.label and (is_example or entry.text not in taught)):
            fields, attached = fields_of(entry), dict(entry.attached)
            citing.count(fields, attached, is_example)
            senses.count(fields, attached, is_example)
            words.count(fields, is_example or entry.confidence is None)
    return citing.conventions().over(senses.conventions()).over(words.conventions())
