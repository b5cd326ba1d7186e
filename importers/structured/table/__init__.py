"""CSV, TSV and XLSX, as people save them. Only a `headword` column is needed, and unknown columns are carried along."""

from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path

from importers.files.tables import Row, Table, plain_name, table_of
from importers.options import ReadingOptions
from importers.profiles.grammar import GrammarTable
from importers.report import Report
from importers.structured.building import Records, suggest, unless_same
from importers.structured.keeping import whole_entry
from importers.structured.table import cldf, glossary
from importers.structured.table.columns import (
    EXAMPLE_TRANSLATION,
    IN_A_LANGUAGE,
    NAMED_FORMS,
    columns_of,
    headword_candidates,
)
from importers.structured.table.rows import RowReader
from language.errors import InputError
from language.grammar.description import describe
from lexicon.formats.media import kind_of
from lexicon.formats.table import COLUMNS, EQUIVALENT, cells_of
from lexicon.records import Entry, Header

ROWS_SHOWN = 6
ROWS_THAT_TELL_FIELDS = 200


class UnclearColumns(InputError):
    """It is not known which column has the headwords. `rows` are the table's first, its headings too."""

    def __init__(self, message: str, rows: list[list[str]]) -> None:
        super().__init__(message)
        self.rows = rows


def read(path: Path, options: ReadingOptions, header: Header, report: Report) -> Records:
    if dataset := cldf.dataset_of(path, options, report):
        path = dataset.entries
    table = _table(path, options, report, dataset.headings if dataset else {})
    header.set_aside += table.titles
    first = list(islice(table.rows, ROWS_THAT_TELL_FIELDS))
    reader = RowReader(GrammarTable(options.profile), describe(header.definition_language))

    def fits(place: int, field: str) -> bool:
        cells = [cells[place] for _, cells in first if cells[place]]
        test = {"pos": reader.class_of, EQUIVALENT: _is_no_sentence}.get(field, kind_of)
        known = sum(bool(test(cell)) for cell in cells)
        return 2 * known > len(cells) or not cells

    columns = _with_languages(columns_of(table.names, fits), header)
    reader.is_ours = set(columns) >= set(COLUMNS)
    reader.language = describe(header.definition_language)
    rows = chain(first, table.rows)
    if dataset:
        return Records(dataset.completed(_entries(rows, columns, reader, report), header), links_by_id=True)

    def view(stored: Entry) -> Entry:
        cells = cells_of(stored, any(column.startswith(EQUIVALENT) for column in columns))
        return reader.entry({column: cells.get(column, "") for column in columns})

    entries = _entries(rows, columns, reader, report)
    if "group" in map(str.lower, columns):
        return Records(glossary.with_groups(entries))
    is_whole = any(
        each in (*glossary.COLUMNS, *NAMED_FORMS) or each.startswith(("definition ", EXAMPLE_TRANSLATION))
        for each in columns
    )
    return Records(entries, view=None if is_whole else view)


def _is_no_sentence(cell: str) -> object:
    return not (" " in cell and not cell[0].islower() and cell.rstrip("\"”’')").endswith((".", "?", "!")))


def _entries(rows: Iterator[Row], columns: list[str], reader: RowReader, report: Report) -> Iterator[Entry]:
    for place, cells in rows:
        if not (row := dict(zip(columns, cells, strict=True)))["headword"]:
            raise InputError(f"{place}: the headword is empty. Fill it in, or delete the row.")
        yield whole_entry(reader.entry(row), [f" {cell} " for cell in cells], report)


def _table(path: Path, options: ReadingOptions, report: Report, stated: dict[str, str]) -> Table:
    """Give the table with the names that `--columns` has, or else those `stated`. A number is a column's place."""
    named = [name.strip() for name in options.columns.split(",")] if options.columns else []
    mapped = {plain_name(name): ours.strip() for name, _, ours in (each.rpartition("=") for each in named) if name}
    given = [] if mapped else named
    mapped = mapped or {plain_name(name): ours for name, ours in stated.items()}
    if given and "headword" not in columns_of(given):
        raise InputError('--columns: one of them must be "headword".')

    def renamed(names: list[str]) -> list[str]:
        by_place = {} if mapped.keys() & set(names) else mapped
        ours = [mapped.get(plain_name(name)) or by_place.get(str(place)) for place, name in enumerate(names, 1)]
        # A column gives up a name that another one is given.
        return [
            new or (f"{name} {place}" if plain_name(name) in ours else name)
            for place, (name, new) in enumerate(zip(names, ours, strict=True), 1)
        ]

    def is_heading(names: list[str]) -> bool:
        return "headword" in columns_of(renamed(names)) and not given

    if not (table := table_of(path, options.encoding, options.languages, report, is_heading, given)):
        rows = _first_rows(path, options)
        first = ", ".join(rows[0] if rows else [])[:200]
        raise UnclearColumns(
            f'{path.name}: no column is named "headword". The first row has: {first}. '
            'Name the columns there, or with --columns, as in --columns "Word=headword,Meaning=definition".',
            rows,
        )
    places = {str(place) for place in range(1, len(table.names) + 1)}
    if missing := mapped.keys() - map(plain_name, table.names) - places:
        raise InputError(f'{path.name}: no column is named "{min(missing)}". There are: {", ".join(table.names)}.')
    names = renamed(table.names)
    if (candidates := headword_candidates(names))[1:] and "headword" not in mapped.values():
        doubt = f"{path.name}: each of the columns {', '.join(candidates)} may have the headwords."
        if report.can_ask:
            raise UnclearColumns(doubt, [table.names, *(cells for _, cells in islice(table.rows, ROWS_SHOWN - 1))])
        taken = names[columns_of(names).index("headword")]
        report.warn(f'{doubt} {taken} is taken. For another, add --columns "NAME=headword".')
    return table._replace(names=names)


def _first_rows(path: Path, options: ReadingOptions) -> list[list[str]]:
    table = table_of(path, options.encoding, options.languages, Report(), lambda names: any(names[1:]))
    table = table or table_of(path, options.encoding, options.languages, Report(), any)
    return [table.names, *(cells for _, cells in islice(table.rows, ROWS_SHOWN - 1))] if table else []


def _with_languages(columns: list[str], header: Header) -> list[str]:
    """If every column of meanings names its language, the first is the dictionary's. That one is then left unsaid."""
    found = [each for each in map(IN_A_LANGUAGE.fullmatch, columns) if each]
    tags = [each[2] for each in found if each[1] != EXAMPLE_TRANSLATION]
    suggest(header, "definition_language", tags[0] if tags and all(tags) else "")
    usual = {
        each[0]: each[1]
        for each in found
        if not unless_same(each[2], header.definition_language) and each[1] not in columns
    }
    return [usual.get(column, column) for column in columns]
