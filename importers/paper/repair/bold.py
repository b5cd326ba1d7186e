"""Bold type that OCR lost from a headword, or saw where there is none."""

from collections.abc import Iterator

import regex

from importers.paper.repair.applying import LOST_BOLD, STRAY_BOLD
from importers.profiles.profile import Profile
from language.text.words import WORD
from lexicon.records import Repair, Span


class BoldRepairs:
    def __init__(self, profile: Profile) -> None:
        self._start = profile.compile(profile.entries.start or "(?!)")
        quotes = profile.repair.quotes
        marks = [regex.escape(mark) for mark in (quotes.open, quotes.close)] if quotes else None
        self._definition = regex.compile("{0}(?:(?!{0}).)*?{1}".format(*marks) if marks else "(?!)")

    def find(self, text: str, style: list[Span]) -> Iterator[Repair]:
        bold = [(start, end) for start, end, name in style if name == "bold"]
        yield from self._lost(text, bold)

        never_bold = [(*found.span(), "a definition") for found in self._definition.finditer(text)]
        never_bold += [(start, end, "a citation") for start, end, name in style if name == "italic" and start]
        for start, end in bold:
            if stray := next((zone for zone in never_bold if zone[0] < end and start < zone[1]), None):
                yield Repair(STRAY_BOLD, max(start, stray[0]), min(end, stray[1]), reason=f"{stray[2]} is not bold")

    def _lost(self, text: str, bold: list[tuple[int, int]]) -> Iterator[Repair]:
        """The headword is the first group of the profile's `start` pattern."""
        shape = self._start.match(text)
        if not shape or not shape.lastindex:
            return
        for word in list(WORD.finditer(text, *shape.span(1)))[:1]:
            if not any(start <= word.start() and word.end() <= end for start, end in bold):
                yield Repair(LOST_BOLD, *shape.span(1), reason="an entry opens with its headword")
