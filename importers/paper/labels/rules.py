"""Labelling an entry's text by a profile's field rules."""

from collections.abc import Callable
from typing import NamedTuple

import regex

from importers.paper.pages.lines import style_end
from importers.profiles.profile import FieldRule, Profile, any_of
from language.text.words import WORD_OR_NUMBER
from lexicon.records import Span

_SEPARATORS = frozenset(" ,;:.")
# The type of a stretch of text is a set of these bits. Small capitals only count as not plain.
_BITS = {"bold": 1, "italic": 2, "superscript": 4, "smallcaps": 8}
_TYPES = range(16)
# The types that a rule of each style reads.
_READS = {
    "any": frozenset(_TYPES),
    "plain": frozenset([0]),
    "not bold": frozenset(bits for bits in _TYPES if not bits & _BITS["bold"]),
} | {name: frozenset(bits for bits in _TYPES if bits & bit) for name, bit in _BITS.items()}


class _Rule(NamedTuple):
    label: str
    match: Callable[[str, int, int], regex.Match[str] | None]
    reads: frozenset[int]
    since: str | None


class RuleLabeller:
    """Reads from left to right. At each point, the first rule that fits the type and the previous field is taken."""

    def __init__(self, profile: Profile) -> None:
        self._rules = [(rule, profile.compile(rule.pattern)) for rule in profile.fields]
        self._choices: dict[tuple[str, int], list[_Rule]] = {}
        self._lead = regex.compile(rf"(?:{any_of(profile.conventions_in_force.lead_words or ())}) (?=\w)")

    def label(self, text: str, style: list[Span]) -> list[Span]:
        """The rules begin after a lead word, unless that is in bold and so the headword itself."""
        lead = self._lead.match(text)
        if not lead or (style_end(style, 0, "bold") and not style_end(style, lead.end(), "bold")):
            return self._from_start(text, style)
        shift = lead.end()
        rest = [(max(start - shift, 0), end - shift, name) for start, end, name in style if end > shift]
        return [(start + shift, end + shift, name) for start, end, name in self._from_start(text[shift:], rest)]

    def _from_start(self, text: str, style: list[Span]) -> list[Span]:
        spans: list[Span] = []
        seen: set[str | None] = {None}
        previous, position = "start", 0
        stretches = _stretches(len(text), style)
        for place, (end, bits) in enumerate(stretches):
            while position < end:
                if text[position] in _SEPARATORS:
                    position += 1
                    continue
                reach = None
                for label, match, reads, since in self._choices.get((previous, bits)) or self._choose(previous, bits):
                    if since not in seen:
                        continue
                    if reads is not reach:
                        reach, limit = reads, _limit(stretches, place, reads)
                    if (found := match(text, position, limit)) and (span := _trimmed(text, found, label)):
                        spans.append(span)
                        seen = {None, label} if label == "subentry" else seen if label in seen else seen | {label}
                        previous, position = label, found.end()
                        break
                else:
                    word = WORD_OR_NUMBER.match(text, position)
                    position = word.end() if word else position + 1
        return spans

    def _choose(self, previous: str, bits: int) -> list[_Rule]:
        def fits(rule: FieldRule) -> bool:
            return bits in _READS[rule.style] and (previous in rule.after if rule.after else previous != "start")

        self._choices[previous, bits] = [
            _Rule(rule.label, pattern.match, _READS[rule.style], rule.since)
            for rule, pattern in self._rules
            if fits(rule)
        ]
        return self._choices[previous, bits]


def _trimmed(text: str, found: regex.Match[str], label: str) -> Span | None:
    """The field is the pattern's first group if it has one, else all that it matched."""
    start, end = found.span(1 if found.lastindex else 0)
    while start < end and text[start] == " ":
        start += 1
    while start < end and text[end - 1] in " ,;":
        end -= 1
    return (start, end, label) if start < end else None


def _stretches(length: int, style: list[Span]) -> list[tuple[int, int]]:
    """Give the end and the type of each stretch of text that is in one type."""
    switches = {length: 0}
    for start, end, name in style:
        bit = _BITS.get(name, 0)
        switches[start] = switches.get(start, 0) ^ bit
        switches[end] = switches.get(end, 0) ^ bit

    stretches, bits = [], 0
    for edge in sorted(switches):
        stretches.append((edge, bits))
        bits ^= switches[edge]
    return stretches


def _limit(stretches: list[tuple[int, int]], place: int, reads: frozenset[int]) -> int:
    """Say how far a rule may read from within this stretch."""
    if len(reads) == len(_TYPES):
        return stretches[-1][0]
    while place + 1 < len(stretches) and stretches[place + 1][1] in reads:
        place += 1
    return stretches[place][0]
