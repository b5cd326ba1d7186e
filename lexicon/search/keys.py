"""The keys under which forms and texts are found."""

from language.text.scripts import INDIC, loose_key, romanised
from language.text.words import fold, folded_words
from lexicon.models.parts import LONGEST_KEY

# Keys of other kinds share the forms' index, under a first character that no form has.
TRANSLITERATED = "\x01"
EQUIVALENT = "\x02"


def search_key(text: str) -> str:
    return fold(text.replace("(", "").replace(")", ""))[:LONGEST_KEY]


def script_keys(text: str, language: str) -> set[str]:
    spellings = romanised(text[:LONGEST_KEY], language.partition("-")[0] in INDIC)
    return {TRANSLITERATED + key[:LONGEST_KEY] for key in map(loose_key, spellings) if key}


def equivalent_key(text: str) -> str:
    return EQUIVALENT + folded_words(text).strip()
