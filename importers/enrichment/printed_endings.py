"""Printed endings as whole forms: `paciep, -i` has the genitive `paciepi`."""

import regex

from importers.profiles.profile import Enrichment
from language.grammar.description import Language
from language.text.words import fold
from lexicon.records import Entry, Feature, Form, Inference, WordForm

PRINTED_ENDING = "automatic:printed-ending"
# Until a citation shows the form, the stem may have changed in a way that the book left to its reader.
UNATTESTED = 0.8
# An ending that begins with a consonant repeats one of so many last letters of the headword.
OVERLAP = 5


def expand_endings(entry: Entry, language: Language, settings: Enrichment) -> None:
    upos = entry.upos[0] if len(entry.upos) == 1 else ""
    labels = next((each for name, each in settings.endings.items() if name == upos), [])
    stated = {form.text for word_form in entry.word_forms for form in word_form.forms}
    for form in entry.lemma:
        for place, ending in enumerate(form.endings):
            text = joined(form.text, ending, upos, language)
            if text and text not in stated:
                features = [Feature(*pair) for label in labels[place : place + 1] for pair in label.items()]
                inferred = Inference(PRINTED_ENDING, UNATTESTED, f"{form.text}, {ending}")
                entry.word_forms.append(WordForm([Form(text)], features=features, inferred=inferred))


def joined(headword: str, printed_ending: str, upos: str, language: Language) -> str:
    """The ending goes on the first word. Give nothing for what is not an ending, or cannot be placed."""
    word, space, rest = headword.partition(" ")
    ending = printed_ending.lstrip("-–‑").partition(" ")[0]
    if not language.vowels or not ending or printed_ending.startswith(ending):
        return ""

    for pattern, replacement in next((rules for name, rules in language.joins.items() if name == upos), []):
        text, changes = regex.subn(pattern, replacement, f"{word}+{ending}")
        if changes:
            return text + space + rest

    if ending[0] in language.vowels:
        stem = word[:-1] if word[-1] in language.vowels else word
        return stem + ending + space + rest

    places = [place for place in range(len(word))[-OVERLAP:] if fold(word[place]) == fold(ending[0])]
    return (word[: places[-1]] if places else word) + ending + space + rest
