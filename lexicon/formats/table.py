"""An entry as a row of a table. The CSV reader and writer share these conventions."""

import re

from lexicon.attestations import work_and_place
from lexicon.records import Citation, Entry, Sense, all_senses

COLUMNS = (
    "id", "headword", "homonym", "variants", "pos", "upos", "pronunciation", "forms",
    "definition", "example", "etymology", "note", "see",
)  # fmt: skip
LIST_SEPARATOR = " | "

# A spreadsheet runs a cell that begins with one of these as a formula, unless an apostrophe stands before it.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def guarded(cell: str) -> str:
    return f"'{cell}" if _FORMULA.match(cell) else cell


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def cells_of(entry: Entry) -> dict[str, str]:
    senses = [sense for sense in all_senses(entry.senses) if _meaning(sense) or sense.citations]
    numbers = [f"{number}. " if len(senses) > 1 else "" for number in range(1, len(senses) + 1)]
    numbered = list(zip(numbers, senses, strict=True))
    lists = {
        "variants": [form.text for form in entry.lemma[1:]],
        "pos": [part.tag for part in entry.parts_of_speech],
        "upos": [part.upos for part in entry.parts_of_speech if part.upos],
        "pronunciation": [text.text for text in entry.pronunciations],
        "forms": [form.text for word_form in entry.word_forms for form in word_form.forms],
        "see": [f"{link.text} ({link.homonym})" if link.homonym else link.text for link in entry.related],
    }
    for feature in entry.features:
        lists.setdefault(feature.name, []).extend([feature.value] if feature.name not in COLUMNS else [])
    lines = {
        "definition": [number + _meaning(sense) for number, sense in numbered if _meaning(sense)],
        "example": [number + _cited(citation) for number, sense in numbered for citation in sense.citations],
        "etymology": [text.text for text in entry.etymologies],
        "note": [
            text.text for text in entry.notes + [note for sense in all_senses(entry.senses) for note in sense.notes]
        ],
    }
    cells = {name: LIST_SEPARATOR.join(items) for name, items in lists.items()}
    cells |= {name: "\n".join(items) for name, items in lines.items()}
    return cells | {"id": entry.id, "headword": entry.headword, "homonym": entry.homonym}


def _meaning(sense: Sense) -> str:
    return "; ".join(text.text for text in (*sense.definitions, *sense.equivalents))


def _cited(citation: Citation) -> str:
    sources = ", ".join(map(work_and_place, citation.sources))
    return f"{citation.text} [{sources}]" if sources else citation.text
