"""Raised and lowered type as Unicode's own characters, so that `10²` does not become `102`, nor `H₂O` `H2O`."""

import re
from collections.abc import Callable

_RAISED = str.maketrans(
    "0123456789+-−–=()abcdefghijklmnoprstuvwxyzABDEGHIJKLMNOPRTUVWəɣŋʕ",
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂᵊˠᵑˤ",
)
_LOWERED = str.maketrans("0123456789+-−–=()aehijklmnoprstuvxə", "₀₁₂₃₄₅₆₇₈₉₊₋₋₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓₔ")
_SHIFT = re.compile(
    r"(?i)(?<![a-z])(?:(sup|super|superscript|raised|exp|exposant|hoch|hochgestellt)|sub|subscript|tief|tiefgestellt)"
    r"(?![a-z])"
)


def shift_named(style: str) -> Callable[[str], str] | None:
    """Give `raised` or `lowered`, if markup such as `rend="sup"` or `vertical-align: sub` calls for one."""
    found = _SHIFT.search(style)
    return None if not found else raised if found[1] else lowered


def raised(text: str) -> str:
    """Give a character for each one. If Unicode lacks one of the letters, only the digits change."""
    return _shifted(text, _RAISED)


def lowered(text: str) -> str:
    """Give a character for each one. If Unicode lacks one of the letters, only the digits change."""
    return _shifted(text, _LOWERED)


def _shifted(text: str, table: dict[int, int]) -> str:
    if all(ord(letter) in table or ord(letter) in table.values() for letter in text if letter.isalpha()):
        return text.translate(table)
    return "".join(letter.translate(table) if letter.isdecimal() else letter for letter in text)
