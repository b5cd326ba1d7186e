"""What the entries checked so far teach at once, with no re-parsing: an entry's labels, and the book's conventions."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property

from msgspec.structs import replace

from importers.paper.assembly.doubts import before_labelling
from importers.paper.conventions.learning import learn_conventions
from importers.paper.labels.rules import RuleLabeller
from importers.profiles.profile import Profile
from importers.runs.correcting.examples import checked_entries
from importers.runs.correcting.rereading import is_as_parsed
from importers.runs.correcting.rounds import RESHAPED, ROUND
from importers.runs.correcting.sampling import printed_by_id, spread
from importers.runs.storing import options_of
from language.text.words import WORD_OR_NUMBER
from lexicon.models import Dictionary, Entry
from lexicon.records import Printed, Span

# A person waits for the page, so only so much is learned from: entries, and their characters.
MOST_EXAMPLES, EXAMPLE_CHARACTERS = 100, 20_000
SAMPLE_ENTRIES, SAMPLE_CHARACTERS = 300, 40_000
# Rules that find this share of the checked fields are a profile made for the book, which a few examples cannot better.
RULES_FIT = 0.9
# The conventions that list what a book has. A sample may miss what the whole book has shown.
_LISTS = ("lead_words", "cues", "connectives", "same_work", "same_author", "authors", "years")


class Proposer:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._profile = options_of(dictionary).profile
        self._rules = RuleLabeller(self._profile)
        self._checked = checked_entries(dictionary).order_by("-changed")

    def proposal_for(self, entry: Entry) -> Printed | None:
        """Give the entry with labels learned from the checked ones, unless its own are a person's or likely better."""
        printed = entry.record.printed
        if not printed or printed.checked or (entry.edited and printed.confidence == RESHAPED):
            return None
        if entry.edited and not is_as_parsed(entry.record, self._dictionary):
            return None
        if printed.confidence and not self._knows_more_than_the_model(entry):
            return None
        return self.labelled(printed)

    def labelled(self, printed: Printed) -> Printed | None:
        """Give nothing with no example, if it is a table's row, or if the profile's rules read the examples well."""
        from importers.paper.labels.learning import LearnedLabeller

        examples = list(self._examples.values())
        if not examples or printed.cells or self._rules_fit(examples):
            return None
        bare = replace(printed, label=[], attached=[], doubts=before_labelling(printed.doubts), confidence=None)
        sample = [replace(each, label=[]) for each in self._sample]
        found = next(LearnedLabeller(examples, [bare, *sample], self._rules).label([bare]))
        return found if any(label == "headword" for _, _, label in found.label) else None

    def profile_with(self, printed: Printed, entry: Entry) -> Profile:
        """Give the profile with the conventions that follow, if the entry is labelled as `printed` is."""
        examples = [*(example for pk, example in self._examples.items() if pk != entry.pk), printed]
        book = [each for each in self._sample if each.confidence]
        if self._rules_fit(examples):
            book += [replace(each, confidence=0.0) for each in self._sample if not each.confidence]
        learned, known = learn_conventions(book, examples, self._profile), self._profile.learned
        lists = {name: [*(getattr(known, name) or ()), *(getattr(learned, name) or ())] for name in _LISTS}
        learned = replace(learned, **{name: list(dict.fromkeys(words)) for name, words in lists.items()})
        return replace(self._profile, learned=learned.over(known))

    @cached_property
    def _examples(self) -> dict[int, Printed]:
        """Where there are too many, the latest are taken."""
        ids = list(self._checked.values_list("pk", flat=True)[:MOST_EXAMPLES])
        found = printed_by_id(ids)
        worded = [pk for pk in ids if pk in found and WORD_OR_NUMBER.search(found[pk].text)]
        return {pk: found[pk] for pk in _fitting(worded, found, EXAMPLE_CHARACTERS)}

    @cached_property
    def _sample(self) -> list[Printed]:
        entries = self._dictionary.entries.present().filter(confidence__lte=1)
        found = printed_by_id(spread(entries, SAMPLE_ENTRIES))
        step = sum(len(each.text) for each in found.values()) // SAMPLE_CHARACTERS + 1
        return [found[pk] for pk in _fitting(list(found)[::step], found, SAMPLE_CHARACTERS)]

    def _rules_fit(self, examples: Sequence[Printed]) -> bool:
        checked: Counter[bool] = Counter()
        for example in examples:
            by_rules = set(_by_words(example.text, self._rules.label(example.text, example.style)))
            checked.update(field in by_rules for field in _by_words(example.text, example.label))
        return checked[True] >= RULES_FIT * checked.total()

    def _knows_more_than_the_model(self, entry: Entry) -> bool:
        """A model has had a round of examples at least, and the whole book."""
        has_all = ROUND <= len(self._examples) == self._checked.count()
        return has_all and self._checked.filter(changed__gt=entry.changed).exists()


def _fitting(ids: Iterable[int], entries: dict[int, Printed], room: int) -> list[int]:
    taken = []
    for pk in ids:
        if len(entries[pk].text) <= room:
            taken.append(pk)
            room -= len(entries[pk].text)
    return taken


def _by_words(text: str, spans: list[Span]) -> list[tuple[str, ...]]:
    return [(label, *WORD_OR_NUMBER.findall(text, start, end)) for start, end, label in spans]
