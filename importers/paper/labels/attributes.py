"""What can be told of each word with no labels: its shape, and the brackets, clause and section that it stands in."""

from collections import Counter
from itertools import groupby, pairwise

import numpy as np
import regex

from importers.paper.labels.tokens import Stretches, Tokens
from importers.paper.pages.lines import FINISHED
from language.learning.crf import Integers
from language.text.words import fold, shape_of
from lexicon.records import Printed

# As a share of the entry's longest line, and in characters.
SHORT_LINE, LONGEST_LINE = 0.7, 120
STYLE_BITS = {"bold": 1, "italic": 2, "smallcaps": 4, "superscript": 8}
_CLOSERS = dict(zip(")]}»”›", "([{«“‹", strict=True))
_BRACKETS = regex.compile(r"[()\[\]{}«»“”‹›]")
_PAUSE = regex.compile(r"[,.;:!?()\[\]«»“”—–|/]")
_STOP = regex.compile(r"[;:!?—–|]")
_OPENING_QUOTE = regex.compile(r'[ (\[-]"[^"]*$')
_CLOSING_QUOTE = regex.compile(r'^[^ "]*"[\W]')
_SIGN = regex.compile(r"[^\s,.;:!?()\[\]'’\"¬*`-]|\s-")


def _sign_in(gap: str) -> str:
    return "".join(_SIGN.findall(gap))


class BookStatistics:
    """What a book's text shows with no labels: its common words, its abbreviations, and signs such as || or —."""

    def __init__(self, tokens: Tokens) -> None:
        words, numbers = tokens.words.types, tokens.words.numbers
        counts = np.bincount(numbers)
        stopped = np.bincount(numbers, tokens.after.of(lambda gap: gap.startswith(".")))
        goes_on = tokens.shifted(tokens.words.of(lambda word: not word[0].isupper()), 1) | tokens.after.of(
            lambda gap: gap[:2] in (".,", ".;")
        )
        continued = np.bincount(numbers, tokens.after.of(lambda gap: gap.startswith(".")) * goes_on)
        self.abbreviations = {
            word
            for word, count, stops, runs_on in zip(words, counts, stopped, continued, strict=True)
            if not word.isdigit() and stops >= 0.7 * count and (stops >= 3 or runs_on or len(word) < 3)
        }
        signs: Counter[str] = Counter()
        for gap, count in zip(tokens.before.types, np.bincount(tokens.before.numbers).tolist(), strict=True):
            signs[_sign_in(gap)] += count
        self.signs = {sign for sign, count in signs.items() if sign and count >= len(tokens.entries) / 30}
        self.counts: Counter[str] = Counter()
        for word, count in zip(words, counts.tolist(), strict=True):
            self.counts[word.lower()] += count


class TokenAttributes:
    """The columns that features are made of."""

    def __init__(self, tokens: Tokens, book: BookStatistics) -> None:
        self.tokens = tokens
        self.word = tokens.words.hashes(
            lambda word: "0" * len(word) if word.isdigit() and len(word) > 1 else word.lower()
        )
        self.shape = tokens.words.hashes(shape_of)
        self.is_abbreviation = tokens.words.of(book.abbreviations.__contains__)
        self.frequency = np.searchsorted(
            [2, 5, 20], tokens.words.of(lambda word: book.counts[word.lower()]), side="right"
        )
        self.style = tokens.span_codes(lambda entry: entry.style, STYLE_BITS)
        self.kind = 2 * self.shape + self.is_abbreviation
        self.before = tokens.before.hashes(lambda gap: gap.replace(" ", "")[-4:] or gap)
        self.after = tokens.after.hashes(lambda gap: gap.replace(" ", "")[:4] or gap)

        has_space = tokens.before.of(lambda gap: " " in gap) > 0
        full_stop = tokens.before.of(lambda gap: "." in gap) > tokens.shifted(self.is_abbreviation, -1)
        self.paragraphs = Stretches(tokens, tokens.after_offsets(lambda entry: entry.paragraphs))
        self.lines = Stretches(tokens, tokens.after_offsets(_hard_breaks))
        full_stop |= self.lines.opens
        self.quoted = _within_quotes(tokens, self.paragraphs)
        self.chunks = Stretches(tokens, has_space)
        self.phrases = Stretches(tokens, tokens.before.of(lambda gap: bool(_PAUSE.search(gap))) > 0)
        self.clauses = Stretches(tokens, full_stop | (tokens.before.of(lambda gap: bool(_STOP.search(gap))) > 0))
        self.sentences = Stretches(tokens, full_stop)
        self.sign = tokens.before.hashes(_sign_in)
        self.sections = Stretches(tokens, tokens.before.of(lambda gap: _sign_in(gap) in book.signs) > 0)
        self.runs = Stretches(tokens, self.style != tokens.shifted(self.style, -1))

        self.stem = stem = tokens.words.hashes(lambda word: fold(word)[:4])
        self.is_like_headword = (stem == stem[tokens.firsts][tokens.entry]) & (tokens.position > 0)
        self.is_number = tokens.words.of(lambda word: word[0].isdigit())
        self.bracket, self.outer_bracket, self.bracket_start, self.brackets_before = _brackets(tokens)


