"""Labelling an entry's text by a profile's field rules."""

from typing import NamedTuple

import regex

from importers.profile import FieldRule, Profile
from language.words import WORD_OR_NUMBER
from lexicon.records import Span

_SEPARATORS = regex.compile(r"[\s,;:.]*")


class _Rule(NamedTuple):
    label: str
    pattern: regex.Pattern[str]
    style: str
    since: str | None


class _Stretch(NamedTuple):
    """Text of one type, up to `end`. `limits` says how far a rule of each style may read from within it."""

    end: int
    kind: tuple[str, ...]
    limits: dict[str, int]


class Labeller:
    """Reads from left to right. At each point, the first rule that fits the type and the previous field is taken."""

    def __init__(self, profile: Profile) -> None:
        self._rules = [(rule, profile.compile(rule.pattern)) for rule in profile.fields]
        self._choices: dict[tuple[str, tuple[str, ...]], list[_Rule]] = {}

    def label(self, text: str, style: list[Span]) -> list[Span]:
        spans: list[Span] = []
        seen: set[str | None] = {None}
        previous, position = "start", 0
        for end, kind, limits in _stretches(len(text), style):
            while (position := _SEPARATORS.match(text, position).end()) < end:  # type: ignore[union-attr]  # always matches
                for label, pattern, rule_style, since in self._choices.get((previous, kind)) or self._choose(
                    previous, kind
                ):
                    found = since in seen and pattern.match(text, position, limits[rule_style])
                    if found and (span := _trimmed(text, found, label)):
                        spans.append(span)
                        seen = {None, label} if label == "subentry" else seen | {label}
                        previous, position = label, found.end()
                        break
                else:
                    word = WORD_OR_NUMBER.match(text, position)
                    position = word.end() if word else position + 1
        return spans

    def _choose(self, previous: str, kind: tuple[str, ...]) -> list[_Rule]:
        def fits(rule: FieldRule) -> bool:
            return rule.style in kind and (previous in rule.after if rule.after else previous != "start")

        rules = [_Rule(rule.label, pattern, rule.style, rule.since) for rule, pattern in self._rules if fits(rule)]
        self._choices[previous, kind] = rules
        return rules


def _trimmed(text: str, found: regex.Match[str], label: str) -> Span | None:
    """The field is the pattern's first group if it has one, else all that it matched."""
    start, end = found.span(1 if found.lastindex else 0)
    while start < end and text[start] == " ":
        start += 1
    while start < end and text[end - 1] in " ,;":
        end -= 1
    return (start, end, label) if start < end else None


def _stretches(length: int, style: list[Span]) -> list[_Stretch]:
    edges = sorted({0, length, *[span[0] for span in style], *[span[1] for span in style]})
    kinds: dict[int, list[str]] = {}
    places = {edge: place for place, edge in enumerate(edges)}
    for start, end, name in style:
        for place in range(places[start], places[end]):
            kinds.setdefault(place, []).append(name)

    stretches: list[_Stretch] = []
    limits: dict[str, int] = {}
    for place in reversed(range(len(edges) - 1)):
        names = kinds.get(place) or ["plain"]
        kind = ("any", *names) if "bold" in names else ("any", "not bold", *names)
        limits = {name: limits.get(name) or edges[place + 1] for name in kind}
        stretches.append(_Stretch(edges[place + 1], kind, limits))
    return stretches[::-1]
