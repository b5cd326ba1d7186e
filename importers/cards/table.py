"""Cards from CSV, TSV or XLSX, one a row."""

import re
from collections.abc import Iterator
from pathlib import Path

from importers.files.tables import plain_name, table_of
from importers.options import ReadingOptions
from importers.report import Report
from language.errors import InputError
from lexicon.cards.importing import NewCard
from lexicon.images import Image
from lexicon.models.cards import SIDES, TEXT_FIELDS

_NAMES = {
    **{name.replace("_", " "): name for name in (*TEXT_FIELDS, *SIDES, "id", "number", "box")},
    **dict.fromkeys(["word form", "wordform", "word"], "form"),
    **dict.fromkeys(["image", "front image", "image front", "scan", "file"], "front"),
    **dict.fromkeys(["back image", "image back"], "back"),
    **dict.fromkeys(["card", "card number", "no"], "number"),
    "headword": "lemma",
    "context of the translation": "translation_context",
    "notes": "note",
}
# An export has these, and they are found anew.
_DERIVED = ("likeliest", "misfiled", "entry")
_READING = re.compile(r"(?:htr|ocr|reading)(?![a-z])")


def _is_heading(names: list[str]) -> bool:
    plain = list(map(plain_name, names))
    return any(
        _NAMES.get(name) in ("form", "location", "context", "lemma", "front") or _READING.match(name) for name in plain
    )


def read(path: Path, options: ReadingOptions, report: Report) -> Iterator[tuple[str, NewCard]]:
    if not (table := table_of(path, options.encoding, options.languages, report, _is_heading)):
        raise InputError(f"{path.name}: name the columns in the first row: form, location, context, lemma, image.")
    columns: list[str] = []
    for number, name in enumerate(table.names, 1):
        column = _NAMES.get(plain_name(name), name) or f"column {number}"
        columns.append(f"{name} {number}" if column in columns else column)
    readers = {name for name in columns if _READING.match(plain_name(name))}
    others = [name for name in columns if name not in readers and name not in (*_NAMES.values(), *_DERIVED)]

    for place, cells in table.rows:
        row = dict(zip(columns, cells, strict=True))
        number_cell = row.get("number", "")
        card = NewCard(row.get("id") or number_cell, box=row.get("box", ""))
        card.number = int(number_cell) if re.fullmatch("[0-9]{1,9}", number_cell) else 0
        card.texts = {name: row[name] for name in TEXT_FIELDS if name in row}
        card.features = {name: row[name] for name in others if row[name]}
        card.readings = {name: row[name] for name in columns if name in readers and row[name]}
        card.images = {side: Image(row[side]) for side in SIDES if row.get(side)}
        yield place, card
