"""One key for a run of words, however much of its sandhi is made and wherever its spaces are.

The rules make every junction that is still open. They are plain patterns, since the exported index applies them too.
"""

import regex

from language.sanskrit.sandhi import spelling_key
from language.sanskrit.sounds import SOUNDS, VOWELS

# Stands after the last word of a line.
PAUSE = "."
_VOWEL, _VOICED = f"(?=[{VOWELS}])", "(?=[gGNjJYqQRdDnbBmyrlvh])"

JOINING = [
    (" ?'a?", " a"),
    (f"M {_VOWEL}", "m"),
    (f"m(?= [^{VOWELS}]|m)", "M"),
    # Visarga
    ("(?<=puna|anta)H (?=[^kKcCwWtTpPSzs.])", "r"),
    ("(?<=(?<![a-zA-Z])(?:sa|eza))H (?=[^a.])", " "),
    ("[Hs] (?=[cC])", "S"),
    ("[Hs] (?=[wW])", "z"),
    ("H (?=[tT])", "s"),
    ("[HSzs] ?(?=[Szs])", ""),
    ("[Hs] (?=[kKpP.])", "H"),
    (f"a[Hs] (?:a|{_VOICED})", "o"),
    (f"(?<=[aA])[Hs] (?:{_VOWEL}|{_VOICED})", " "),
    ("i[Hs] r", "Ir"),
    ("u[Hs] r", "Ur"),
    (f"[Hs] (?:{_VOWEL}|{_VOICED})", "r"),
    # Vowels
    ("(?<=[eo]) a", ""),
    (f"e {_VOWEL}", "a "),
    (f"E {_VOWEL}", "A "),
    (f"O {_VOWEL}", "Av"),
    ("[aA] [aA]", "A"),
    ("[aA] [iI]", "e"),
    ("[aA] [uU]", "o"),
    ("[aA] [fF]", "ar"),
    ("[aA] [eE]", "E"),
    ("[aA] [oO]", "O"),
    ("[iI] [iI]", "I"),
    ("[uU] [uU]", "U"),
    (f"[iI] {_VOWEL}", "y"),
    (f"[uU] {_VOWEL}", "v"),
    (f"f {_VOWEL}", "r"),
    # Stops and n
    ("[cj] (?![cCjJS])", "k "),
    ("[tdc] S", "cC"),
    ("[td] h", "dD"),
    ("[td] (?=[cC])", "c"),
    ("[td] (?=[jJ])", "j"),
    ("[td] (?=l)", "l"),
    ("[td] (?=[nm])", "n"),
    ("[kg] (?=[nm])", "N"),
    (f"t (?:{_VOWEL}|{_VOICED})", "d"),
    (f"k (?:{_VOWEL}|{_VOICED})", "g"),
    (f"w (?:{_VOWEL}|{_VOICED})", "q"),
    ("d (?=[kKtTpPs.])", "t"),
    ("[nY] S", "YC"),
    ("n (?=[cC])", "MS"),
    ("n (?=[tT])", "Ms"),
    ("n (?=l)", "Ml"),
    ("n (?=[jJ])", "Y"),
    (" ", ""),
    ("[nM]n", "n"),
]
_JOINING = [(regex.compile(pattern), replacement) for pattern, replacement in JOINING]
# The first sounds of a word that merge with some last sound of the one before, and those last sounds.
MERGING_STARTS, MERGING_ENDS = f"{VOWELS}Sh", "aiueotn"


def joined_key(sounds: str) -> str:
    key = " ".join(sounds.split())
    for pattern, replacement in _JOINING:
        key = pattern.sub(replacement, key)
    return spelling_key(key)


def keys_among_neighbours(sounds: str) -> set[str]:
    """Give the keys of a phrase with each sound that may follow it, and each that its first may merge with."""
    befores = ["", *MERGING_ENDS] if sounds[0] in MERGING_STARTS else [""]
    return {joined_key(f"{before} {sounds} {after}") for before in befores for after in (PAUSE, *SOUNDS)}
