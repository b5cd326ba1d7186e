"""Labelling an entry that is a row of a table. No field runs over from one cell into the next."""

from collections.abc import Iterator
from itertools import groupby

import regex

from importers.paper.entries.rows import CATCHWORD, TRANSCRIBED
from importers.paper.labels.rules import RuleLabeller
from importers.paper.pages.lines import style_end
from importers.paper.pages.tables.signs import scripts_in
from lexicon.records import PrintedCell, Span

_HEADWORD = regex.compile(r"(?:[^,;:(\[]|(?<=\w)\(\w+\))+?(?= *(?:[,;:\[]|(?<!\w)[(/]|$))")
_WORDS = regex.compile(r"[\p{L}\p{M}][^\s,;{}—–]*|[,;—–]")
_LISTED = regex.compile(r"[^,\s](?:[^,]*[^,\s])?")
_BRACKETED = regex.compile(r"[\[/](.+)[\]/]")
# It stands for the headword, since a profile's rules say what may follow one.
_STAND_IN = "x "


def label_cells(text: str, style: list[Span], cells: list[PrintedCell], rules: RuleLabeller) -> list[Span]:
    spans = []
    for start, end, kind, _, _ in cells:
        own = [(max(a, start) - start, min(b, end) - start, name) for a, b, name in style if a < end and b > start]
        spans += [(a + start, b + start, label) for a, b, label in _spans(text[start:end], own, kind, rules)]
    return spans


def _spans(text: str, style: list[Span], kind: str, rules: RuleLabeller) -> list[Span]:
    if kind == TRANSCRIBED:
        return list(_transcribed(text))
    if kind == "headword":
        return _from_headword(text, style, rules)
    if kind == CATCHWORD:
        spans = _from_headword(text, style, rules)
        return [
            (start, end, "translation" if label in ("headword", "variant") else label) for start, end, label in spans
        ]
    if not any(map(str.isalnum, text)):
        return []
    if kind == "pronunciation" and (found := _BRACKETED.fullmatch(text)):
        return [(*found.span(1), kind)]
    if kind not in ("", "definition"):
        return [(0, len(text), kind)]

    spans = _after_headword(text, style, rules)
    is_one_field = len(spans) == 1 and (spans[0][2] == "grammar" or _BRACKETED.fullmatch(text))
    return spans if kind or is_one_field else [(0, len(text), "translation")]


def _from_headword(text: str, style: list[Span], rules: RuleLabeller) -> list[Span]:
    """A headword that is not bold reaches to the first mark or change of type, however many words it has."""
    if not any(name == "bold" for _, _, name in style) and (found := _HEADWORD.match(text)):
        end = min([found.end(), *(start for start, _, _ in style if start)])
        style = [(0, len(text[:end].rstrip()), "bold"), *style]
    spans = rules.label(text, style)
    # The meanings are in the other cells, so words that a comma lists with the headword are other forms.
    if (
        len(spans) > 1
        and spans[1][2] in ("definition", "translation")
        and text[spans[0][1] : spans[1][0]].strip() == ","
    ):
        listed = _LISTED.finditer(text, spans[1][0], spans[1][1])
        spans[1:2] = (
            [(*word.span(), "variant") for word in listed] if "(" not in text[slice(*spans[1][:2])] else spans[1:2]
        )
    # A plain word in brackets tells a headword from its like: `Across (athwart)`.
    return [
        (start, end, "definition" if label == "pronunciation" and _is_gloss(text, style, start, end) else label)
        for start, end, label in spans
    ]


def _is_gloss(text: str, style: list[Span], start: int, end: int) -> bool:
    is_plain = text[start:end].isascii() and not style_end(style, start, "italic")
    return text[start - 1] == "(" and end - start > 1 and is_plain


def _after_headword(text: str, style: list[Span], rules: RuleLabeller) -> list[Span]:
    shift = len(_STAND_IN)
    moved = [(start + shift, end + shift, name) for start, end, name in style if name != "bold"]
    spans = rules.label(_STAND_IN + text, [(0, shift - 1, "bold"), *moved])
    return [(start - shift, end - shift, label) for start, end, label in spans if start >= shift]


def _transcribed(text: str) -> Iterator[Span]:
    """Words in Latin letters give the sound of the others, but for an `or` between two spellings."""
    words = groupby(_WORDS.finditer(text), lambda word: scripts_in(word[0])[:1])
    runs = [(script, own[0].start(), own[-1].end()) for script, run in words if script and (own := list(run))]
    label = "headword"
    for place, (script, start, end) in enumerate(runs):
        is_between = 0 < place < len(runs) - 1 and runs[place + 1][0] != script
        if script != ["Latn"]:
            yield start, end, label
            label = "variant"
        elif not (is_between and text[start:end] in ("or", "ou", "oder")):
            yield start, end, "pronunciation"
