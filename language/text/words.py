"""Words, and the normal and folded forms of text."""

import unicodedata
from functools import cache, lru_cache
from itertools import groupby

import regex

# A word includes its combining marks, joiners and private-use letters.
LETTERS = r"\p{L}\p{M}\p{Co}\u200c\u200d"
WORD = regex.compile(rf"[{LETTERS}]+(?:[-'’][{LETTERS}]+)*")
WORD_OR_NUMBER = regex.compile(rf"[{LETTERS}\p{{N}}]+")
# Black letter has a double hyphen, and OCR engines write a sign of their own for one at the end of a line.
HYPHENS = "-¬⸗\u2010\u2011\u2e40\u058a"
# A letter of a script that has no spaces between words. SA is the class of Thai, Lao, Khmer, Burmese and their kin.
UNSPACED = regex.compile(
    r"(?=[\p{L}\p{Nl}])[\p{Line_Break=SA}\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{Bopomofo}\p{Yi}\p{Tangut}"
    r"\p{Javanese}\p{Balinese}]\p{M}*"
)
RIGHT_TO_LEFT = regex.compile(r"[\p{Bidi_Class=R}\p{Bidi_Class=AL}]")

# Characters that XML 1.0 or PostgreSQL cannot hold. None of them is ever printed.
_UNPRINTABLE = regex.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_PARENTHESES = regex.compile(r"\((?:[^()]++|(?R))*+\)")
_ACCENTS = regex.compile(r"(?<=[\p{Latin}\p{Greek}\p{Cyrillic}\p{Hebrew}\p{Arabic}])\p{Mn}+")
_SENTENCE = regex.compile(r"\S.*?(?:[.!?;।॥]++[\"'”»)]*(?=\s)|$)", regex.MULTILINE)
_BROKEN = regex.compile(rf"(?<=[{LETTERS}])[{HYPHENS}\u00ad][ \t]*\r?\n[ \t]*(\p{{Ll}}\S*)[ \t]*(?:\r?\n)?")
# Raised or lowered digits and fractions beside a number, which plain digits would make another number.
_BESIDE_A_NUMBER = regex.compile(r"((?<=\d)\p{No}+|\p{No}++(?=\d))")
_ASCII_WORDS = bytes(byte if bytes([byte]).isalnum() else ord(" ") for byte in range(256)).lower()
LONGEST_EQUIVALENT = 40
_ROMAN_DIGITS = {"I": 1, "V": 5, "X": 10, "L": 50}


def normal(text: str) -> str:
    """Give the text as it is stored: NFC, with a space for each control character."""
    return unicodedata.normalize(
        "NFC", text if text.replace("\t", "").rstrip("\r\n").isprintable() else _UNPRINTABLE.sub(" ", text)
    )


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Drop case, accents, ligatures and hyphens, so that `istnosc` meets `Istność`. Indic vowel signs stay."""
    return without_accents(text.casefold().replace("-", "")).casefold()


def folded_words(text: str) -> str:
    """Give the text's words folded, with a space on each side of every one."""
    if text.isascii():
        return f" {b' '.join(text.encode().translate(_ASCII_WORDS).split()).decode()} "
    # Folding can give signs that are no letters, as ½ gives a slash.
    words = WORD_OR_NUMBER.findall(" ".join(map(fold, WORD_OR_NUMBER.findall(text.lower()))))
    return f" {' '.join(words)} "


def without_accents(text: str) -> str:
    """`m²` gives `m2`, as people type it, but `10²` and `1½` stay."""
    if text.isascii():
        return text
    pieces = _BESIDE_A_NUMBER.split(text)
    return "".join([piece if place % 2 else _plain_letters(piece) for place, piece in enumerate(pieces)])


def _plain_letters(text: str) -> str:
    return "".join(map(_plain_letter, _ACCENTS.sub("", unicodedata.normalize("NFKD", text))))


@cache
def _plain_letter(letter: str) -> str:
    """Spell in ASCII a Latin letter that Unicode does not decompose, such as ł, æ or þ."""
    import icu

    return str(icu.Transliterator.createInstance("Latin-ASCII").transliterate(letter))


def slug_of(text: str) -> str:
    """Give a name for an address, in small ASCII letters, digits and hyphens."""
    import icu

    latin = icu.Transliterator.createInstance("Any-Latin; Latin-ASCII").transliterate(normal(text))
    return "-".join(regex.findall("[a-z0-9]+", latin.lower()))[:80]


def sentences_of(text: str) -> list[str]:
    """A sentence ends at its punctuation, or with its line."""
    return [each.strip() for each in _SENTENCE.findall(text)]


def unbroken(text: str) -> str:
    """Drop soft hyphens, and move the rest of a word that is broken over two lines to the first."""
    return _BROKEN.sub("\\1\n", text).replace("\u00ad", "")


def without_parentheses(text: str) -> str:
    return _PARENTHESES.sub(" ", text) if "(" in text else text


def number_of(numeral: str) -> int | None:
    """Read `2`, `²` or `II` as 2."""
    numeral = unicodedata.normalize("NFKC", numeral).strip(" .()")
    if not 0 < len(numeral) < 10:
        return None
    if numeral.isdecimal():
        return int(numeral)
    if not set(numeral) <= _ROMAN_DIGITS.keys():
        return None

    values = [_ROMAN_DIGITS[digit] for digit in numeral]
    return sum(-value if value < after else value for value, after in zip(values, [*values[1:], 0], strict=True))


def short_equivalents(definition: str) -> list[str]:
    """Give the parts of a definition, if it is a list of short equivalents and not a sentence."""
    if (
        len(definition) > (LONGEST_EQUIVALENT + 2) * (definition.count(",") + definition.count(";") + 1)
        and "(" not in definition
    ):
        return []
    parts = [part.strip(" .") for part in without_parentheses(definition).replace(";", ",").split(",")]
    if max(map(len, parts)) > LONGEST_EQUIVALENT:
        return []
    return [part for part in parts if part and part.count(" ") < 3]


@lru_cache(maxsize=20_000)
def shape_of(word: str) -> str:
    """Give the script, and the pattern of capitals, small letters and digits."""
    categories = (unicodedata.category(character) for character in word)
    runs = [(category, len(list(run))) for category, run in groupby(c for c in categories if c[0] != "M")]
    pattern = "".join(category + ("+" if length > 1 else "") for category, length in runs[:3])
    return (unicodedata.name(word[0], "?")[:3] if word[0].isalpha() else "") + pattern


def script_of(word: str) -> str:
    """Give the ISO 15924 code for the first letter that has a script of its own, or nothing."""
    import icu

    codes = (
        str(icu.Script.getScript(ord(letter)).getShortName())
        for letter in word
        if unicodedata.category(letter)[0] in "LM"
    )
    return next((code for code in codes if not code.startswith("Z")), "")


def share_from_the_right(text: str) -> float:
    return len(RIGHT_TO_LEFT.findall(text)) / max(sum(map(str.isalpha, text)), 1)
