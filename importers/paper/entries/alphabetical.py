"""Where the articles of an encyclopedia start, by the alphabetical order of their titles.

Gronas and others (2012) score each possible title against its neighbours. Here the heaviest run in order is
found exactly, so that no misread title can lead it astray, and titles beside the run are judged against it.
"""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise, zip_longest
from statistics import median
from typing import NamedTuple

import regex
from rapidfuzz.distance import Prefix

from importers.options import ReadingOptions
from importers.paper.entries.start_rules import bold_start
from importers.paper.pages.lines import FINISHED, PrintedLine
from importers.profiles.profile import Profile
from language.text.collation import SortKey, heaviest_ordered_run, sort_key
from language.text.words import LETTERS

# How a line looks: like any paragraph, like the profile's `start`, or in capitals or bold type as well.
PLAIN, SHAPED, MARKED = 1, 3, 4
# So many titles in an order of their own are a supplement, or a volume out of its place.
FEWEST_IN_RUN = 12
# Titles that follow each other share their first letters. A misread one is compared in so many.
COMPARED = 4
LONGEST_END = 100
# A word that opens so many paragraphs, far apart, is one like "However".
COMMON = 8

_OPENING = regex.compile(rf"""["„»]?(?:St\.? )?(\p{{Lu}}[{LETTERS}'’´—-]*)((?: [{LETTERS}'’´-]+){{0,3}})""")
_NO_LETTER = regex.compile(rf"[^{LETTERS}]")


class _Title(NamedTuple):
    line: int
    word: str
    # With the words after it, since some books sort by the first word and some by all the letters.
    whole: str
    look: int
    is_after_end: bool


def starts_by_order(lines: Iterable[PrintedLine], options: ReadingOptions) -> list[bool]:
    profile = options.profile
    listed, count = _possible_titles(lines, profile)
    rewrites = list(profile.sort_as)
    key = sort_key(options.language, profile.alphabet, rewrites)
    run = _run(listed, key)
    for letter, other_letter in profile.entries.same_letters:
        same = (regex.escape(other_letter), letter.replace("\\", ""))
        other = sort_key(options.language, profile.alphabet, [*rewrites, same])
        if len(longer := _run(listed, other)) > len(run):
            rewrites, key, run = [*rewrites, same], other, longer

    chosen = {title.line for title in _with_strays(_without_text(_with_other_runs(run, listed, key)), listed, key)}
    return [number in chosen for number in range(count)]


def _possible_titles(lines: Iterable[PrintedLine], profile: Profile) -> tuple[list[_Title], int]:
    rules = profile.entries
    shape, end, continuation = (
        profile.compile(each or "(?!)") for each in (rules.start, rules.end, rules.continuation)
    )
    titles, marked, before, count = list[_Title](), list[_Title](), ".", 0
    for count, line in enumerate(lines, 1):
        if (found := _OPENING.match(line.text)) and not continuation.match(line.text):
            word, is_shaped = _NO_LETTER.sub("", found[1]), bool(shape.match(line.text[found.start(1) :]))
            is_marked = bool(bold_start(line)) or (len(word) > 1 and word.isupper())
            is_alone = len(line.text) <= len(found[1]) + 1 and not is_marked
            # A line that ends with no stop runs on, unless OCR has lost the stop. What seems to be the same title
            # again is then the catchword from the margin.
            is_after_end = bool(end.search(before[-LONGEST_END:]))
            runs_on = not is_after_end and (before[-1:].islower() or before[-1:] in ",;-")
            is_again = bool(titles) and any(each.word == word.lower() for each in titles[-1:] + marked)
            may_start = (
                is_marked and not is_again
                if runs_on
                else is_marked or is_shaped or is_after_end or FINISHED.search(before)
            )
            if may_start and not is_alone:
                look = MARKED if is_marked else SHAPED if is_shaped or is_after_end else PLAIN
                titles.append(
                    _Title(count - 1, word.lower(), _NO_LETTER.sub("", found[1] + found[2]).lower(), look, is_after_end)
                )
                marked = titles[-1:] if is_marked else marked
        # One word alone is a running head or a catchword.
        before = line.text if " " in line.text or FINISHED.search(line.text) else before
    return titles, count


