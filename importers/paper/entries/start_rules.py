"""Where entries start, by a profile's rules."""

from collections.abc import Iterable, Iterator
from itertools import chain, pairwise

import regex

from importers.paper.entries.lead_words import without_lead
from importers.paper.pages.lines import FINISHED, NO_LINE, RUNS_ON, PrintedLine, style_end
from importers.profiles.profile import Profile
from language.text.words import WORD, number_of

_LEAD = regex.compile(r"[^\w\s]{0,2}")


def starts_by_rules(lines: Iterable[PrintedLine], profile: Profile, lead_words: tuple[str, ...]) -> Iterator[bool]:
    """Say of each line whether it starts an entry."""
    return (starts for starts, _ in _decisions(lines, profile, lead_words))


def rulings(lines: Iterable[PrintedLine], profile: Profile, lead_words: tuple[str, ...]) -> dict[int, bool]:
    """Give the lines, by their numbers, that a rule speaks of in so many words, and whether each starts an entry."""
    rules = profile.entries
    if rules.alphabetical or not (rules.by_rules or rules.continuation):
        return {}
    decisions = enumerate(_decisions(lines, profile, lead_words))
    return {number: starts for number, (starts, is_ruled) in decisions if is_ruled}


def _decisions(
    lines: Iterable[PrintedLine], profile: Profile, lead_words: tuple[str, ...]
) -> Iterator[tuple[bool, bool]]:
    rules = _Rules(profile, lead_words)
    entry: list[PrintedLine] = []
    for line, following in pairwise(chain(lines, [NO_LINE])):
        is_barred = rules.bars(line, is_first=not entry and profile.entries.by_rules)
        starts = not is_barred and rules.begins_entry(line, following, entry)
        # The rules look at no more than the entry's first line and its last.
        entry = [line] if starts else [entry[0], line] if entry else []
        yield starts, is_barred or (starts and rules.has_shape(line, following))


class _Rules:
    """Decides where entries start: at a bold headword, or at one that has lost its bold but has an entry's shape."""

    def __init__(self, profile: Profile, lead_words: tuple[str, ...]) -> None:
        self._lead_words = lead_words
        self._shape = profile.compile(profile.entries.start or "(?!)")
        self._continuation = profile.compile(profile.entries.continuation or "(?!)")
        self._paragraphs = profile.entries.paragraphs

    def bars(self, line: PrintedLine, is_first: bool) -> bool:
        return (self._paragraphs and not line.opens) or (not is_first and bool(self._continuation.match(line.text)))

    def begins_entry(self, whole: PrintedLine, following: PrintedLine, entry: list[PrintedLine]) -> bool:
        line = without_lead(whole, self._lead_words)
        bold = bold_start(line)
        if line.opens and bold and (entry or len(bold) < len(line.text)):
            return True

        italic = style_end(line.style, 0, "italic") and not bold
        shaped = not italic and self.has_shape(whole, following)
        if not entry:
            return shaped or 0 < len(bold) < len(line.text)

        previous = entry[-1].text
        if line.opens:
            unreadable = FINISHED.search(previous) and WORD.match(line.text) and not italic
            return bool((shaped and not RUNS_ON.search(previous)) or (unreadable and not self._paragraphs))
        # Where blank lines part the entries, a semicolon leads to an idiom. Where they do not, it may end an entry.
        in_spaced_book = entry[0].opens and len(entry) > 1 and not line.geometry
        if RUNS_ON.search(previous) or (previous.endswith(";") and in_spaced_book):
            return False
        before_citation = ":" in line.text[len(bold) - 1 : len(bold) + 2]
        return shaped or bool(bold and previous[-1] != ";" and FINISHED.search(previous) and not before_citation)

    def has_shape(self, line: PrintedLine, following: PrintedLine) -> bool:
        """The headword may fill its line, and the rest follow on the next."""
        if self._shape.match(line.text) or self._shape.match(without_lead(line, self._lead_words).text):
            return True
        if following.opens or (self._shape.match(following.text) and not RUNS_ON.search(line.text)):
            return False
        return bool(self._shape.match(f"{line.text} {following.text}"))


def bold_start(line: PrintedLine) -> str:
    """Give the bold text that opens the line, unless it is only a sense's number or letter."""
    lead = _LEAD.match(line.text)
    bold = line.text[: style_end(line.style, lead.end() if lead else 0, "bold")]
    is_number = bold[-1:] in ".)" and (len(bold) == 2 or number_of(bold))
    return bold if WORD.search(bold) and not is_number else ""
