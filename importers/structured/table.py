"""CSV and TSV, as people save them. Only a `headword` column is needed, and unknown columns are carried along."""

import csv
import re
from collections.abc import Iterator
from itertools import chain, islice, zip_longest
from pathlib import Path
from typing import TYPE_CHECKING

from importers.context import Context
from importers.paper.grammar import GrammarTable
from importers.structured import glossary
from language.decoding import LONGEST_LINE, lines_of
from language.description import UPOS, describe
from language.errors import InputError
from language.words import normal
from lexicon.records import (
    Attestation,
    Citation,
    Entry,
    Feature,
    Form,
    PartOfSpeech,
    RelatedForm,
    Sense,
    Text,
    WordForm,
)
from lexicon.table_columns import COLUMNS, cells_of, unguarded

if TYPE_CHECKING:
    from _csv import Reader

MOST_TITLE_LINES = 20

_READ = (*COLUMNS, *glossary.COLUMNS)
_OTHER_NAMES = {
    "lemma": "headword",
    "part of speech": "pos",
    "variant": "variants",
    "definitions": "definition",
    "examples": "example",
    "notes": "note",
    **glossary.OTHER_NAMES,
}
_NUMBERED = re.compile(r"([0-9]{1,4}[a-z]?|[a-z]|[IVX]{1,4})\. (.*)", re.DOTALL)
_WITH_SOURCE = re.compile(r"(.*) \[([^\[\]]+)\]", re.DOTALL)
_WITH_HOMONYM = re.compile(r"(.*) \((\w{1,4})\)")


def read(path: Path, context: Context) -> Iterator[Entry]:
    lines = map(normal, lines_of(path, context.encoding, context.languages))
    first_lines = list(islice(lines, MOST_TITLE_LINES + 1))
    skipped, separator, names = _given(first_lines, context.columns) if context.columns else _heading(first_lines, path)
    context.header.set_aside += [
        line.strip(',;\t\n "') for line in first_lines[: max(skipped - 1, 0)] if re.search(r"\w", line)
    ]
    columns = _columns(names)
    grammar = GrammarTable(context.profile)

    def view(stored: Entry) -> Entry:
        cells = cells_of(stored)
        return _entry({column: cells.get(column, "") for column in columns}, path.name, grammar, context)

    has_groups = "group" in map(str.lower, columns)
    context.view = None if has_groups or set(columns) & set(glossary.COLUMNS) else view
    csv.field_size_limit(LONGEST_LINE)
    rows = csv.reader(chain(first_lines[skipped:], lines), delimiter=separator, strict=True, skipinitialspace=True)
    entries = (_entry(row, place, grammar, context) for row, place in _rows(rows, columns, path, skipped))
    return glossary.with_groups(entries) if has_groups else entries


def _rows(rows: "Reader", columns: list[str], path: Path, skipped: int) -> Iterator[tuple[dict[str, str], str]]:
    separator = rows.dialect.delimiter
    place = f"{path.name}, line {skipped + 1}"
    try:
        for row in rows:
            cells = [unguarded(cell.replace("\xa0", " ").strip()) for cell in row]
            if any(cells[len(columns) :]):
                raise InputError(
                    f"{place}: there are more cells than columns. Put a cell that holds {separator!r} in quotes."
                )
            if any(cells):
                yield dict(zip_longest(columns, cells[: len(columns)], fillvalue="")), place
            place = f"{path.name}, line {skipped + rows.line_num + 1}"
    except csv.Error as error:
        raise InputError(
            f"{place}: the quotation marks of a cell do not pair up ({error}). Is the file cut short?"
        ) from None


def _given(lines: list[str], names: list[str]) -> tuple[int, str, list[str]]:
    """The separator is the one that most often gives a cell for each column."""
    if "headword" not in _columns(names):
        raise InputError('--columns: one of them must be "headword".')
    fits = {
        mark: [len(next(csv.reader([line], delimiter=mark), [])) == len(names) for line in lines] for mark in "\t;,|"
    }
    separator = max(fits, key=lambda mark: sum(fits[mark]))
    return 0, separator, names


