"""The lines of entries in which people have corrected what OCR misread."""

from collections.abc import Iterator

import regex
from rapidfuzz import fuzz, process
from rapidfuzz.distance import Levenshtein

from importers.paper.pages.scans.teaching.examples import KnownLine
from importers.paper.pages.transcripts import lines_in
from importers.runs.correcting.rereading import Rereader
from importers.runs.scans.reading import Place
from lexicon import records
from lexicon.models import Dictionary, Entry
from lexicon.records import Printed
from lexicon.versions.differences import differences

# A word that is changed by more than this share of its letters is reworded, and was not misread.
MOST_MISREAD = 0.4
MOST_ENTRIES = 2000
# In per cent of likeness.
SAME_LINE = 85


def slips_in(dictionary: Dictionary, place: Place | None = None) -> Iterator[tuple[Place, KnownLine]]:
    """Single lines have no stored places, so each is given for every region of its entry. The latest come first."""
    rereader = Rereader(dictionary)
    edited = dictionary.entries.present().filter(edited=True).select_related("current").order_by("-changed")
    for entry in edited[:MOST_ENTRIES]:
        printed = entry.record.printed
        if printed and any(place in (None, (each.file, each.page)) for each in printed.regions):
            for text in _corrected(entry, printed, rereader):
                yield from (((each.file, each.page), KnownLine(text, None, each.box)) for each in printed.regions)


def _corrected(entry: Entry, printed: Printed, rereader: Rereader) -> list[str]:
    """A slip may have been retyped in the printed text, or mended in a field of the editor."""
    revisions = entry.revisions.order_by("-pk")
    by_machine = revisions.filter(edited=False).first() or revisions.last()
    read = by_machine.record.printed if by_machine else None
    lines = lines_of(printed)
    retyped = [line for line in lines if printed.checked and read and line not in read.text]

    for old, new in _mended_words(rereader.as_last_read(entry.record), entry.record):
        word = regex.compile(rf"(?<![\w\p{{M}}]){regex.escape(old)}(?![\w\p{{M}}])")
        if len(word.findall(printed.text)) == 1:
            lines = [new.join(word.split(line)) for line in lines]
    return [new for old, new in zip(lines_of(printed), lines, strict=True) if new != old or old in retyped]


def _mended_words(parsed: records.Entry, record: records.Entry) -> Iterator[tuple[str, str]]:
    for difference in differences(parsed, record):
        old, new = difference.old.split(), difference.new.split()
        for before, after in zip(old, new, strict=True) if len(old) == len(new) else ():
            if 0 < Levenshtein.normalized_distance(before, after) <= MOST_MISREAD:
                yield before, after


def lines_of(printed: Printed) -> list[str]:
    return [printed.text[start:end] for start, end in printed.line_spans()]


def with_slips(read: str, slips: list[str]) -> str:
    """Give a line of a transcript with the words that have been corrected in its entry."""
    plain = "".join(line.text for line in lines_in([read]))
    for slip, _, _ in process.extract(plain, slips, scorer=fuzz.ratio, limit=1, score_cutoff=SAME_LINE):
        for edit in Levenshtein.editops(plain.split(), slip.split()):
            if edit.tag == "replace":
                # A stop or a comma may stand outside the word's tag.
                old, new = plain.split()[edit.src_pos].rstrip(".,;:"), slip.split()[edit.dest_pos].rstrip(".,;:")
                read = read.replace(old, new) if read.count(old) == 1 == plain.count(old) else read
    return read
