"""The summary after a run: counts, the first entries to review, and Table 1 of the Old Polish paper."""

from collections import Counter
from collections.abc import Container
from itertools import zip_longest

from importers.abbreviations.questions import Survey
from importers.abbreviations.telling import assumed_in_words, unknown_in_words
from importers.linking.index import spelling_key
from importers.linking.references import dangling
from importers.options import ReadingOptions
from importers.paper.conventions.sentences import in_sentences
from importers.paper.labels.doubt import estimate_in_words
from importers.profiles.profile import Profile
from lexicon.privacy import MARK, marked_parts
from lexicon.records import ADDED_KINDS, Book, Entry, Header

FLAGS_SHOWN = 10
TAGS_SHOWN = 10
PRIVATE_SHOWN = 50


def summarise(book: Book, profile: Profile, stored: Container[str] = ()) -> str:
    """A reference to one of the `stored` spellings has been resolved in another volume."""
    counts: Counter[str] = Counter()
    tags: Counter[str] = Counter()
    by_number: Counter[int] = Counter()
    messages: list[str] = []
    private: list[str] = []
    for entry in book.entries:
        counts["added" if entry.kind in ADDED_KINDS else "read"] += 1
        resolved = [dangling(link) for link in entry.related if stored and spelling_key(link.text) in stored]
        flags = [flag for flag in entry.flags if flag not in resolved]
        counts["flagged"] += bool(flags)
        for state in {repair.state for repair in entry.repairs} if entry.repairs else ():
            counts[state] += 1
        for part in entry.parts_of_speech:
            tags[part.tag] += 1
        by_number[-1 if entry.kind == "reference" else len(entry.parts_of_speech)] += 1
        if parts := marked_parts(entry):
            private.append(f'  "{entry.headword}": {", ".join(parts)}')
        if flags and len(messages) < FLAGS_SHOWN:
            messages.append(f"{place_of(entry, book.header)}: {flags[0].message}")

    if counts["flagged"] > len(messages):
        messages.append(f"... and {counts['flagged'] - len(messages):,} more. All are kept, and flagged for review.")
    figures = [
        f"Entries read: {counts['read']:,}",
        f"  flagged for review: {counts['flagged']:,}",
        f"  repaired: {counts['made']:,}",
        f"  with a repair proposed: {counts['proposed']:,}",
    ]
    if estimate := estimate_in_words(book.entries):
        figures.append(f"  {estimate}")
    if counts["added"]:
        figures.append(f"Entries added for components, multiword variants and reflexive verbs: {counts['added']:,}")
    if book.header.set_aside:
        figures.append(f"Set aside as headings, or as text before or after the entries: {len(book.header.set_aside):,}")
    survey = Survey(book.entries, ReadingOptions(profile=profile).with_header(book.header))
    blocks = [messages, figures, _private(private), _table(by_number, tags)]
    blocks += [in_sentences(profile.conventions_in_force), assumed_in_words(survey), unknown_in_words(survey)]
    return "\n\n".join("\n".join(block) for block in blocks if block)


def _private(entries: list[str]) -> list[str]:
    if not entries:
        return []
    lines = [f"Marked {MARK}, and so private on the site and in the API: {len(entries):,}", *entries[:PRIVATE_SHOWN]]
    if len(entries) > PRIVATE_SHOWN:
        lines.append(f"  ... and {len(entries) - PRIVATE_SHOWN:,} more.")
    return lines


def place_of(entry: Entry, header: Header) -> str:
    if entry.printed and 0 <= entry.printed.file < len(header.files):
        page = entry.printed.regions[0].page if entry.printed.regions else entry.printed.page
        return f'{header.files[entry.printed.file]}, page {page}, "{entry.headword}"'
    return f'"{entry.headword}"'


def _table(by_number: Counter[int], tags: Counter[str]) -> list[str]:
    """As in the paper, the row `-` counts the entries that only refer to others."""
    left = [
        ("-" if number < 0 else str(number), f"{by_number[number]:,}") for number in range(-1, max([1, *by_number]) + 1)
    ]
    right = [(tag, f"{count:,}") for tag, count in tags.most_common(TAGS_SHOWN)]
    rows = [
        (("number of POS tags", "entries"), ("POS label", "entries")),
        *zip_longest(left, right, fillvalue=("", "")),
    ]
    lines = [
        f"  {number:>18} {entries:>9}    {tag:<12} {count:>9}".rstrip() for (number, entries), (tag, count) in rows
    ]
    return ["Parts of speech", *lines]