def _heading(lines: list[str], path: Path) -> tuple[int, str, list[str]]:
    """Find the row that names the columns. Give its line number, the separator and the names."""
    candidates = [
        (len(names), -number, separator, names)
        for number, line in enumerate(lines, 1)
        for separator in "\t;,|"
        if "headword" in _columns(names := next(csv.reader([line], delimiter=separator, skipinitialspace=True), []))
    ]
    if not candidates:
        raise InputError(
            f'{path.name}: no column is named "headword". Name the columns in the first row, or with --columns.'
        )
    first = max(number for _, number, _, _ in candidates)
    _, _, separator, names = max((found for found in candidates if found[1] == first), key=lambda found: found[0])
    return -first, separator, names


def _columns(names: list[str]) -> list[str]:
    """Give our name to each column that we know, and a name of its own to each other."""
    plain = [re.sub(r"[\s_()-]+", " ", name).strip().lower() for name in names]
    columns: list[str] = []
    for number, (name, known) in enumerate(zip(names, plain, strict=True), 1):
        if known in _OTHER_NAMES and _OTHER_NAMES[known] not in (*plain, *columns):
            known = _OTHER_NAMES[known]
        column = known if known in _READ else unguarded(name.strip()) or f"column {number}"
        columns.append(f"{column} {number}" if column in columns else column)
    return columns


def _entry(row: dict[str, str], place: str, grammar: GrammarTable, context: Context) -> Entry:
    if not row["headword"]:
        raise InputError(f"{place}: the headword is empty. Fill it in, or delete the row.")

    def items(column: str, separator: str = r"\|") -> list[str]:
        return [item.strip() for item in re.split(separator, row.get(column, "")) if item.strip()]

    entry = Entry(id=row.get("id", ""), homonym=row.get("homonym", ""))
    entry.lemma = [Form(text) for text in (row["headword"], *items("variants"))]
    entry.parts_of_speech = _parts_of_speech(items("pos"), items("upos", r"[|,\s]"), grammar, context)
    entry.pronunciations = [Text(text) for text in items("pronunciation")]
    entry.word_forms = [WordForm([Form(text)]) for text in items("forms")]
    entry.senses = _senses(items("definition", "\n"), items("example", "\n"))
    entry.etymologies = [Text(text) for text in items("etymology", "\n")]
    entry.notes = [Text(text) for text in items("note", "\n")]
    for text in items("see"):
        headword, homonym = found.groups() if (found := _WITH_HOMONYM.fullmatch(text)) else (text, "")
        entry.related.append(RelatedForm([Form(headword)], "see", homonym=homonym))
    entry.features = [Feature(name, value) for name, value in row.items() if value and name not in _READ]
    glossary.add_glossary(entry, row)
    entry.kind = "reference" if row.get("see") and not entry.senses else ""
    return entry


def _parts_of_speech(
    tags: list[str], classes: list[str], grammar: GrammarTable, context: Context
) -> list[PartOfSpeech]:
    """The `upos` column gives one class for each tag, or one for all. Without it, the profile or the language does."""
    classes = [upos.upper() for upos in classes]
    if not tags:
        return [PartOfSpeech(upos, upos if upos in UPOS else "") for upos in classes]

    parts = []
    language = describe(context.header.definition_language)
    for tag, given in zip_longest(tags, classes * len(tags) if len(classes) == 1 else classes, fillvalue=""):
        by_profile = [part.upos for part in grammar.meaning(tag).parts_of_speech()]
        upos = given if given in UPOS else language.upos_of(tag.lower().rstrip(".")) or next(iter(by_profile), "")
        parts.append(PartOfSpeech(tag or given, upos))
    return parts


def _senses(definitions: list[str], examples: list[str]) -> list[Sense]:
    """Each line of a cell is a sense or a citation. A citation goes to the sense whose number it has, else the last."""
    senses = []
    for place, line in enumerate(definitions, 1):
        numbered = _NUMBERED.fullmatch(line) if len(definitions) > 1 else None
        number, text = numbered.groups() if numbered else ("", line)
        senses.append(Sense(str(place), number, definitions=[Text(text)]))

    if examples and not senses:
        senses.append(Sense("1"))
    for line in examples:
        numbered = _NUMBERED.fullmatch(line)
        own = next((sense for sense in senses if numbered and sense.number == numbered[1]), None)
        text = numbered[2] if numbered and own else line
        cited = _WITH_SOURCE.fullmatch(text)
        citation = Citation(cited[1], sources=[Attestation(cited[2])]) if cited else Citation(text)
        (own or senses[-1]).citations.append(citation)
    return senses
