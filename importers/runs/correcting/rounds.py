"""Which entry a person corrects next. After each round of them, the book is parsed again."""

from collections.abc import Collection

from importers.paper.labels.choosing import CANDIDATES, choose_examples
from importers.runs.correcting.examples import checked_entries
from importers.runs.correcting.sampling import printed_by_id, spread
from lexicon.models import Dictionary, Entry
from lexicon.models.entries import CHECKED

ROUND = 20
# The confidence of what a person has split or joined, which is below any of a model.
RESHAPED = 0.0
# After the first round, so many of the candidates are those that a model is least sure of.
LEAST_SURE = 200
# The traits of more examples than these have all faded.
MOST_EXAMPLES = 500


def next_entry(dictionary: Dictionary, skipped: Collection[int] = ()) -> Entry | None:
    """The parts of a split or a join come first, and then what shows the most that the checked entries lack."""
    waiting = dictionary.entries.present().filter(confidence__lt=CHECKED).exclude(pk__in=skipped)
    by_doubt = waiting.order_by("confidence", "position")
    if reshaped := by_doubt.filter(confidence=RESHAPED, edited=True).first():
        return reshaped

    examples = printed_by_id(spread(checked_entries(dictionary), MOST_EXAMPLES))
    doubtful = list(by_doubt.values_list("pk", flat=True)[:LEAST_SURE]) if len(examples) >= ROUND else []
    candidates = printed_by_id(doubtful + spread(waiting, CANDIDATES - len(doubtful)))
    chosen = choose_examples(list(candidates.values()), list(examples.values()), 1)
    return waiting.get(pk=list(candidates)[chosen[0]]) if chosen else by_doubt.first()
