"""Cutting a line into tokens, and placing words in them."""

from bisect import bisect_right
from collections.abc import Iterable

from msgspec.structs import replace
from rapidfuzz.distance import Levenshtein

from corpus.records import Reading, Token, Word
from language.words import WORD


def tokens_of(text: str, words: Iterable[Word], origin: str) -> list[Token]:
    """Each word goes to the token in which its middle lies, or else to the next."""
    tokens = [Token(*found.span()) for found in WORD.finditer(text)]
    ends = [token.end for token in tokens]
    for word in words if tokens else ():
        token = tokens[min(bisect_right(ends, (word.start + word.end - 1) // 2), len(tokens) - 1)]
        token.readings = token.readings or [Reading([], origin)]
        start = min(max(word.start, token.words[-1].end if token.words else token.start), token.end)
        token.words.append(replace(word, start=start, end=min(max(word.end, start), token.end)))
    return tokens


def placed(words: list[Word], split: str, text: str) -> list[Word]:
    """Move words from their places in a split text to those in the joined one, which differs from it by sandhi."""
    places = [len(text)] * (len(split) + 1)
    for edit in Levenshtein.opcodes(split, text):
        for offset in range(edit.src_start, edit.src_end):
            places[offset] = min(edit.dest_start + offset - edit.src_start, edit.dest_end)
    return [replace(word, start=places[word.start], end=places[word.end]) for word in words]


def placed_in_order(words: list[Word], text: str) -> list[Word]:
    """Place words of which only the forms and the order are known."""
    start, spaced = 0, []
    for word in words:
        spaced.append(replace(word, start=start, end=start + len(word.form)))
        start += len(word.form) + 1
    return placed(spaced, " ".join(word.form for word in words), text)
