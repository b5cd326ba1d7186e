"""The flags for what the earlier stages were unsure of: an entry's words, its bounds, and its labels."""

from collections.abc import Iterator

from lexicon.doubts import DOUBTFUL_BOUNDS, DOUBTFUL_LABEL, DOUBTFUL_WORD, READ_ALSO, UNSURE, UNUSUAL, of_words
from lexicon.records import Flag, Printed, Span

WORDS_NAMED = 5
_OF_BOUNDS = {
    "start": 'another entry may begin at "{}".',
    "continuation": '"{}" may begin no entry, but continue the one before.',
    "sequel": 'the entry may go on after "{}", in the next one.',
    "row": '"{}" may belong to another row of the table.',
}


def of_bounds(doubts: list[Span]) -> list[Span]:
    return [span for span in doubts if span[2] in _OF_BOUNDS]


def before_labelling(doubts: list[Span]) -> list[Span]:
    return of_words(doubts) + of_bounds(doubts)


def reading_doubts(labelled: Printed) -> Iterator[Flag]:
    """One flag is enough for all the labels, since the correcting page shows each."""
    earlier = set(before_labelling(labelled.doubts))
    of_labels = [span for span in labelled.doubts if span not in earlier]
    if words := of_words(labelled.doubts):
        named = [_word_in_doubt(labelled.text[start:end], name) for start, end, name in words[:WORDS_NAMED]]
        more = f" and {len(words) - WORDS_NAMED} more" if words[WORDS_NAMED:] else ""
        yield Flag(DOUBTFUL_WORD, f"OCR may have misread {', '.join(named)}{more}.")
    for start, end, name in of_bounds(labelled.doubts):
        yield Flag(DOUBTFUL_BOUNDS, _OF_BOUNDS[name].format(shortened(labelled.text[start:end])))
    for start, end, other in of_labels[:1]:
        own = next((label for first, last, label in labelled.label if first <= start < last), "")
        more = f" Other places are in doubt too: {len(of_labels) - 1}." if of_labels[1:] else ""
        text = shortened(labelled.text[start:end])
        cause = "in a place where no example has one" if other == UNUSUAL else f"and may be {other or 'no field'}"
        yield Flag(DOUBTFUL_LABEL, f'"{text}" is read as {own or "no field"}, {cause}.{more}')


def _word_in_doubt(text: str, name: str) -> str:
    other = name.removeprefix(READ_ALSO)
    second = "" if name == UNSURE else f' (or "{shortened(other)}")' if other else " (or nothing)"
    return f'"{shortened(text.rstrip(",;:") or text)}"{second}'


def shortened(text: str) -> str:
    return text if len(text) <= 60 else f"{text[:57]}..."
