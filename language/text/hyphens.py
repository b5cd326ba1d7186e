"""Words that a line's end has cut in two, in running text."""

from collections import Counter

import regex

from language.text.words import HYPHENS, LETTERS, UNSPACED

_WORD = regex.compile(rf"[{LETTERS}]++(?:[{regex.escape(HYPHENS)}][{LETTERS}]++)*+")
_SUSPENDED = regex.compile(rf"(?<=[{LETTERS}])[{regex.escape(HYPHENS)}] ([{LETTERS}]+)")
_FIRST_PART = regex.compile(rf"(?r)([{LETTERS}]+)([{regex.escape(HYPHENS)}\xad])\s*\Z")
_SECOND_PART = regex.compile(rf"\s*([{LETTERS}]+)")
# These follow a hyphen that stands for the end of a word, as in `Ein- und Ausgang`.
_CONJUNCTIONS = ("und", "oder", "bzw", "sowie")
_ONE_HYPHEN = str.maketrans(dict.fromkeys(HYPHENS, "-"))


class CutWords:
    """The text is its own evidence of how its words are written where no line's end cuts them."""

    def __init__(self, text: str) -> None:
        text = text.lower()
        self._counts = Counter(word.translate(_ONE_HYPHEN) for word in _WORD.findall(text))
        # As `and` does in `pre- and post-war`.
        self._after_suspended = {*_SUSPENDED.findall(text), *_CONJUNCTIONS}

    def mended_end(self, before: str, after: str) -> str | None:
        """Give `before` as the start of `after` is to follow it directly, or nothing if no word is cut between them."""
        end, start = _FIRST_PART.match(before), _SECOND_PART.match(after)
        if not (end and start) or UNSPACED.match(start[1]):
            return None

        first, second = end[1], start[1]
        whole, hyphenated = (self._counts[f"{first}{link}{second}".lower()] for link in ("", "-"))
        if end[2] == "\xad":
            return before[: end.end(1)]
        if not (whole or hyphenated) and second.lower() in self._after_suspended:
            return None
        has_own_hyphen = hyphenated > whole or (not whole and second[0].isupper() and first[-1].islower())
        return before[: end.end(1)] + ("-" if has_own_hyphen else "")


def joined_across(before: str, after: str, is_one_word: bool) -> str | None:
    """Mend the end of `before` with no text for evidence. A plain hyphen stays, unless the parts are one word."""
    mended = CutWords("").mended_end(before, after)
    is_plain = before.rstrip().endswith("-")
    return before.rstrip() if mended and is_plain and not is_one_word else mended


def rejoined(rows: list[str]) -> tuple[list[str], int]:
    """Move the rest of each cut word up to its first part, and count them. A row may be left empty."""
    if not any(map(_FIRST_PART.match, rows)):
        return rows, 0
    words, rows, last, count = CutWords("\n".join(rows)), list(rows), 0, 0
    for place, row in enumerate(rows[1:], 1):
        if (mended := words.mended_end(rows[last], row)) is not None:
            rest, _, rows[place] = row.lstrip().partition(" ")
            rows[last], count = mended + rest, count + 1
        if rows[place] or not row:
            last = place
    return rows, count
