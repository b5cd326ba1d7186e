"""The places in a printed entry at which a field may well begin. The correcting page's cursor moves between them."""

from itertools import pairwise

import regex

from importers.paper.labels.counting import counted_numbers
from language.text.words import WORD_OR_NUMBER
from lexicon.records import Printed

# So many words at the start are the head, where a comma parts fields too.
HEAD = 5

_PARTING = regex.compile(r"[;:\[\]«»“”\"—|‖]|--|[?!] ")
_STOP = regex.compile(r"\.\S* ")
# What follows the last space or dash between two words is the second one's, such as an opening bracket.
_OPENING = regex.compile(r"(?:(?<=[\s—])[^\s—]*|[(\[«“]*)$")
# A stop after a capital and up to three letters is an abbreviation's.
_ABBREVIATION = regex.compile(r"\p{Lu}\p{Ll}{0,3}|\p{Ll}")


def clause_starts(printed: Printed) -> list[int]:
    """Give the offsets at which the type changes, a paragraph or a sense opens, or strong punctuation has stood."""
    text, words = printed.text, list(WORD_OR_NUMBER.finditer(printed.text))
    spans = [*printed.style, *counted_numbers(text)]
    edges = {*printed.paragraphs, *(offset for start, end, _ in spans for offset in (start, end))}
    starts = []
    for place, (before, word) in enumerate(pairwise(words), 1):
        gap = text[before.end() : word.start()]
        ends_sentence = _STOP.search(gap) and not word[0][0].islower() and not _ABBREVIATION.fullmatch(before[0])
        parts_head = place <= HEAD and regex.search(r"[,()]", gap)
        at_edge = not edges.isdisjoint(range(before.end(), word.start() + 1))
        if at_edge or ends_sentence or parts_head or _PARTING.search(gap):
            opening = _OPENING.search(gap)
            starts.append(word.start() - len(opening[0] if opening else ""))
    return starts
