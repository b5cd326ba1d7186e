"""From a label for each word to spans, with punctuation inside or outside as the examples have it."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from importers.paper.labels.fields import FORMS
from language.text.words import WORD_OR_NUMBER, shape_of
from lexicon.records import Printed, Span

PARTNERS = dict(zip(")]»”", "([«“", strict=True))
_LAST_SIGNS = "\"`´ˈʹ′'’"


class Punctuation:
    def __init__(self, examples: Sequence[Printed]) -> None:
        # Each count goes up where the answer was yes, and down where it was no.
        self._ends_with: Counter[tuple[str, str]] = Counter()
        self._begins_with: Counter[tuple[str, str]] = Counter()
        self._parts: Counter[tuple[str, ...]] = Counter()
        for example in examples:
            self._learn(example)

    def _learn(self, example: Printed) -> None:
        text, last = example.text, None
        for start, end, label in example.label:
            words = [word.span() for word in WORD_OR_NUMBER.finditer(text, start, end)]
            if not words:
                continue
            self._ends_with.update((label, mark) for mark in text[words[-1][1] : end])
            self._ends_with[label, text[end : end + 1]] -= 1
            self._begins_with.update((label, mark) for mark in text[start : words[0][0]])
            self._begins_with[label, text[start - 1 : start]] -= 1

            edges = [(left[1], right, -1) for left, right in pairwise(words)]
            edges += [(last[1], words[0], 1)] if last and last[0] == label else []
            for gap_start, (word_start, word_end), answer in edges:
                self._parts[label, text[gap_start:word_start]] += answer
                self._parts[label, text[gap_start:word_start], shape_of(text[word_start:word_end])] += answer
            last = label, words[-1][1]

    def spans(self, entry: Printed, words: Sequence[Span]) -> list[Span]:
        """`words` have their own offsets and label, which is empty for a word outside all fields."""
        text = entry.text
        fields: list[Span] = []
        for start, end, label in words:
            if fields and fields[-1][2] == label and not self._are_apart(entry, fields[-1][1], (start, end, label)):
                fields[-1] = (fields[-1][0], end, label)
            else:
                fields.append((start, end, label))

        spans: list[Span] = []
        taken = 0
        for (start, end, label), limit in zip(fields, [*(field[0] for field in fields[1:]), len(text)], strict=True):
            if label:
                start, end = self._widened(text, (start, end, label), taken, limit)
                spans.append((start, end, label))
            taken = end
        return spans

    def _are_apart(self, entry: Printed, last_end: int, following: Span) -> bool:
        """Say whether two fields of one kind meet before this word. No source runs over two paragraphs."""
        start, end, label = following
        if label == "source" and any(last_end <= offset < start for offset in entry.paragraphs):
            return True
        if label in FORMS and _is_plain_comma(entry, last_end, start):
            return True
        gap, word = entry.text[last_end:start], entry.text[start:end]
        return (self._parts.get((label, gap, shape_of(word))) or self._parts.get((label, gap), 0)) > 0

    def _widened(self, text: str, field: Span, low: int, high: int) -> tuple[int, int]:
        """Take in the marks that such a field usually has, and brackets whose partners are within it."""
        start, end, label = field

        def surplus(closer: str) -> int:
            return text.count(PARTNERS[closer], start, end) - text.count(closer, start, end)

        while start > low and text[start - 1] != " ":
            closer = next((closer for closer, opener in PARTNERS.items() if opener == text[start - 1]), "")
            if not (self._begins_with[label, text[start - 1]] > 0 or (closer and surplus(closer) < 0)):
                break
            start -= 1
        if end < high and self._ends_with[label, text[end]] == 0 and _is_last_sign(text, (start, end, label)):
            end += 1
        while end < high and text[end] != " ":
            if not (surplus(text[end]) > 0 if text[end] in PARTNERS else self._ends_with[label, text[end]] > 0):
                break
            end += 1
        for place in range(end, high):
            if text[place] in PARTNERS and surplus(text[place]) > 0:
                end = place + 1
        return start, end


def _is_plain_comma(entry: Printed, last_end: int, start: int) -> bool:
    """A comma in plain type parts two bold spellings. In bold, it is that of a name such as `Bear, Native`."""
    if entry.text[last_end:start] != ", ":
        return False
    bold = [span for span in entry.style if span[2] == "bold"]
    return any(span[1] == last_end for span in bold) and any(span[0] == start for span in bold)


def _is_last_sign(text: str, field: Span) -> bool:
    """Say whether the hyphen of a stem follows the field, an apostrophe, or the stress mark of its last syllable."""
    start, end, label = field
    sign, before, after = text[end], text[start - 1 : start], text[end + 1 : end + 2]
    is_own = label in (*FORMS, "etymology", "reference") if sign == "-" else label in FORMS and sign in _LAST_SIGNS
    return is_own and sign not in (before, after) and before not in ("‘", "`") and not after.isalnum()
