"""The words that a typing or OCR error may have come from."""

from collections.abc import Iterator
from functools import cache

from language.text.collation import letters_of

# A shorter word is one slip away from many others, and a longer one is no word.
WORD_LENGTHS = range(6, 30)


def corrections(word: str, language: str) -> Iterator[str]:
    """Undo one slip, the likeliest kinds first: a letter too many, two swapped, a wrong one, a missing one."""
    word = word.lower()
    if len(word) not in WORD_LENGTHS:
        return
    # The last two letters are left alone, since they are what shows the part of speech.
    cuts = [(word[:place], word[place:]) for place in range(len(word) - 2)]
    yield from (start + rest[1:] for start, rest in cuts)
    yield from (start + rest[1] + rest[0] + rest[2:] for start, rest in cuts)
    yield from (start + letter + rest[1:] for start, rest in cuts for letter in _alphabet(language))
    yield from (start + letter + rest for start, rest in cuts for letter in _alphabet(language))


@cache
def _alphabet(language: str) -> list[str]:
    return sorted(letters_of(language))
