"""The keys under which forms and texts are found."""

import regex

from language.scripts import INDIC, loose_key, romanised
from language.words import WORD_OR_NUMBER, fold, without_parentheses
from lexicon.models.parts import LONGEST_KEY

# Keys of other kinds share the forms' index, under a first character that no form has.
TRANSLITERATED = "\x01"
EQUIVALENT = "\x02"
LONGEST_EQUIVALENT = 40

_BETWEEN_EQUIVALENTS = regex.compile("[,;]")


def search_key(text: str) -> str:
    return fold(text.replace("(", "").replace(")", ""))[:LONGEST_KEY]


def script_keys(text: str, language: str) -> set[str]:
    spellings = romanised(text[:LONGEST_KEY], language.partition("-")[0] in INDIC)
    return {TRANSLITERATED + key[:LONGEST_KEY] for key in map(loose_key, spellings) if key}


def folded_words(text: str) -> str:
    """Give the text's words folded, with a space on each side of every one."""
    words = WORD_OR_NUMBER.findall(text.lower())
    # Folding can give signs that are no letters, as ½ gives a slash.
    words = words if text.isascii() else WORD_OR_NUMBER.findall(" ".join(map(fold, words)))
    return f" {' '.join(words)} "


def equivalent_key(text: str) -> str:
    return EQUIVALENT + folded_words(text).strip()


def equivalents_in(definition: str) -> list[str]:
    """Give the parts of a definition, if it is a list of short equivalents and not a sentence."""
    parts = [part.strip(" .") for part in _BETWEEN_EQUIVALENTS.split(without_parentheses(definition))]
    is_list = all(len(part) <= LONGEST_EQUIVALENT for part in parts)
    return [part for part in parts if is_list and part and part.count(" ") < 3]
