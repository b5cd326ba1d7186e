"""The paper pipeline: lines -> printed entries -> repaired and labelled text -> records."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from importers.context import Context
from importers.formats import Format
from importers.paper.parsing import Parser
from importers.paper.repair.order import check_order
from importers.paper.splitting import split_entries
from language.errors import InputError
from lexicon.anchors import free_anchors
from lexicon.records import Entry, Printed
from lexicon.spool import Spool


def read_paper(files: Sequence[tuple[Path, Format]], context: Context) -> Spool[Entry]:
    book = Spool(Printed, context.report.stage("reading", _printed_entries(files, context)))
    parser = Parser(context, book)

    def parsed() -> Iterator[Entry]:
        for printed, anchor in zip(context.report.stage("parsing", book), free_anchors(), strict=False):
            entry = parser.parse(printed)
            entry.anchor = anchor
            yield entry

    entries = Spool(Entry, parsed())
    return check_order(entries, parser, context) if context.repair and context.profile.repair.order else entries


def _printed_entries(files: Sequence[tuple[Path, Format]], context: Context) -> Iterator[Printed]:
    for number, (path, known) in enumerate(files):
        context.header.files.append(path.name)
        content = known.load().read(path, context)
        found = False
        for printed in split_entries(content, context) if known.gives == "lines" else content:
            printed.file = number
            found = True
            yield printed
        if not found:
            raise InputError(
                f"{path.name}: no entries found. Is this a dictionary? "
                "If so, name a --profile that fits its headwords and its marks for bold."
            )
