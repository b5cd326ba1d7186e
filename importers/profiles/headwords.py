"""Reading a printed headword: optional letters, the reflexive marker and government."""

from itertools import product

import regex

from importers.profiles.profile import Headwords

# Each pair of parentheses doubles the spellings.
MOST_OPTIONAL_PARTS = 4

_OPTIONAL = regex.compile(r"\(([^()]+)\)")


def spellings_of(printed: str, conventions: Headwords) -> list[str]:
    """Expand `is(t)ność` to `istność` and `isność`, and `bać (się)` to `bać` and `bać się`."""
    parts = _OPTIONAL.split(printed) if conventions.optional_letters and "(" in printed else [printed]
    if len(parts) == 1 or len(parts) // 2 > MOST_OPTIONAL_PARTS:
        return [printed]

    choices = [
        (part,) if place % 2 == 0 else ("", part) if part == conventions.reflexive else (part, "")
        for place, part in enumerate(parts)
    ]
    spellings = (" ".join("".join(choice).split()) for choice in product(*choices))
    return list(dict.fromkeys(filter(None, spellings))) or [printed]


def split_government(printed: str, conventions: Headwords) -> tuple[str, str]:
    """Split `miarkować co z czym` into the word and the case questions that follow it."""
    words = printed.split(" ") if conventions.government else []
    for place in range(1, len(words)):
        if is_government(rest := " ".join(words[place:]), conventions):
            return " ".join(words[:place]), rest
    return printed, ""


def is_government(text: str, conventions: Headwords) -> bool:
    """Government is made of case questions and prepositions, and ends in a question."""
    words = regex.findall(r"\w+", text) if conventions.government else []
    if not words or words[-1] not in conventions.government:
        return False
    return all(word in conventions.government or word in conventions.prepositions for word in words)


def plain_verb(headword: str, conventions: Headwords) -> str:
    """Give `nudzić` for `nudzić się`, and nothing for a headword that is not a reflexive verb."""
    words = headword.split(" ")
    return words[0] if words[1:] == [conventions.reflexive] else ""


def is_phrase(headword: str, conventions: Headwords) -> bool:
    return " " in headword and not plain_verb(headword, conventions)
