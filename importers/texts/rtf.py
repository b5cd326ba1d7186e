"""RTF. Its paragraphs are read as the rows of a plain text."""

from pathlib import Path

from corpus.records import Work
from importers.context import Context
from importers.paper.pages.documents import rtf
from importers.profiles.loading import load_profile
from importers.texts.options import TextOptions
from importers.texts.plain import work_of
from language.text.words import normal
from lexicon.records import Header


def read(path: Path, options: TextOptions) -> Work:
    rows = rtf.read(path, Context(load_profile(), Header(), options.report), with_footnotes=False)
    return work_of(normal(row.text.replace("\xad", "")) for row in rows)
