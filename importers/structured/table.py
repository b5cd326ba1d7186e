"""CSV, TSV and XLSX, as people save them. Only a `headword` column is needed, and unknown columns are carried along."""

import re
from itertools import zip_longest
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from importers.files.tables import plain_name, table_of
from importers.options import ReadingOptions
from importers.profiles.grammar import GrammarTable
from importers.report import Report
from importers.structured import glossary
from importers.structured.building import Records
from language.errors import InputError
from language.grammar.description import UPOS, Language, describe
from language.grammar.word_classes import class_named
from lexicon.formats.table import COLUMNS, cells_of
from lexicon.records import (
    Attestation,
    Citation,
    Entry,
    Feature,
    Form,
    Header,
    PartOfSpeech,
    RelatedForm,
    Sense,
    Text,
    WordForm,
)

_READ = frozenset([*COLUMNS, *glossary.COLUMNS])
# A long name is known even with a letter wrong.
_LONG = ("pronunciation", "definition", "etymology", "synonyms", "headword")
_OTHER_NAMES = {
    "lemma": "headword",
    "part of speech": "pos",
    "variant": "variants",
    "definitions": "definition",
    "examples": "example",
    "notes": "note",
    **dict.fromkeys(["lexeme", "head word", "lexical unit", "lx", "haslo", "stichwort", "vedette", "lema"], "headword"),
    **dict.fromkeys(["word class", "category", "grammatical info", "ps"], "pos"),
    **dict.fromkeys(["meaning", "gloss", "glosses", "translation", "sense", "def", "description"], "definition"),
    **dict.fromkeys(["ipa", "phonetic", "phonetics", "transcription"], "pronunciation"),
    **dict.fromkeys(["variant form", "variant forms"], "variants"),
    **dict.fromkeys(["comment", "comments"], "note"),
    "entry id": "id",
    **glossary.OTHER_NAMES,
}
# One of these is the headword where no column has a better name.
_LAST_RESORTS = ("word", "entry", "term", "form", "orth", "wort", "mot", "palabra", "slowo")
_NUMBERED = re.compile(r"([0-9]{1,4}[a-z]?|[a-z]|[IVX]{1,4})\. (.*)", re.DOTALL)
_WITH_SOURCE = re.compile(r"(.*) \[([^\[\]]+)\]", re.DOTALL)
_WITH_HOMONYM = re.compile(r"(.*) \((\w{1,4})\)")


def read(path: Path, options: ReadingOptions, header: Header, report: Report) -> Records:
    named = [name.strip() for name in options.columns.split(",")] if options.columns else []
    mapped = {plain_name(name): ours for name, _, ours in (each.rpartition("=") for each in named) if name}
    given = [] if mapped else named
    if given and "headword" not in _columns(given, {}):
        raise InputError('--columns: one of them must be "headword".')

    def is_heading(names: list[str]) -> bool:
        return "headword" in _columns(names, mapped) and not given

    if not (table := table_of(path, options.encoding, options.languages, report, is_heading, given)):
        raise InputError(
            f'{path.name}: no column is named "headword". Name the columns in the first row, or with --columns, '
            'as in --columns "Word=headword,Meaning=definition".'
        )
    if missing := mapped.keys() - map(plain_name, table.names):
        raise InputError(f'{path.name}: no column is named "{min(missing)}". There are: {", ".join(table.names)}.')
    header.set_aside += table.titles
    columns = _columns(table.names, mapped)
    grammar, language = GrammarTable(options.profile), describe(header.definition_language)

    def view(stored: Entry) -> Entry:
        cells = cells_of(stored)
        return _entry({column: cells.get(column, "") for column in columns}, path.name, grammar, language)

    has_groups = "group" in map(str.lower, columns)
    entries = (_entry(dict(zip(columns, cells, strict=True)), place, grammar, language) for place, cells in table.rows)
    if has_groups:
        return Records(glossary.with_groups(entries))
    return Records(entries, view=None if set(columns) & set(glossary.COLUMNS) else view)


