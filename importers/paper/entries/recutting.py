"""Where the entries of a stored book should start, now that people have split and joined some of them."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np
from msgspec.structs import replace

from importers.paper.entries.corrections import find_corrections
from importers.paper.entries.lead_words import lead_end
from importers.paper.entries.mending import LEAST_SURE, mended
from importers.paper.entries.start_rules import rulings
from importers.paper.entries.start_statistics import weigh_lines
from importers.paper.pages.lines import PrintedLine
from importers.profiles.profile import Profile
from lexicon.records import Printed
from lexicon.spool import Spool


def recut(
    entries: Collection[Printed] | Spool[Printed], examples: Sequence[Printed], profile: Profile
) -> list[tuple[int, int]]:
    """Give all the starts in order, each as an entry's number from 0 and an offset in its text.

    The offset is 0, or that of the first letter after a break. An entry with no start at 0 continues the one before.
    Boundaries move only for splits and joins, and for the profile's rules and lead words. Checked entries stay whole.
    """
    places = [(number, start) for number, entry in enumerate(entries) for start, _ in entry.line_spans()]
    if not places:
        return []
    has_paragraphs = profile.entries.paragraphs or any(entry.paragraphs for entry in entries)
    lines = Spool(PrintedLine, (line for entry in entries for line in _lines_of(entry, has_paragraphs)))
    own = (each if each.checked else replace(each, label=[]) for each in entries if each.checked or each.bounds)
    corrections = find_corrections(lines, [*examples, *own])
    by_text, lead_words = weigh_lines(lines, examples, profile)

    is_start = np.array([start == 0 for _, start in places])
    # A bound is learned from as it was before the person moved it.
    is_start[list(corrections.bounds)] = [not starts for starts in corrections.bounds.values()]
    # The present boundaries may have come from indents, which are not stored. The text only says how firm each is.
    signs = np.where(is_start, 1, -1)
    odds = mended(signs * np.maximum(LEAST_SURE, signs * by_text.odds), lines, corrections, lead_words)

    given = tuple(profile.conventions_in_force.lead_words or ())
    is_led = np.array([lead_end(line.text, line.style, 0, given) > 0 for line in lines])
    is_start = (odds > 0) | (is_led & (by_text.odds > LEAST_SURE))
    said = rulings(lines, profile, given) | corrections.known | {0: True}
    return [place for number, place in enumerate(places) if said.get(number, is_start[number])]


def _lines_of(entry: Printed, starts_open: bool) -> Iterator[PrintedLine]:
    paragraphs = set(entry.paragraphs)
    for start, end in entry.line_spans():
        style = [
            (max(first, start) - start, min(last, end) - start, name)
            for first, last, name in entry.style
            if first < end and last > start
        ]
        yield PrintedLine(entry.text[start:end], style, entry.page, start - 1 in paragraphs if start else starts_open)
