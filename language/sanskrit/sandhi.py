"""How the end of a word and the beginning of the next change each other, and which spellings are one."""

import re
from collections.abc import Iterator

from language.sanskrit.sounds import VOWELS

_VOICED = f"{VOWELS}gGNjJYqQRdDnbBmyrlvh"
_LONG = dict(zip("aAiIuUfF", "AAIIUUFF", strict=True))
_AFTER_A = dict(zip("aAiIuUeEoO", "AAeeooEEOO", strict=True)) | {"f": "ar", "F": "ar", "x": "al", "X": "al"}
_GLIDES = dict(zip("iIuUfF", "yyvvrr", strict=True)) | {"E": "Ay", "O": "Av"}
# A final stop before a voiced sound, and before a nasal.
_STOPS = {"k": "gN", "w": "qR", "t": "dn", "p": "bm"}
_T_BEFORE = dict(zip("cCjJwWqQl", "ccjjwwqql", strict=True))
_SIBILANT_BEFORE = dict(zip("cCwWtT", "SSzzss", strict=True))

CLASS_NASAL = re.compile("N(?=[kKgG])|Y(?=[cCjJ])|R(?=[wWqQ])|n(?=[tTdD])|m(?=[pPbB])")
# Editions differ in doubling a consonant after r, t before a semivowel, and ch.
DOUBLING = re.compile(r"(?<=r)([gjRtdmyvb])(?=\1)|(?<=r)d(?=D)|t(?=t[rv])|c(?=C)")


def with_anusvara(sounds: str) -> str:
    return CLASS_NASAL.sub("M", sounds)


def spelling_key(sounds: str) -> str:
    """Make one the spellings that editions vary between: b and v, a class nasal and anusvāra, doubling."""
    return DOUBLING.sub("", with_anusvara(sounds)).replace("b", "v")


def junctions(end: str, initial: str) -> Iterator[tuple[str, bool]]:
    """Give the ways in which a word's end is written before this sound, each with whether it takes that sound in.

    A final s or r is given as such. With no initial, the word is the last.
    """
    start, last = end[:-1], end[-1:]
    if not end:
        yield "", False
    elif last in VOWELS:
        yield from ((start + written, takes) for written, takes in _after_vowel(last, initial))
    elif last in "sr":
        yield from _after_visarga(start, last, initial)
    else:
        yield from ((start + written, takes) for written, takes in _after_consonant(last, initial, start[-1:]))


def _after_vowel(last: str, initial: str) -> list[tuple[str, bool]]:
    if not initial or initial not in VOWELS:
        return [(last, False)]
    if last in "aA":
        return [(_AFTER_A[initial], True)]
    if last in _LONG and _LONG[last] == _LONG.get(initial):
        return [(_LONG[last], True)]
    if last in "eo":
        return [(last, True), (last, False)] if initial == "a" else [("a" if last == "e" else "av", False)]
    return [("A" if last == "E" else _GLIDES.get(last, last), False)]


def _after_visarga(start: str, last: str, initial: str) -> list[tuple[str, bool]]:
    if not initial or initial not in _VOICED:
        spellings = {_SIBILANT_BEFORE.get(initial, "H"), initial if initial and initial in "Szs" else "H"}
        # Within compounds, as in `ayaskānta` and `dhanuṣpāṇi`.
        spellings |= {"s" if start[-1:] == "a" else "z"} if initial and initial in "kp" else set()
        return [(start + spelling, False) for spelling in sorted(spellings)]
    if last == "s" and start.endswith("a"):
        if initial == "a":
            return [(f"{start[:-1]}o", True), (f"{start[:-1]}o", False)]
        return [(start if initial in VOWELS else f"{start[:-1]}o", False)]
    if last == "s" and start.endswith("A"):
        return [(start, False)]
    return [(start[:-1] + _LONG.get(start[-1:], start[-1:]) if initial == "r" else f"{start}r", False)]


def _after_consonant(last: str, initial: str, before: str) -> list[tuple[str, bool]]:
    if not initial:
        return [(last, False)]
    if last == "m":
        if initial in VOWELS:
            return [("m", False)]
        return [("M", False), ("m", False)] if initial == "m" else [("M", False)]
    if last == "n":
        if initial in _SIBILANT_BEFORE:
            return [(f"M{_SIBILANT_BEFORE[initial]}", False)]
        if initial in VOWELS:
            return [("n", False), ("nn", False)] if before in ("a", "i", "u") else [("n", False)]
        return {"S": [("YC", True), ("Y", False)], "j": [("Y", False)], "l": [("Ml", False)]}.get(
            initial, [("n", False)]
        )
    if last == "t" and initial in "Sh":
        return [("cC" if initial == "S" else "dD", True)]
    if last == "t" and initial in _T_BEFORE:
        return [(_T_BEFORE[initial], False)]
    if last in _STOPS and initial in _VOICED:
        return [(_STOPS[last][initial in "nm"], False), (_STOPS[last][0], False)]
    return [(last, False)]


def joined(first: str, second: str) -> str:
    written, takes = next(junctions(first[:-1] + "s" if first.endswith("H") else first, second[:1]))
    return written + second[takes:]
