"""Misread marks: a profile's replacements, and the quotation marks around definitions."""

from collections.abc import Iterator

import regex

from importers.profiles.profile import Profile, any_of
from lexicon.records import Flag, Repair, Span


class MarkRepairs:
    def __init__(self, profile: Profile) -> None:
        self._replacements = [(profile.compile(rule.pattern), rule) for rule in profile.repair.replace]
        quotes = profile.repair.quotes
        self._open, self._close = (quotes.open, quotes.close) if quotes else ("", "")
        self._quote = regex.compile(any_of([self._open, self._close]))
        # An opening mark stands before a word, and a closing one after it.
        self._misread_open = regex.compile(rf"(?<!\w)(?:{any_of(quotes.open_misread if quotes else ())})(?= ?[\w(])")
        self._misread_close = regex.compile(rf"(?<=\S)(?:{any_of(quotes.close_misread if quotes else ())})(?![\w)])")

    def replacements(self, text: str) -> Iterator[Repair]:
        for pattern, rule in self._replacements:
            for found in pattern.finditer(text):
                reason = f'OCR reads "{rule.by}" as "{found[0]}"' if rule.by else f'"{found[0]}" is a stray mark'
                yield Repair("mark", *found.span(), found[0], rule.by, "made" if rule.sure else "proposed", reason)

    def quotes(self, text: str, style: list[Span]) -> Iterator[Repair]:
        """Take a mark that looks like a quotation mark for one, but only where a quotation mark is missing."""
        for mark, start, end in self._unpaired(text):
            if mark == self._open:
                yield self._closing(text, style, start, end)
            elif openers := list(self._misread_open.finditer(text, start, end)):
                yield self._read_as(openers[-1], self._open)

        # Both marks may be misread. Such a pair counts outside other quotations and citations.
        edges = [0, *(edge for found in self._quote.finditer(text) for edge in found.span()), len(text)]
        for start, end in zip(edges[::2], edges[1::2], strict=True):
            if not text.endswith(self._open, 0, start) and not text.startswith(self._close, end):
                yield from self._misread_pairs(text, style, start, end)

    def _misread_pairs(self, text: str, style: list[Span], start: int, end: int) -> Iterator[Repair]:
        while (opener := self._misread_open.search(text, start, end)) and (
            closer := self._misread_close.search(text, opener.end() + 1, end)
        ):
            start = closer.end()
            in_italics = any(name == "italic" and first <= opener.end() < last for first, last, name in style)
            in_citation = regex.search(r":[^\d;]*$", text, endpos=opener.start())
            if not in_italics and not in_citation:
                yield from (self._read_as(opener, self._open), self._read_as(closer, self._close))

    def _closing(self, text: str, style: list[Span], start: int, end: int) -> Repair:
        end = min([end, *(first for first, _, name in style if name == "italic" and first > start)])
        if closer := self._misread_close.search(text, start, end):
            return self._read_as(closer, self._close)

        words = text[start:end].partition(":")[0].rstrip(" .;,")
        place = start + len(words)
        return Repair("mark", place, place, "", self._close, "proposed", f"the {self._open} is never closed")

    def _read_as(self, found: regex.Match[str], mark: str) -> Repair:
        return Repair("mark", *found.span(), found[0], mark, reason=f'"{found[0]}" stands where a {mark} is missing')

    def _unpaired(self, text: str) -> Iterator[tuple[str, int, int]]:
        """Give each quotation mark that has no partner, with the stretch in which the partner should be."""
        is_open, position = False, 0
        for found in self._quote.finditer(text) if self._open else ():
            if is_open == (found[0] == self._open):
                yield found[0], position, found.start()
            is_open, position = found[0] == self._open, found.end()
        if is_open:
            yield self._open, position, len(text)

    def unpaired_quotes(self, text: str) -> list[Flag]:
        messages = {
            self._open: f"the definition opens with {self._open} and never closes.",
            self._close: f"the definition closes with {self._close} but never opens.",
        }
        return [Flag("unpaired-quote", messages[mark]) for mark, _, _ in self._unpaired(text)]