def _run(titles: Sequence[_Title], key: SortKey) -> list[_Title]:
    """Paragraphs that open alike, in a row or all over the book, are no evidence of order."""
    places: dict[str, list[int]] = {}
    for place, (word, _) in enumerate(groupby(each.word for each in titles)):
        places.setdefault(word, []).append(place)
    common = {word for word, own in places.items() if len(own) >= COMMON and own[-1] - own[0] > len(places) / 4}
    kept = [
        each
        for before, each in pairwise([None, *titles])
        if each
        and (each.look == MARKED or each.word not in common)
        and not (each.look == PLAIN and before and before.word == each.word)
    ]
    run = heaviest_ordered_run([key(each.word) for each in kept], [each.look for each in kept])
    return [kept[place] for place in run]


def _shared(first: _Title, second: _Title) -> int:
    return Prefix.similarity(first.word, second.word)


def _with_other_runs(run: list[_Title], titles: list[_Title], key: SortKey) -> list[_Title]:
    """Look for an order of their own among the titles between those that are sure."""
    sure = [each for each, after in pairwise(run) if each.look > PLAIN and _shared(each, after) > 1] or run
    lines, found = [each.line for each in titles], set(run)
    for start, end in pairwise([-1, *(each.line for each in sure), 1 << 62]):
        between = [
            each for each in titles[bisect_left(lines, start + 1) : bisect_left(lines, end)] if each.look > PLAIN
        ]
        if len(between) >= FEWEST_IN_RUN and len(between) < len(titles):
            own = _run(between, key)
            if sum(first.word != second.word and _shared(first, second) > 1 for first, second in pairwise(own)) >= max(
                FEWEST_IN_RUN, len(own) / 2
            ):
                found |= set(_with_other_runs(own, between, key))
    return sorted(found)


def _without_text(run: list[_Title]) -> list[_Title]:
    """Drop what fits the order by chance, and paragraphs that go on about the title before them."""
    usual = min(median([_shared(*pair) for pair in pairwise(run)] or [0]), 2)
    marks_titles = 3 * sum(each.look == MARKED for each in run) > len(run)
    kept: list[_Title] = []
    for title, after in zip_longest(run, run[1:]):
        near = [each for each in (kept[-1] if kept else None, after) if each and each.look > PLAIN]
        is_alike = max((_shared(title, each) for each in near), default=0) >= usual
        goes_on = bool(kept) and title.word.startswith(kept[-1].word) and len(title.word) - len(kept[-1].word) < 4
        if (
            title.look == MARKED
            or (title.look == SHAPED and (is_alike or usual < 2 or title.is_after_end))
            or (is_alike and usual and not goes_on and not marks_titles)
        ):
            kept.append(title)
    return kept


def _with_strays(run: list[_Title], titles: list[_Title], key: SortKey) -> list[_Title]:
    """Take a title that is out of order if it begins like its neighbours, or would with one letter read otherwise."""
    lines, found = [each.line for each in run], list(run)
    for title in (each for each in titles if each.look > PLAIN and len(each.word) > 2):
        place = bisect_left(lines, title.line)
        near = run[max(place - 1, 0) : place + 1]
        if title in near or not near:
            continue
        fits_whole = key(near[0].word) <= key(title.whole) and key(title.word) <= key(near[-1].whole)
        wanted = min(max(_shared(near[0], near[-1]), 3), COMPARED)
        is_misplaced = any(_shared(title, each) >= wanted for each in near) and not _is_about(title, near[0])
        if (fits_whole and any(_shared(title, each) for each in near)) or is_misplaced or _is_misread(title, near, key):
            found.append(title)
    return found


def _is_about(title: _Title, before: _Title) -> bool:
    return title.look < MARKED and title.word != before.word and title.word.startswith(before.word)


def _is_misread(title: _Title, near: list[_Title], key: SortKey) -> bool:
    """Mend the first letter in which it differs from a neighbour, and see whether it then falls into place."""
    for other in near:
        same = _shared(title, other)
        start, right, rest = title.word[:same], other.word[same : same + 1], title.word[same:]
        for word in (start + right + rest[1:], start + rest[1:], start + right + rest):
            shared = Prefix.similarity(word, other.word)
            is_between = key(near[0].word) <= key(word) <= key(near[-1].word)
            if shared > COMPARED or (title.look == MARKED and shared > same + 1 and (is_between or shared == COMPARED)):
                return True
    return False
