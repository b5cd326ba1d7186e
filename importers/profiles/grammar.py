"""What a printed grammar label such as `sb. pl.` means, by the profile's table."""

from typing import NamedTuple

import regex

from importers.profiles.profile import Profile, any_of
from lexicon.records import Feature, PartOfSpeech


class Meaning(NamedTuple):
    """`stated` are parts of speech named outright (`v.`), and `implied` those that follow from a form (`pp.`)."""

    stated: list[tuple[str, str]]
    implied: list[tuple[str, str]]
    features: list[tuple[str, str]]

    @property
    def is_inflection(self) -> bool:
        return bool(self.features) and not self.stated

    def parts_of_speech(self) -> list[PartOfSpeech]:
        return [PartOfSpeech(tag, upos) for tag, upos in self.stated or self.implied[:1]]

    def as_features(self) -> list[Feature]:
        return [Feature(name, value) for name, value in self.features]


class GrammarTable:
    def __init__(self, profile: Profile) -> None:
        self._table = profile.grammar
        self._abbreviations = regex.compile(rf"(?<!\w)(?:{any_of(profile.grammar)})")
        self._known: dict[str, Meaning] = {}

    def meaning(self, label: str) -> Meaning:
        if label not in self._known:
            self._known[label] = self._read(label)
        return self._known[label]

    def _read(self, label: str) -> Meaning:
        meaning = Meaning([], [], [])
        for abbreviation in dict.fromkeys(self._abbreviations.findall(f"{label.removesuffix('.')}.")):
            grammar = self._table[abbreviation]
            if grammar.upos:
                (meaning.implied if grammar.features else meaning.stated).append((abbreviation, grammar.upos))
            meaning.features.extend(grammar.features.items())
        return meaning
