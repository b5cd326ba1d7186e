"""What the reader and the writer of Toolbox's Multi-Dictionary Formatter both need to know."""

import regex

from language.text.raised import raised, shift_named

PREFIX = "mdf:"
# The marker that a value came under, where its field has several, and the value with its inline codes.
MARKER, MARKUP = "mdf:@marker", "mdf:@markup"
# By the second letter of a marker. A file does not say which its national and regional languages are.
LANGUAGES = {"e": "en", "n": "und-x-national", "r": "und-x-regional", "v": "und-x-vern"}
RELATIONS = {"cf": "see", "sy": "synonym", "an": "antonym", "mn": "main entry"}
# The markers of inflected forms, each with the label that MDF prints for it.
INFLECTED = {"sg": "sg.", "pl": "pl.", "rd": "redup."} | {
    marker: marker for marker in ["1s", "2s", "3s", "4s", "1d", "2d", "3d", "4d", "1p", "1i", "1e", "2p", "3p", "4p"]
}  # fmt: skip

_BRACED = regex.compile(r"\|([A-Za-z0-9]*)\{([^{}]*)\}")
_FOR_A_WORD = regex.compile(r"(?<![\w:/])(?:f[beilnrsv]|u[bci]|sc):([^\s:]\S*)")
# The older way switches a type on, and off again with |r.
_SWITCHED = regex.compile(r"\|(?:f[beilnrsv]|[biu])([^|]+)\|(?:r|f?\*)")
DEEPEST_CODES = 5


def plain(value: str) -> str:
    """Give a field's text without its inline codes: `|fv{word}`, `fv:word` and `|bword|r`."""
    if "|" not in value and ":" not in value:
        return value
    for _ in range(DEEPEST_CODES):
        value = _BRACED.sub(_unbraced, value)
    value = _FOR_A_WORD.sub(lambda found: found[1].replace("_", " "), _SWITCHED.sub(r"\1", value))
    return " ".join(value.split())


def _unbraced(found: regex.Match[str]) -> str:
    code, text = found.groups()
    if not code and text == "tab":
        return " "
    shift = raised if code == "hm" else shift_named(code)
    return shift(text) if shift else text
