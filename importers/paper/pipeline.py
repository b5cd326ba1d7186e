"""The stages in their order: files -> lines -> printed entries -> repaired and labelled text -> records."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from importers.files.recognising import SourceFile
from importers.options import ReadingOptions
from importers.paper.conventions.learning import learn_conventions
from importers.paper.entries.splitting import PrintedBook, split_entries
from importers.paper.headword_order import check_order
from importers.paper.labels import label_files
from importers.paper.labels.layout import laid_out_as_in
from importers.paper.labels.rules import RuleLabeller
from importers.paper.pages.reading import ReadScans, read_lines
from importers.paper.parsing import Parser
from importers.profiles.conventions import Conventions
from importers.profiles.profile import Profile
from importers.report import Report
from language.errors import InputError
from lexicon.anchors import free_anchors
from lexicon.records import Entry, Printed
from lexicon.spool import Spool

# Entries enough to show a book's conventions.
LABELLED_BY_RULES = 2_000


def read_printed(
    files: Sequence[SourceFile], options: ReadingOptions, report: Report, read_scans: ReadScans | None = None
) -> PrintedBook:
    """Files of labelled text have their entries already."""
    if files[0].format.gives == "printed":
        book = PrintedBook(Spool(Printed, _labelled_entries(files, options, report)), [], [])
    else:
        book = split_entries(read_lines(files, options, report, read_scans), options, report)

    if not book.entries:
        other_cause = " Or do these pages only continue an earlier entry?" if options.pages else ""
        raise InputError(
            f"{files[0].path.name}: no entries found. Is this a dictionary? If so, name a --profile that fits its "
            f"headwords, or a --model learned from some of its entries.{other_cause}"
        )
    return book


class ParsedBook(NamedTuple):
    """There is a record for each printed entry, in their order. The `profile` has what was learned of the book."""

    entries: Spool[Entry]
    profile: Profile


def parse_book(book: Spool[Printed], options: ReadingOptions, report: Report) -> ParsedBook:
    labelled = (
        Spool(Printed, report.stage("labelling", _labelled_by_model(book, options))) if options.examples else book
    )
    learned = learn_conventions(_labelled_part(labelled, options), options.examples, options.profile)
    options = replace(options, profile=replace(options.profile, learned=learned))

    parser = Parser(options, book)
    entries = Spool(Entry, _with_anchors(map(parser.parse, report.stage("parsing", labelled))))
    if options.repair and options.profile.repair.order:
        entries = check_order(entries, labelled, parser, options, report)
    return ParsedBook(entries, options.profile)


def with_lead_words(options: ReadingOptions, words: list[str]) -> ReadingOptions:
    """They are found with the entries' starts, and labelling needs them. All else is learned anew."""
    learned = Conventions(lead_words=words or None)
    return replace(options, profile=replace(options.profile, learned=learned))


def _labelled_entries(files: Sequence[SourceFile], options: ReadingOptions, report: Report) -> Iterator[Printed]:
    for number, file in enumerate(files):
        for printed in report.stage("reading", label_files.read(file.path, options)):
            printed.file = number
            if options.has_page(printed.page):
                yield printed


def _labelled_by_model(book: Spool[Printed], options: ReadingOptions) -> Iterable[Printed]:
    from importers.paper.labels.learning import LearnedLabeller, sample_of

    examples = laid_out_as_in(book, options.examples)
    labelled = LearnedLabeller(examples, sample_of(book), RuleLabeller(options.profile)).label(book)
    # A table's cells say more of a row's fields than a model can. Only a person's own labels go before them.
    taught = {example.text for example in examples}
    return (row if row.cells and row.text not in taught else entry for row, entry in zip(book, labelled, strict=True))


def _labelled_part(book: Spool[Printed], options: ReadingOptions) -> Iterator[Printed]:
    """The parser labels an entry that has no labels by the profile's rules. Here a sample of those is enough."""
    rules, step = RuleLabeller(options.profile), len(book) // LABELLED_BY_RULES + 1
    for place, entry in enumerate(book):
        if entry.label:
            yield entry
        elif place % step == 0:
            yield replace(entry, label=rules.label(entry.text, entry.style), confidence=0.0)


def _with_anchors(entries: Iterable[Entry]) -> Iterator[Entry]:
    for entry, anchor in zip(entries, free_anchors(), strict=False):
        entry.anchor = anchor
        yield entry
