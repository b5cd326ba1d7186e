"""Cutting a line into tokens, and placing words in them."""

from bisect import bisect_right
from collections.abc import Iterable

import regex
from msgspec.structs import replace
from rapidfuzz.distance import Levenshtein

from corpus.records import Line, Reading, Token, Word
from language.text.words import WORD

_PIECE = regex.compile(rf"{WORD.pattern}|\p{{N}}+|\X")
_NO_WORD = regex.compile(r"[\p{P}\p{S}\s]+")


def is_punctuation(text: str) -> bool:
    return not text.isalpha() and bool(_NO_WORD.fullmatch(text))


def cut(text: str, start: int, end: int) -> list[Token]:
    """Give the words, numbers and punctuation marks of a part of a text."""
    pieces = (found for found in _PIECE.finditer(text, start, end) if not found[0].isspace())
    return [Token(*found.span(), is_punctuation=is_punctuation(found[0])) for found in pieces]


def all_tokens(line: Line) -> list[Token]:
    """Give the line's tokens, with the numbers and punctuation marks between them, which are not stored."""
    tokens, end, text = [], 0, line.text
    for token in line.tokens:
        if text[end : token.start] not in ("", " "):
            tokens += cut(text, end, token.start)
        tokens.append(token)
        end = token.end
    return tokens + cut(text, end, len(text))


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


def fitted(words: list[Word], token: Token, text: str) -> list[Word]:
    """Place the words of a reading in their token."""
    if len(words) == 1:
        words[0].start, words[0].end = token.start, token.end
        return words
    words = placed_in_order(words, text[token.start : token.end])
    return [replace(word, start=word.start + token.start, end=word.end + token.start) for word in words]


def spaced(forms: Iterable[str]) -> tuple[str, list[Token]]:
    """Make a line of the tokens of a source that says nothing of spaces."""
    pieces, tokens, size, is_open = [], [], 0, True
    for form in forms:
        gap = "" if is_open or form in (",", ".", ")", "]", "!", "?", ";", ":") else " "
        pieces.append(gap + form)
        size, is_open = size + len(pieces[-1]), form in ("(", "[")
        tokens.append(Token(size - len(form), size, is_punctuation=is_punctuation(form)))
    return "".join(pieces), tokens