def _columns(names: list[str], mapped: dict[str, str]) -> list[str]:
    """Give our name to each column that we know, and a name of its own to each other."""
    names = [mapped.get(plain_name(name), name) for name in names]
    plain = [
        next((long for long in _LONG if long not in names and Levenshtein.distance(long, name) == 1), name)
        for name in map(plain_name, names)
    ]
    if all(_OTHER_NAMES.get(name, name) != "headword" for name in plain):
        last_resort = next((name for name in _LAST_RESORTS if name in plain), None)
        plain = ["headword" if name == last_resort else name for name in plain]
    columns: list[str] = []
    for number, (name, known) in enumerate(zip(names, plain, strict=True), 1):
        if known in _OTHER_NAMES and _OTHER_NAMES[known] not in (*plain, *columns):
            known = _OTHER_NAMES[known]
        column = known if known in _READ else name.strip() or f"column {number}"
        columns.append(f"{column} {number}" if column in columns else column)
    return columns


def _entry(row: dict[str, str], place: str, grammar: GrammarTable, language: Language) -> Entry:
    if not row["headword"]:
        raise InputError(f"{place}: the headword is empty. Fill it in, or delete the row.")

    def items(column: str, separator: str = r"\|") -> list[str]:
        return [item.strip() for item in re.split(separator, row.get(column, "")) if item.strip()]

    entry = Entry(id=row.get("id", ""), homonym=row.get("homonym", ""))
    entry.lemma = [Form(text) for text in (row["headword"], *items("variants"))]
    entry.parts_of_speech = _parts_of_speech(items("pos"), items("upos", r"[|,\s]"), grammar, language)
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
    tags: list[str], classes: list[str], grammar: GrammarTable, language: Language
) -> list[PartOfSpeech]:
    """The `upos` column gives one class for each tag, or one for all. Without it, the profile or the language does."""
    classes = [upos.upper() for upos in classes]
    if not tags:
        return [PartOfSpeech(upos, upos if upos in UPOS else "") for upos in classes]

    parts = []
    for tag, given in zip_longest(tags, classes * len(tags) if len(classes) == 1 else classes, fillvalue=""):
        by_profile = [part.upos for part in grammar.meaning(tag).parts_of_speech()]
        upos = (
            given
            if given in UPOS
            else language.upos_of(tag.lower().rstrip(".")) or next(iter(by_profile), class_named(tag))
        )
        parts.append(PartOfSpeech(tag or given, upos))
    return parts


def _counted_senses(definitions: list[str], examples: list[str]) -> list[Sense]:
    """Where the two cells count the senses up between them, a sense may have citations alone."""
    lines = [_NUMBERED.fullmatch(line) for line in definitions + examples]
    numbers = {found[1] if found else "" for found in lines}
    meanings = {found[1]: found[2] for found in lines[: len(definitions)] if found}
    counted = [str(number) for number in range(1, len(numbers) + 1)]
    if not (numbers == set(counted) and len(counted) > len(meanings) == len(definitions) > 0):
        return []
    return [Sense(each, each, definitions=[Text(meanings[each])] if each in meanings else []) for each in counted]


def _defined_senses(definitions: list[str]) -> list[Sense]:
    senses = []
    for place, line in enumerate(definitions, 1):
        numbered = _NUMBERED.fullmatch(line) if len(definitions) > 1 else None
        number, text = numbered.groups() if numbered else ("", line)
        senses.append(Sense(str(place), number, definitions=[Text(text)]))
    return senses


def _senses(definitions: list[str], examples: list[str]) -> list[Sense]:
    """Each line of a cell is a sense or a citation. A citation goes to the sense whose number it has, else the last."""
    senses = _counted_senses(definitions, examples) or _defined_senses(definitions)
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
