"""The codes of the flags that have queues of their own."""

# A printed entry may have been misread. It is set right by correcting it.
DOUBTFUL_LABEL, DOUBTFUL_BOUNDS = "doubtful-label", "doubtful-bounds"
NO_SOURCE, UNCLEAR_SOURCE, SENSE_NUMBERS = "no-source", "unclear-source", "sense-numbers"
READING_FLAGS = frozenset({DOUBTFUL_LABEL, DOUBTFUL_BOUNDS, NO_SOURCE, UNCLEAR_SOURCE, SENSE_NUMBERS})
# In place of the next likeliest label: the doubt of a field that stands where it does in no example.
UNUSUAL = "unusual"
# Not of the reading, but of enrichment: a printed ending or form that nothing explains.
DOUBTFUL_FORM = "doubtful-form"

# What the cards of a draft leave open.
LOOK_ALIKE, RESPELT, SEVERAL_CLASSES, UNSORTED, UNCITED = (
    "look-alike", "respelt", "several-classes", "unsorted-cards", "uncited-cards"
)  # fmt: skip
CARD_FLAGS = frozenset({LOOK_ALIKE, RESPELT, SEVERAL_CLASSES, UNSORTED, UNCITED})
