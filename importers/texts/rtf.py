"""RTF. Its paragraphs are read as the rows of a plain text."""

from pathlib import Path

from corpus.records import Work
from importers.options import ReadingOptions, TextOptions
from importers.paper.pages.documents import rtf
from importers.paper.pages.lines import with_raised
from importers.texts.plain import work_of
from language.text.words import normal


def read(path: Path, options: TextOptions) -> Work:
    rows = rtf.read(path, ReadingOptions(), with_footnotes=False)
    return work_of(normal(with_raised(row.text, row.style)) for row in rows)
