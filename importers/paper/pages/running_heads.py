"""Running heads in a text that does not say where its pages end. They recur, and their numbers count up."""

from collections.abc import Iterable
from itertools import pairwise
from statistics import median

import regex

from importers.paper.pages.lines import FINISHED, PrintedLine, style_end

LONGEST_HEAD = 70
FEWEST_HEADS = 3
# In lines.
SHORTEST_PAGE = 6
# Left and right pages have heads of their own, and one may have been lost.
LONGEST_STEP = 4

_NUMBERED = regex.compile(r"\W{0,2}(\d{1,4})[\])]? (\D+)|(\D+) [\[(]?(\d{1,4})\W{0,2}")
_GUIDED = regex.compile(r"[^\s\d,:]+ (?:[-–—(\[] ?)?(\d{1,4})(?: ?[-–—)\]])? [^\s\d,:]+")
_GUIDE_WORDS = regex.compile(r"\p{Lu}[\p{Lu}\p{M}-]+(?: | ?[-–—] ?)\p{Lu}[\p{Lu}\p{M}-]+")
_PAGE_NUMBER = regex.compile(r"\W{0,2}\d{1,4}\W{0,2}")


def recurring_heads(lines: Iterable[PrintedLine]) -> set[int]:
    """Give the numbers of the lines that are such heads."""
    numbered: dict[str, list[tuple[int, int]]] = {}
    titles: dict[str, list[int]] = {}
    page_numbers = set()
    for place, line in enumerate(lines):
        text = line.text
        if line.geometry or len(text) > LONGEST_HEAD or 0 < style_end(line.style, 0, "bold") < len(text):
            continue
        if _PAGE_NUMBER.fullmatch(text):
            page_numbers.add(place)
        elif found := _GUIDED.fullmatch(text):
            numbered.setdefault("guide words", []).append((place, int(found[1])))
        elif found := _NUMBERED.fullmatch(text):
            wording = found[2] or found[3]
            kind = "one word" if wording.isupper() and " " not in wording else wording
            numbered.setdefault(kind, []).append((place, int(found[1] or found[4])))
        elif text.isupper() or (text[0].isupper() and not FINISHED.search(text[-1])):
            titles.setdefault("guide words" if _GUIDE_WORDS.fullmatch(text) else text, []).append(place)

    heads = {place for own in numbered.values() for place in _counting_up(own)}
    for own in titles.values():
        beside_number = [place for place in own if {place - 1, place + 1} & page_numbers]
        if len(own) >= FEWEST_HEADS and (2 * len(beside_number) > len(own) or _is_regular(own)):
            heads.update(own)
    return heads


def _counting_up(numbered: list[tuple[int, int]]) -> set[int]:
    places = {
        place
        for (first, low), (second, high) in pairwise(numbered)
        if 0 < high - low <= LONGEST_STEP and second - first >= SHORTEST_PAGE
        for place in (first, second)
    }
    return places if len(places) >= max(FEWEST_HEADS, 0.7 * len(numbered)) else set()


def _is_regular(places: list[int]) -> bool:
    steps = [second - first for first, second in pairwise(places)]
    usual = median(steps)
    alike = sum(abs(step - usual) <= usual / 8 for step in steps)
    return usual >= SHORTEST_PAGE and alike >= max(FEWEST_HEADS, 0.7 * len(steps))
