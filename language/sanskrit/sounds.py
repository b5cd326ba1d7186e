"""From Devanagari or IAST to sounds, with the place of each in the text, and from sounds to any script."""

import unicodedata
from typing import Literal

import regex

Script = Literal["devanagari", "iast", "harvard-kyoto", "slp1", "ascii"]

VOWELS = "aAiIuUfFxXeEoO"
CONSONANTS = "kKgGNcCjJYwWqQRtTdDnpPbBmyrlvSzsh"
# In alphabetical order.
SOUNDS = f"{VOWELS}MH{CONSONANTS}"
HEADWORD_ENDING = "(?<=.[aiu])H$|(?<=..a)[mM]$"
# Of the words of a list, to tell its scheme by.
FEWEST_TO_TELL = 10
SCHEME_NAMES: dict[Script, str] = {
    "devanagari": "Devanagari",
    "iast": "IAST",
    "harvard-kyoto": "Harvard-Kyoto",
    "slp1": "SLP1",
    "ascii": "ASCII",
}

_IAST = "a ā i ī u ū ṛ ṝ ḷ ḹ e ai o au ṃ ḥ k kh g gh ṅ c ch j jh ñ ṭ ṭh ḍ ḍh ṇ t th d dh n p ph b bh m y r l v ś ṣ s h"
_KYOTO = (
    "a A i I u U R RR lR lRR e ai o au M H k kh g gh G c ch j jh J T Th D Dh N t th d dh n p ph b bh m y r l v z S s h"
)
_ASCII = (
    "a a i i u u ri ri li li e ai o au m h k kh g gh n ch chh j jh n t th d dh n "
    "t th d dh n p ph b bh m y r l v sh sh s h"
)
_LATIN = {
    script: dict(zip(SOUNDS, letters.split(), strict=True))
    for script, letters in (("iast", _IAST), ("harvard-kyoto", _KYOTO), ("ascii", _ASCII), ("slp1", " ".join(SOUNDS)))
}
_LETTERS = dict(zip(SOUNDS, "अआइईउऊऋॠऌॡएऐओऔंःकखगघङचछजझञटठडढणतथदधनपफबभमयरलवशषसह", strict=True))
_SIGNS = dict(zip(VOWELS, ["", *"ािीुूृॄॢॣेैोौ"], strict=True))
_STOPS = str.maketrans("|/", "।।")
_VIRAMA = "्"

OF_IAST = {letter: sound for sound, letter in _LATIN["iast"].items()}
# As ISO 15919 and some editions have them.
OF_IAST |= {"ṁ": "M", "m̐": "M", "r̥": "f", "r̥̄": "F", "l̥": "x", "ē": "e", "ō": "o", "ï": "i", "ü": "u"}
OF_DEVANAGARI = {letter: sound for table in (_LETTERS, _SIGNS) for sound, letter in table.items()} | {"ँ": "M"}
_LATIN_LETTER = regex.compile(r"m̐|r̥̄?|l̥|a[iu]|[kgcjṭḍtdpb]h|.", regex.IGNORECASE | regex.DOTALL)
_KYOTO_LETTER = regex.compile("lRR?|RR|a[iu]|[kgcjTDtdpb]h|.")
OF_KYOTO = {letter: sound for sound, letter in _LATIN["harvard-kyoto"].items()}
_DEVANAGARI = regex.compile(r"[\u0900-\u0963]")
_SYLLABLE = regex.compile(f"([{CONSONANTS}])([{VOWELS}]?)|[{VOWELS}MH]")
_SYLLABLE_END = regex.compile(r"\p{M}+|[ṃṁḥ]")
_SYLLABLE_START = regex.compile(r"(?r)(?:[क-ह]्)+|[kgṅcjñṭḍṇtdnpbmyrlvśṣsh]+")
_RUN = regex.compile(r"[\p{Latin}\u0900-\u093c\u093e-\u0963\p{M}\u200c\u200d]+")


