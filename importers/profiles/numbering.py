"""Sense numbers: the series that each is of (I, A, 1, a, α), and its place in that series."""

import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from language.text.words import number_of

# From the outermost to the innermost, as most dictionaries have them.
USUAL_ORDER = ("I", "(I)", "A", "(A)", "1", "(1)", "a", "а", "(a)", "(а)", "α", "(α)", "i", "(i)")
_ALPHABETS = {
    "A": "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
    "a": "abcdefghijklmnopqrstuvwxyz",
    "α": "αβγδεζηθικλμνξοπρστυφχψω",
    "а": "абвгдежзиклмнопрстуфхцчшщ",
}


class Number(NamedTuple):
    """`series` is empty and `value` is 0 for a sign that counts nothing, such as a dash."""

    text: str
    series: str
    value: int

    def follows(self, earlier: "Number") -> bool:
        """Older books have no J between I and K."""
        skips_j = self.text in ("k", "K") and self.value == earlier.value + 2
        return self.series == earlier.series and (self.value == earlier.value + 1 or skips_j)


def numbers_of(printed: Iterable[str]) -> list[Number]:
    """Read an entry's numbers in order. An I is a letter only after an H, and likewise V and X."""
    numbers: list[Number] = []
    for text in printed:
        readings = _readings(text)
        latest = {number.series: number for number in numbers}
        counting_on = (each for each in readings if each.series in latest and each.follows(latest[each.series]))
        numbers.append(next(counting_on, readings[0]))
    return numbers


def _readings(printed: str) -> list[Number]:
    text = printed.strip("()[]. *—–-") or printed.strip()
    plain = unicodedata.normalize("NFKC", text).rstrip("°o") if text[:1].isdigit() else text
    found = []
    if plain.isdecimal():
        found.append(("1", number_of(plain) or 0))
    elif set(plain) <= set("IVX") or set(plain) <= set("ivx"):
        found.append(("I" if plain.isupper() else "i", number_of(plain.upper()) or 0))
    if len(plain) == 1:
        found += [(series, letters.index(plain) + 1) for series, letters in _ALPHABETS.items() if plain in letters]

    shape = "({})" if printed.lstrip().startswith(("(", "[")) else "{}"
    return [Number(text, shape.format(series), value) for series, value in found] or [Number(text, "", 0)]
