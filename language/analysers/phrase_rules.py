"""Rules that give a phrase a part of speech, in the syntax of Mykowiecka, Rychlik and Waszczuk (2012), section 5.

    ^ [pos=pact] [orth!="się"] => pact

The syntax is described in docs/enrichment.md.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import regex

from language.analysers import Analysis
from language.errors import InputError
from language.files.decoding import lines_of
from language.text.words import normal

GRAMMEMES = ("case", "number", "gender", "person", "tense", "mood", "aspect", "degree", "form")
ATTRIBUTES = ("orth", "lemma", "pos", "upos", *GRAMMEMES)

_RULE = regex.compile(r"(?P<start>\^)?\s*(?:\[(?P<word>[^\]]*)\]\s*)+(?P<end>\$)?\s*=>\s*(?P<result>[\w|]+)")
_CONDITION = regex.compile(r'\s*(\w+)\s*(!?=)\s*"?([^"=\s][^"=]*?)"?\s*')
_NO_ANALYSIS = (Analysis("", "", ""),)


class AnalysedWord(NamedTuple):
    text: str
    analyses: tuple[Analysis, ...]


class Condition(NamedTuple):
    attribute: str
    equal: bool
    values: frozenset[str]

    def holds(self, text: str, analysis: Analysis) -> bool:
        match self.attribute:
            case "orth":
                found = text.lower() in self.values
            case "lemma":
                found = analysis.lemma.lower() in self.values
            case "pos":
                found = analysis.tag.lower() in self.values
            case "upos":
                found = analysis.upos.lower() in self.values
            case _:
                found = not self.values.isdisjoint(analysis.grammemes)
        return found == self.equal


class PhraseRule(NamedTuple):
    text: str
    at_start: bool
    at_end: bool
    words: tuple[tuple[Condition, ...], ...]
    result: tuple[str, ...]

    def matches(self, phrase: Sequence[AnalysedWord]) -> bool:
        last = len(phrase) - len(self.words)
        starts = range(max(last, 0) if self.at_end else 0, min(last, 0 if self.at_start else last) + 1)
        return any(all(map(_fits, self.words, phrase[start:])) for start in starts)


def _fits(conditions: tuple[Condition, ...], word: AnalysedWord) -> bool:
    """All the conditions in one pair of brackets must hold for one and the same reading of the word."""
    return any(
        all(condition.holds(word.text, analysis) for condition in conditions)
        for analysis in word.analyses or _NO_ANALYSIS
    )


def first_match(rules: Sequence[PhraseRule], phrase: Sequence[AnalysedWord]) -> PhraseRule | None:
    return next((rule for rule in rules if rule.matches(phrase)), None)


def read_rules(path: Path) -> list[PhraseRule]:
    lines = ((number, normal(line).partition("#")[0].strip()) for number, line in enumerate(lines_of(path), 1))
    rules = [_parse(line, f"{path.name}, line {number}") for number, line in lines if line]
    if not rules:
        raise InputError(f"{path.name}: there are no rules in the file.")
    return rules


def _parse(line: str, place: str) -> PhraseRule:
    rule = _RULE.fullmatch(regex.sub("[“”„]", '"', line))
    if not rule:
        raise InputError(f'{place}: this is not a rule. A rule looks like: ^ [pos=inf] [orth="się"] => inf')

    words = tuple(
        tuple(_parse_condition(condition, place) for condition in word.split(",") if condition.strip())
        for word in rule.captures("word")
    )
    return PhraseRule(line, bool(rule["start"]), bool(rule["end"]), words, tuple(rule["result"].split("|")))


def _parse_condition(text: str, place: str) -> Condition:
    condition = _CONDITION.fullmatch(text)
    if not condition:
        raise InputError(f'{place}: "{text.strip()}" is not a condition. A condition looks like: pos=inf')
    if condition[1] not in ATTRIBUTES:
        raise InputError(f'{place}: there is no attribute "{condition[1]}". There are: {", ".join(ATTRIBUTES)}.')
    return Condition(condition[1], condition[2] == "=", frozenset(condition[3].lower().split("|")))