def placed_sounds(text: str) -> tuple[str, list[int]]:
    """Give the sounds, and the offset at which each begins. Whatever is no sound becomes a space, or ' for avagraha."""
    sounds, places = [], []
    for found in _LATIN_LETTER.finditer(text):
        letter, place = found[0], found.start()
        if sound := OF_IAST.get(letter.lower()) or OF_DEVANAGARI.get(letter):
            sounds.append(sound)
            places.append(place)
            following = text[place + 1 : place + 3].lstrip("़")[:1]
            if (
                sound in CONSONANTS
                and letter >= "क"
                and letter <= "ह"
                and following != _VIRAMA
                and not _is_sign(following)
            ):
                sounds.append("a")
                places.append(place + 1)
        elif unicodedata.category(letter[0]) not in ("Mn", "Cf"):
            sounds.append("'" if letter in "'’ऽ" else " ")
            places.append(place)
    return "".join(sounds), places


def _is_sign(letter: str) -> bool:
    return bool(letter) and letter in _SIGNS.values()


def sounds_of(text: str) -> str:
    return placed_sounds(text)[0]


def readings_of(typed: str) -> dict[Script, str]:
    """Give the sounds that a query stands for in each scheme that it may be in, the likeliest first.

    A capital within a word is a letter of its own. One at its start may be that, or only a phone's habit.
    """
    if not typed.isascii():
        return {script_of(typed): sounds_of(typed)}
    plain: dict[Script, str] = {"iast": sounds_of(typed)}
    schemes: dict[Script, str] = {"harvard-kyoto": _of_kyoto(typed), "slp1": typed}
    if has_inner_capitals(typed) or not set(typed.lower()).isdisjoint("fqwxz"):
        return schemes
    return plain | schemes


def has_inner_capitals(typed: str) -> bool:
    return not typed.isupper() and bool(regex.search("[a-zA-Z][A-Z]", typed))


def written(sounds: str, script: Script) -> str:
    if script != "devanagari":
        return "".join([_LATIN[script].get(sound, sound) for sound in sounds])

    def syllable(found: regex.Match[str]) -> str:
        return _LETTERS[found[1]] + _SIGNS.get(found[2], _VIRAMA) if found[1] else _LETTERS[found[0]]

    return _SYLLABLE.sub(syllable, sounds)


def script_of(text: str) -> Script:
    return "devanagari" if _DEVANAGARI.search(text) else "iast"


def transliterated(text: str, script: Script) -> str:
    """Whatever is not Sanskrit, such as digits and punctuation, stays as it is."""
    if script == script_of(text):
        return text

    def run(found: regex.Match[str]) -> str:
        sounds = sounds_of(found[0])
        return found[0] if " " in sounds else written(sounds, script)

    text = _RUN.sub(run, text)
    if script == "devanagari":
        return regex.sub("['’]अ?|\\+अ", "ऽ", text).replace("||", "॥").replace("//", "॥").translate(_STOPS)
    return text.replace("ऽ", "'").replace("॥", "||").replace("।", "|")


def syllable_edge(text: str, place: int, script: Script | None) -> int:
    """Move a place in the text to the edge of a syllable, if the text is in Devanagari or is to be shown in it."""
    if script != "devanagari" and not _DEVANAGARI.match(text, max(place - 1, 0)):
        return place
    if ending := _SYLLABLE_END.match(text, place):
        return ending.end()
    start = _SYLLABLE_START.match(text, 0, place) if text[place : place + 1].isalpha() else None
    return start.start() if start else place


def without_ending(sounds: str) -> str:
    """A headword such as `vibhītakaḥ` or `phalam` stands for its stem."""
    return regex.sub(HEADWORD_ENDING, "", sounds)


def is_in_iast(words: list[str]) -> bool:
    """Most Sanskrit words have a diacritic, so a list that writes them has it on a good part of its own."""
    marked = [word for word in words if not word.isascii() and script_of(word) == "iast"]
    return len(words) >= FEWEST_TO_TELL and 2 * len(marked) >= len(words)


def in_iast(words: list[str]) -> list[str]:
    """A list in ASCII with capitals within words is SLP1 if it has that scheme's letters, else Harvard-Kyoto."""
    plain = [word for word in words if word.isascii()]
    if 2 * len(plain) < len(words) or not any(word[1:] != word[1:].lower() for word in plain):
        return words
    is_slp1 = any(regex.search("[fwWqQEOKCYPB]", word) for word in plain)
    return [written(word if is_slp1 else _of_kyoto(word), "iast") if word.isascii() else word for word in words]


def _of_kyoto(text: str) -> str:
    return "".join([OF_KYOTO.get(letter, letter) for letter in _KYOTO_LETTER.findall(text)])
