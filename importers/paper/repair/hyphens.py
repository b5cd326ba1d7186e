"""Words that a line's end has cut in two."""

from collections.abc import Iterator

import regex

from importers.paper.repair.vocabulary import KnownWords
from language.text.words import HYPHENS, LETTERS, UNSPACED
from lexicon.records import Printed, Repair

_CUT = regex.compile(rf"(?<=([{LETTERS}]+))([{HYPHENS}]) (?=([{LETTERS}]+))")
_UNSPACED = regex.compile(r"(?:{0}) (?:{0})".format(rf"{UNSPACED.pattern}|[\p{{Line_Break=SA}}。、，；：]"))


def hyphen_repairs(printed: Printed, vocabulary: KnownWords) -> Iterator[Repair]:
    """Nothing is joined over the start of a paragraph, such as the next cell of a table."""
    for place in printed.breaks:
        if place not in printed.paragraphs and _UNSPACED.fullmatch(printed.text, max(place - 1, 0), place + 2):
            yield Repair("line-end", place, place + 1, " ", "", reason="this script has no spaces between words")
    if not any(f"{hyphen} " in printed.text for hyphen in HYPHENS):
        return
    for cut in _CUT.finditer(printed.text):
        if cut.end() - 1 in printed.paragraphs:
            continue
        first, hyphen, second = cut.groups()
        joined, hyphenated = first + second, f"{first}-{second}"
        at_line_end = cut.end() - 1 in printed.breaks or hyphen == "¬"
        repair = Repair("hyphen", cut.start(), cut.end(), cut[0], "", reason=f'"{joined}" was cut at the end of a line')

        is_compound = vocabulary.count(hyphenated) > vocabulary.count(joined)
        if not is_compound and vocabulary.knows(joined):
            yield repair
        elif at_line_end:
            if is_compound or (second[0].isupper() and first[-1].islower()) or vocabulary.is_modern(hyphenated):
                repair.new, repair.reason = "-", f'"{hyphenated}" has a hyphen of its own'
            yield repair
        elif not vocabulary.is_modern(second) and not vocabulary.count(second) > 1:
            # Within a line, `pre- and post-war` is sound. So this is damage only if the second part is no word.
            repair.state = "proposed"
            yield repair
