"""Rejoining the words that the line ends of a typed text or of OCR have cut."""

from itertools import islice

from corpus.records import Work
from importers.report import Report
from language.text.hyphens import rejoined
from language.wording import quantity


def with_words_joined(work: Work, name: str, report: Report) -> Work:
    """The rest of a word moves up to its first part. Soft hyphens go."""
    rows = [row for line in work.lines for row in line.text.split("\n")]
    joined, count = rejoined(rows)
    own = (row.replace("\xad", "") for row in joined)
    for line in work.lines:
        line.text = "\n".join(filter(None, islice(own, line.text.count("\n") + 1)))
    if count:
        report.warn(f"{name}: {quantity(count, 'word')} cut by a hyphen at the end of a line, and joined again.")
    return work