def _hard_breaks(entry: Printed) -> list[int]:
    """Give the breaks that are the book's choice: a line ends with a stop, and is short or cannot have been printed."""
    ends = [*entry.breaks, len(entry.text)]
    lengths = [end - start for start, end in pairwise([0, *ends])]
    longest = max(lengths)
    return [
        offset
        for offset, length in zip(entry.breaks, lengths, strict=False)
        if offset in entry.paragraphs
        or (FINISHED.search(entry.text, 0, offset) and (length < SHORT_LINE * longest or length > LONGEST_LINE))
    ]


def _within_quotes(tokens: Tokens, paragraphs: Stretches) -> Integers:
    """Straight quotation marks pair up within a paragraph. Those within a word mark its stress."""
    opened = tokens.before.of(lambda gap: bool(_OPENING_QUOTE.search(gap))) > 0
    closed = tokens.before.of(lambda gap: bool(_CLOSING_QUOTE.search(gap))) > 0
    stretches = Stretches(tokens, opened | closed | paragraphs.opens)
    return np.asarray(opened[stretches.first], np.int64)


def _brackets(tokens: Tokens) -> tuple[Integers, Integers, Integers, Integers]:
    """Give the innermost and outermost bracket around each word, the outermost's first row, and the pairs so far.

    Only brackets that pair up count, since OCR loses many.
    """
    marks = [_BRACKETS.findall(gap) for gap in tokens.before.types]
    last_marks = [_BRACKETS.findall(gap) for gap in tokens.after.types]
    has_marks = np.array([bool(each) for each in marks])[tokens.before.numbers]
    events = [(row, tokens.entry[row], marks[tokens.before.numbers[row]]) for row in np.flatnonzero(has_marks).tolist()]
    events += [
        (row + 1, tokens.entry[row], last_marks[tokens.after.numbers[row]])
        for row in np.flatnonzero(tokens.remaining == 0).tolist()
    ]

    inner, outer, start, closed = (np.zeros(len(tokens) + 1, np.int64) for _ in range(4))
    for _, entry_events in groupby(sorted(events), key=lambda event: event[1]):
        open_at: dict[str, list[int]] = {}
        for row, mark in ((row, mark) for row, _, row_marks in entry_events for mark in row_marks):
            if mark not in _CLOSERS:
                open_at.setdefault(mark, []).append(row)
            elif open_at.get(_CLOSERS[mark]):
                within = slice(open_at[_CLOSERS[mark]].pop(), row)
                inner[within] = np.where(inner[within], inner[within], ord(mark))
                outer[within], start[within] = ord(mark), within.start
                closed[row] = 1
    so_far = np.cumsum(closed[:-1])
    return inner[:-1], outer[:-1], start[:-1], np.minimum(so_far - so_far[tokens.firsts][tokens.entry], 3)
