"""Words that stand before a headword and are not filed with it: "To" before a verb, an article, "se"."""

from bisect import bisect_left
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from itertools import pairwise
from statistics import mean
from typing import NamedTuple

import regex

from importers.paper.pages.lines import RUNS_ON, PrintedLine, style_end
from language.text.words import fold
from lexicon.records import Printed, Span

# Fewer lines than these, or a smaller share of a long book's, may be in order by chance.
FEWEST_LINES = 4
SMALLEST_SHARE = 0.0005
# Books file some letters as one, and keep a word's derivatives beside it, so not all the words are in order.
IN_ORDER = 0.7

_LEADING = regex.compile(r"[^\w\s]{0,2} ?(\p{L}{1,2}['’]|\p{L}[\p{L}\p{M}]{0,4}(?= )) ?(\p{L}[^\s,;:(\[/.]*)")
_WORDS = regex.compile(r"\W*((?:\p{L}[\p{L}\p{M}]*(?:['’] ?| )){1,2})")
# A homonym's number, or a dagger that OCR has read as a letter.
_NO_WORD = regex.compile(r"[IVX]+|[ftjT]")


class LedLine(NamedTuple):
    """A line by its number, with the letters of the word after its lead word."""

    number: int
    key: str


def filing_key(word: str) -> str:
    return "".join(filter(str.isalpha, fold(word)))


def lead_end(text: str, style: Sequence[Span], start: int, lead_words: tuple[str, ...]) -> int:
    """Give the offset of the word after the lead words at `start`. One that alone is bold is itself a headword."""
    found = _pattern(lead_words).match(text, start) if lead_words else None
    return found.end() if found and not 0 < style_end(style, start, "bold") <= found.end() else start


@cache
def _pattern(lead_words: tuple[str, ...]) -> regex.Pattern[str]:
    forms = {form for word in lead_words if word for form in (word, word.lower(), word.capitalize())}
    spaced = [regex.escape(form) + (" ?" if form[-1] in "'’" else " ") for form in sorted(forms, key=len, reverse=True)]
    return regex.compile(rf"(?:{'|'.join(spaced) or '(?!)'}){{1,2}}(?=\p{{L}})")


def without_lead(line: PrintedLine, lead_words: tuple[str, ...]) -> PrintedLine:
    if not (cut := lead_end(line.text, line.style, 0, lead_words)):
        return line
    style = [(max(start - cut, 0), end - cut, name) for start, end, name in line.style if end > cut]
    return line._replace(text=line.text[cut:], style=style)


def lead_words_in(examples: Iterable[Printed]) -> list[str]:
    """Give the words that were left unlabelled before a headword. One in capitals is rather a part of it."""
    words = []
    for example in examples:
        start, _, label = min((span for span in example.label if span[2] != "homonym"), default=(0, 0, ""))
        before = max((end for _, end, _ in example.label if end <= start), default=0)
        if label == "headword" and (found := _WORDS.fullmatch(example.text, before, start)):
            words += [word for word in found[1].split() if not _NO_WORD.fullmatch(word) and not word[1:].isupper()]
    return list(dict.fromkeys(words))


def possible_lead_words(lines: Iterable[PrintedLine]) -> dict[str, list[LedLine]]:
    """Find the short words that open several lines, and are followed by words which are set alike and in order."""
    groups: dict[tuple[str, bool, bool, bool], list[LedLine]] = {}
    before, number = "", 0
    for number, line in enumerate(lines):
        found = None if RUNS_ON.search(before) else _LEADING.match(line.text)
        # A line that ends with the word is a reference.
        if found and not _NO_WORD.fullmatch(found[1]) and line.text[found.end() :] != ".":
            is_bold = bool(style_end(line.style, found.start(2), "bold"))
            group = (found[1], is_bold, found[2].isupper(), found[2][0].isupper())
            groups.setdefault(group, []).append(LedLine(number, filing_key(found[2])))
        before = line.text[-1:]
    common = (pair for pair in groups.items() if len(pair[1]) > SMALLEST_SHARE * number)
    by_size = sorted(common, key=lambda pair: len(pair[1]))
    return {word: led for (word, *_), led in by_size if _are_in_order([line.key for line in led])}


def _are_in_order(keys: list[str]) -> bool:
    steps = [first < second for first, second in pairwise(keys) if first != second]
    return len(set(keys)) >= max(FEWEST_LINES, len(keys) / 2) and mean(steps) >= IN_ORDER


def leads_entries(led: Collection[LedLine], starts: Sequence[int], keys: Sequence[str]) -> bool:
    """Say whether the lines have turned out to start entries, each in its place among the others.

    "See" leads to a word from elsewhere, "The" in an article to its title again, and "Sea" in "Sea bass" is filed.
    """
    own = {line.number for line in led}
    others = [number for number in starts if number not in own]
    fitting = repeated = 0
    for line in led:
        place = bisect_left(others, line.number)
        before = [keys[number] for number in others[max(place - 2, 0) : place]]
        after = [keys[number] for number in others[place : place + 2]]
        fitting += min(before, default="") <= line.key <= max(after, default=line.key)
        repeated += before[-1:] == [line.key]
    return len(starts) - len(others) > len(led) / 2 and fitting >= IN_ORDER * len(led) and repeated <= len(led) / 2
