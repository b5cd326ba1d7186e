"""The keys under which forms and texts are found."""

import regex

from language.text.scripts import INDIC, loose_key, romanised
from language.text.words import UNSPACED, fold, folded_words
from lexicon.models.parts import LONGEST_KEY

# Keys of other kinds share the forms' index, under a first character that no form has.
TRANSLITERATED = "\x01"
EQUIVALENT = "\x02"
# Stands for punctuation between two letters of a script without spaces, over which no word runs.
PAUSE = "|"
_PAUSES = regex.compile(rf"(?<={UNSPACED.pattern})\s*+[\p{{P}}\p{{S}}][\p{{P}}\p{{S}}\s]*+(?={UNSPACED.pattern})")


def search_key(text: str) -> str:
    return fold(text.replace("(", "").replace(")", ""))[:LONGEST_KEY]


def script_keys(text: str, language: str) -> set[str]:
    spellings = romanised(text[:LONGEST_KEY], language.partition("-")[0] in INDIC)
    return {TRANSLITERATED + key[:LONGEST_KEY] for key in map(loose_key, spellings) if key}


def equivalent_key(text: str) -> str:
    return EQUIVALENT + folded_words(text).strip()


def indexed_words(text: str) -> str:
    """Give a text as the full-text index has it. In a script without spaces each letter is a word.

    So any word of such a script is found as a phrase, whether or not a segmenter would know it.
    """
    if text.isascii() or not UNSPACED.search(text):
        return clipped_words(folded_words(text))
    words = PAUSE.join(UNSPACED.sub(r" \g<0> ", folded_words(part)) for part in _PAUSES.split(text))
    return clipped_words(f" {' '.join(words.split())} ")


def clipped_words(words: str) -> str:
    """PostgreSQL cannot index a word of any length."""
    return words if len(words) <= LONGEST_KEY else " ".join([word[:LONGEST_KEY] for word in words.split(" ")])
