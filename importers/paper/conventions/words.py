"""The small words of a book that belong to no field: lead words, cues and connectives."""

from collections import Counter
from collections.abc import Sequence

import regex

from importers.paper.labels.fields import FORMS, MEANINGS, Field, before
from importers.profiles.conventions import Conventions
from importers.profiles.profile import Profile

# A word that a person has left out of the labels counts as this many sightings, which are enough.
ENOUGH = 3
# Of the entries that people have labelled. If so many have other loose words, these are left so on purpose.
OFTEN = 0.25

_SHORT = regex.compile(r"\p{L}+\.?(?: ?\p{L}+\.?)?")
_ABBREVIATED = r"(?:\p{L}{1,6}\.(?: ?\p{L}\.)?|\p{Lu}\p{Ll}{1,7})"
_CLOSING_CUE = regex.compile(rf"(?:^|(?<=[.,;:(—] ?))(\p{{L}}+(?: \p{{Ll}}+)?|{_ABBREVIATED})$")
_OPENING_CUE = regex.compile(rf"({_ABBREVIATED}|\p{{Ll}}+\.):? (?=\S)")


class WordHabits:
    def __init__(self, profile: Profile) -> None:
        self._listed = profile.references
        self._leads = Counter(dict.fromkeys(profile.learned.lead_words or (), ENOUGH))
        self._cues: Counter[str] = Counter()
        self._connectives: Counter[str] = Counter()
        # The words that follow the first word of a reference.
        self._targets: dict[str, set[str]] = {}
        self._references = 0
        self._loose: list[set[str]] = []

    def count(self, fields: Sequence[Field], by_person: bool) -> None:
        weight, loose = ENOUGH if by_person else 1, set()
        for place, field in enumerate(fields):
            text, previous = field.loose, before(fields, place, "homonym").label
            if field.label == "reference":
                self._count_opening(field.text)
            if not text:
                continue
            if not place and _SHORT.fullmatch(text):
                self._leads[text] += weight
            elif _SHORT.fullmatch(text) and _joins(text, previous, field.label):
                self._connectives[text] += weight
            elif field.label == "reference" and (cue := _CLOSING_CUE.search(text)):
                self._cues[cue[1]] += weight
            else:
                loose.add(text)
        if by_person:
            self._loose.append(loose)

    def _count_opening(self, reference: str) -> None:
        self._references += 1
        if cue := _OPENING_CUE.match(reference):
            self._targets.setdefault(cue[1], set()).add(reference[cue.end() :])

    def conventions(self) -> Conventions:
        # "Black" opens a few references to phrases, and a cue opens a good part of all.
        fewest = max(ENOUGH, self._references / 10)
        opening = [word for word, targets in self._targets.items() if len(targets) >= (2 if "." in word else fewest)]
        is_left_loose = sum(map(bool, self._loose)) > max(OFTEN * len(self._loose), ENOUGH)
        return Conventions(
            lead_words=_recurring(self._leads),
            cues=[cue for cue in dict.fromkeys([*_recurring(self._cues), *opening]) if cue not in self._listed],
            connectives=_recurring(self._connectives),
            loose_text="note" if is_left_loose else None,
        )


def _joins(word: str, first: str, second: str) -> bool:
    if second == "subentry" or not word.islower():
        return second == "subentry"
    if first in FORMS:
        return second in FORMS
    return first == second and first in (*MEANINGS, "reference", "grammar", "inflection")


def _recurring(words: Counter[str]) -> list[str]:
    """Leave out what is rare beside the commonest, since in a large book errors recur too."""
    fewest = max(ENOUGH, max(words.values(), default=0) / 20)
    return [word for word, count in words.most_common() if count >= fewest]
