"""One key for a word in any script or transliteration, so that `कृष्ण`, `kṛṣṇa`, `kRSNa`, `kfzRa` and `krishna` meet."""

from functools import cache
from itertools import islice, product
from typing import Any  # PyICU has no types.

import icu
import regex

from language.text.collation import letters_of
from language.text.words import fold, script_of

# Languages whose words in Latin letters are transliterations.
INDIC = frozenset({"sa", "san", "pi", "pli", "pra", "hi", "mr", "ne"})

_OTHER_SCRIPT = regex.compile(r"[^\P{L}\p{Latin}\p{Common}\p{Inherited}]")
_IAST_LETTER = regex.compile("[ṛṝḷṃṁḥṭḍṇṣṅāīū]")
_HARVARD_KYOTO = dict(regex.findall(r"(\w+)=(\w+)", "A=ā I=ī U=ū R=ṛ RR=ṝ lR=ḷ M=ṃ H=ḥ G=ṅ J=ñ T=ṭ D=ḍ N=ṇ z=ś S=ṣ"))
_SLP1 = dict(
    regex.findall(
        r"(\w)=(\w+)",
        "A=ā I=ī U=ū f=ṛ F=ṝ x=ḷ X=ḹ E=ai O=au M=ṃ H=ḥ K=kh G=gh N=ṅ C=ch J=jh Y=ñ "
        "w=ṭ W=ṭh q=ḍ Q=ḍh R=ṇ T=th D=dh P=ph B=bh S=ś z=ṣ",
    )
)
# What plain spelling varies in: sh for ś, ch for c, ri for ṛ, w for v, a doubled vowel, a nasal before a consonant.
LOOSE = [
    (regex.compile(pattern), replacement)
    for pattern, replacement in (
        ("(?<=[sc])h+", ""),
        ("(?<![aeiou])ri(?=[^aeiouy]|$)", "r"),
        ("w", "v"),
        ("aa", "a"),
        ("ee|ii", "i"),
        ("oo|uu", "u"),
        (r"m(?=[^aeiou\d])", "n"),
        (r"(?<=[aiu])[hm]$|[^\w ]", ""),
    )
]
# What one word's spellings differ in beyond that: patra and pattra, karmman, shrouta, bibhitaka, amruta, gyana.
COMMON_SPELLINGS = [
    ("au|ou", ["au", "ou"]),
    ("t?t(?=[rv])", ["t", "tt"]),
    ("cc?", ["c", "cc"]),
    ("(?<=r)(?:bb?|vv?)(?!h)", ["b", "v", "bb", "vv"]),
    ("[bv](?!h)", ["b", "v"]),
    # The first of two m is n by now.
    ("(?<=r)n?m", ["m", "nm"]),
    *((f"(?<=r){letter}{letter}?", [letter, 2 * letter]) for letter in "gjntdy"),
    ("(?<![aeiou])ru(?=[^aeiou])", ["ru", "r"]),
    ("gy|dny", ["gy", "jn"]),
    ("x", ["ks"]),
]
MOST_SPELLINGS = 64
_VARYING = regex.compile("|".join(f"({pattern})" for pattern, _ in COMMON_SPELLINGS) + "|.")


@cache
def _to_latin() -> Any:
    return icu.Transliterator.createInstance("Any-Latin")


def romanised(text: str, may_be_indic: bool) -> list[str]:
    """Give the text in Latin letters. ASCII is also read as Harvard-Kyoto and as SLP1."""
    if _OTHER_SCRIPT.search(text):
        return [str(_to_latin().transliterate(text))]
    if not text.isascii():
        return [text] if may_be_indic or _IAST_LETTER.search(text) else []
    if not may_be_indic:
        return []
    harvard_kyoto = regex.sub("lR|RR|.", lambda found: _HARVARD_KYOTO.get(found[0], found[0]), text)
    return list(dict.fromkeys([text, harvard_kyoto, "".join([_SLP1.get(letter, letter) for letter in text])]))


def alphabet_of(word: str) -> list[str]:
    """Give the folded letters of the language that is likeliest to be written in the word's script."""
    if not (script := script_of(word)):
        return []
    language = icu.Locale(f"und_{script}").addLikelySubtags().getLanguage()
    return sorted({fold(letter) for letter in letters_of(language)} - {""})


def loose_key(latin: str) -> str:
    """A final visarga or anusvāra is left off, since headwords are given with and without their ending."""
    key = fold(latin)
    for pattern, replacement in LOOSE:
        key = pattern.sub(replacement, key)
    return key


def common_spellings(loose: str) -> list[str]:
    """Give the loose keys that an Indic word has in its usual spellings, this one first."""
    choices = [
        dict.fromkeys([found[0], *(COMMON_SPELLINGS[found.lastindex - 1][1] if found.lastindex else ())])
        for found in _VARYING.finditer(loose)
    ]
    return ["".join(pieces) for pieces in islice(product(*choices), MOST_SPELLINGS)]


def exact_key(latin: str) -> str:
    """Keep the vowel lengths and consonants apart, but not the ways of writing one sound in IAST and in ISO 15919."""
    latin = latin if latin.isascii() else latin.lower()
    latin = latin.replace("r\u0325", "ṛ").replace("l\u0325", "ḷ").replace("ē", "e").replace("ō", "o")
    return regex.sub("[ṃṁṅñ]", "n", latin)
