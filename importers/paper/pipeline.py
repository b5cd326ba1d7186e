"""The stages in their order: files -> lines -> printed entries -> repaired and labelled text -> records."""

from collections.abc import Iterable, Iterator, Sequence

from importers.files.recognising import SourceFile
from importers.options import ReadingOptions
from importers.paper.entries.splitting import PrintedBook, split_entries
from importers.paper.headword_order import check_order
from importers.paper.labels import label_files
from importers.paper.labels.rules import RuleLabeller
from importers.paper.pages.reading import ReadScans, read_lines
from importers.paper.parsing import Parser
from importers.report import Report
from language.errors import InputError
from lexicon.anchors import free_anchors
from lexicon.records import Entry, Printed
from lexicon.spool import Spool


def read_printed(
    files: Sequence[SourceFile], options: ReadingOptions, report: Report, read_scans: ReadScans | None = None
) -> PrintedBook:
    """Files of labelled text have their entries already."""
    if files[0].format.gives == "printed":
        book = PrintedBook(Spool(Printed, _labelled_entries(files, options, report)), [])
    else:
        book = split_entries(read_lines(files, options, report, read_scans), options, report)

    if not book.entries:
        other_cause = " Or do these pages only continue an earlier entry?" if options.pages else ""
        raise InputError(
            f"{files[0].path.name}: no entries found. Is this a dictionary? If so, name a --profile that fits its "
            f"headwords, or a --model learned from some of its entries.{other_cause}"
        )
    return book


def parse_book(book: Spool[Printed], options: ReadingOptions, report: Report) -> Spool[Entry]:
    """Give a record for each printed entry, in their order."""
    parser = Parser(options, book)
    labelled = report.stage("parsing", _labelled_by_model(book, options))
    entries = Spool(Entry, _with_anchors(map(parser.parse, labelled)))
    if options.repair and options.profile.repair.order:
        return check_order(entries, parser, options, report)
    return entries


def _labelled_entries(files: Sequence[SourceFile], options: ReadingOptions, report: Report) -> Iterator[Printed]:
    for number, file in enumerate(files):
        for printed in report.stage("reading", label_files.read(file.path, options)):
            printed.file = number
            if options.has_page(printed.page):
                yield printed


def _labelled_by_model(book: Spool[Printed], options: ReadingOptions) -> Iterable[Printed]:
    """With no examples to learn from, the parser labels each entry by the profile's rules."""
    if not options.examples:
        return book

    from importers.paper.labels.learning import LearnedLabeller, sample_of

    return LearnedLabeller(options.examples, sample_of(book), RuleLabeller(options.profile)).label(book)


def _with_anchors(entries: Iterable[Entry]) -> Iterator[Entry]:
    for entry, anchor in zip(entries, free_anchors(), strict=False):
        entry.anchor = anchor
        yield entry
