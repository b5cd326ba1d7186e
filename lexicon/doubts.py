"""The codes of the flags that have queues of their own."""

from lexicon.records import Span

# A printed entry may have been misread. It is set right by correcting it.
DOUBTFUL_LABEL, DOUBTFUL_BOUNDS = "doubtful-label", "doubtful-bounds"
NO_SOURCE, UNCLEAR_SOURCE, SENSE_NUMBERS = "no-source", "unclear-source", "sense-numbers"
DOUBTFUL_WORD = "doubtful-word"
READING_FLAGS = frozenset({DOUBTFUL_WORD, DOUBTFUL_LABEL, DOUBTFUL_BOUNDS, NO_SOURCE, UNCLEAR_SOURCE, SENSE_NUMBERS})
# In place of the next likeliest label: the doubt of a field that stands where it does in no example.
UNUSUAL = "unusual"
# In its place too: the doubts of a word that OCR is unsure of, and of one that a second reading has otherwise.
# That reading follows the name.
UNSURE, READ_ALSO = "unsure", "read also as "
# Not of the reading, but of enrichment: a printed ending or form that nothing explains.
DOUBTFUL_FORM = "doubtful-form"

# What the cards of a draft leave open.
LOOK_ALIKE, RESPELT, SEVERAL_CLASSES, UNSORTED, UNCITED = (
    "look-alike", "respelt", "several-classes", "unsorted-cards", "uncited-cards"
)  # fmt: skip
CARD_FLAGS = frozenset({LOOK_ALIKE, RESPELT, SEVERAL_CLASSES, UNSORTED, UNCITED})


def of_words(doubts: list[Span]) -> list[Span]:
    return [span for span in doubts if span[2] == UNSURE or span[2].startswith(READ_ALSO)]
