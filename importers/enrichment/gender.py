"""A guessed gender for nouns."""

import regex

from language.analysers import Analyser
from language.grammar.description import Language
from lexicon.records import Entry, Feature, Inference

GENDER = "gender"
GUESS = "automatic:gender"
# A word that has lived on has nearly always kept its gender.
BY_ANALYSER = 0.95


def guess_gender(entry: Entry, language: Language, analyser: Analyser | None) -> None:
    """A stub is passed over, since it may be an inflected form, and so is a noun that is printed in the plural."""
    is_stated = any(feature.name == GENDER or feature.value == "plural" for feature in entry.features)
    if is_stated or "NOUN" not in entry.upos or entry.kind == "stub" or " " in entry.headword:
        return
    if guess := _by_analyser(entry, language, analyser) or _by_rule(entry, language):
        entry.features.append(guess)


def _by_analyser(entry: Entry, language: Language, analyser: Analyser | None) -> Feature | None:
    analyses = analyser(entry.headword) if analyser else ()
    genders = {
        language.genders[value]
        for analysis in analyses
        if analysis.upos == "NOUN" and analysis.lemma == entry.headword
        for value in analysis.grammemes & language.genders.keys()
    }
    if len(genders) != 1:
        return None
    return Feature(GENDER, genders.pop(), Inference(GUESS, BY_ANALYSER, f'the analyser knows "{entry.headword}"'))


def _by_rule(entry: Entry, language: Language) -> Feature | None:
    ending = next(iter(entry.lemma[0].endings), "")
    for rule in language.gender_rules:
        if (found := regex.search(rule.headword, entry.headword.lower())) and regex.search(rule.ending, ending):
            evidence = f"ends in -{found[0]}" + (f", with the printed ending {ending}" if rule.ending else "")
            return Feature(GENDER, rule.gender, Inference(GUESS, rule.confidence, evidence))
    return None
