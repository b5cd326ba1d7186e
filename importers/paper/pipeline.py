"""The paper pipeline: lines -> printed entries -> repaired and labelled text -> records."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from importers.context import Context
from importers.paper.entries.alphabetical import starts_by_order
from importers.paper.entries.splitting import body_of, split_entries
from importers.paper.entries.start_rules import starts_by_rules
from importers.paper.headword_order import check_order
from importers.paper.labels.rules import Labeller
from importers.paper.pages.furniture import Furniture
from importers.paper.pages.lines import Line
from importers.paper.pages.reading import BookLines
from importers.paper.parsing import Parser
from language.errors import InputError
from lexicon.anchors import free_anchors
from lexicon.formats import Format
from lexicon.records import Entry, Printed
from lexicon.spool import Spool

Files = Sequence[tuple[Path, Format]]


def read_paper(files: Files, context: Context) -> Spool[Entry]:
    context.header.files = [path.name for path, _ in files]
    is_labelled = files[0][1].gives == "printed"
    book = Spool(Printed, _labelled_entries(files, context) if is_labelled else _printed_entries(files, context))
    if not book:
        raise InputError(
            f"{files[0][0].name}: no entries found. Is this a dictionary? "
            "If so, name a --profile that fits its headwords, or a --model learned from some of its entries."
            + " Or do these pages only continue an earlier entry?"
            * bool(context.pages)
        )
    return parse_book(book, context)


def parse_book(book: Spool[Printed], context: Context) -> Spool[Entry]:
    """Give a record for each printed entry, in their order."""
    parser = Parser(context, book)

    def parsed() -> Iterator[Entry]:
        for printed, anchor in zip(
            context.report.stage("parsing", _with_model(book, context)), free_anchors(), strict=False
        ):
            entry = parser.parse(printed)
            entry.anchor = anchor
            yield entry

    entries = Spool(Entry, parsed())
    return check_order(entries, parser, context) if context.repair and context.profile.repair.order else entries


def _labelled_entries(files: Files, context: Context) -> Iterator[Printed]:
    for number, (path, known) in enumerate(files):
        for printed in context.report.stage("reading", known.load().read(path, context)):
            printed.file = number
            if context.has_page(printed.page):
                yield printed


def _printed_entries(files: Files, context: Context) -> Iterator[Printed]:
    book = BookLines(files, context)
    read = Spool(Line, body_of(book, context.profile))
    book.check(len(read))
    furniture = Furniture(read)
    lines = Spool(Line, furniture)

    starts: Iterator[bool | None]
    if context.profile.entries.alphabetical:
        starts = iter(starts_by_order((line for line in lines if not line.heading), context))
    elif context.profile.entries.by_rules and not context.examples:
        starts = starts_by_rules((line for line in lines if not line.heading), context.profile)
    else:
        from importers.paper.entries.start_statistics import find_starts

        starts = iter(find_starts(lines, context.examples, context.profile))
    return context.report.stage("reading", split_entries(lines, starts, furniture.printed_pages, context))


def _with_model(book: Spool[Printed], context: Context) -> Iterable[Printed]:
    if not context.examples:
        return book
    from importers.paper.labels.learning import FieldLabeller, sample_of

    return FieldLabeller(context.examples, sample_of(book), Labeller(context.profile)).label(book)
