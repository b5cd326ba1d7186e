"""The keys under which forms and texts are found."""

from language.text.scripts import INDIC, loose_key, romanised
from language.text.words import WORD_OR_NUMBER, fold
from lexicon.models.parts import LONGEST_KEY

# Keys of other kinds share the forms' index, under a first character that no form has.
TRANSLITERATED = "\x01"
EQUIVALENT = "\x02"
_ASCII_WORDS = bytes(byte if bytes([byte]).isalnum() else ord(" ") for byte in range(256)).lower()


def search_key(text: str) -> str:
    return fold(text.replace("(", "").replace(")", ""))[:LONGEST_KEY]


def script_keys(text: str, language: str) -> set[str]:
    spellings = romanised(text[:LONGEST_KEY], language.partition("-")[0] in INDIC)
    return {TRANSLITERATED + key[:LONGEST_KEY] for key in map(loose_key, spellings) if key}


def folded_words(text: str) -> str:
    """Give the text's words folded, with a space on each side of every one."""
    if text.isascii():
        return f" {b' '.join(text.encode().translate(_ASCII_WORDS).split()).decode()} "
    # Folding can give signs that are no letters, as ½ gives a slash.
    words = WORD_OR_NUMBER.findall(" ".join(map(fold, WORD_OR_NUMBER.findall(text.lower()))))
    return f" {' '.join(words)} "


def equivalent_key(text: str) -> str:
    return EQUIVALENT + folded_words(text).strip()
