"""CSV, one entry a row, for spreadsheets. It holds an entry's main fields, and counts the rest."""

import codecs
import csv
from collections import Counter
from typing import BinaryIO

from lexicon.records import (
    Book,
    Citation,
    Entry,
    Feature,
    PartOfSpeech,
    RelatedForm,
    Sense,
    WordForm,
    all_forms,
    all_senses,
)
from lexicon.table_columns import COLUMNS, LIST_SEPARATOR, guarded


def write(book: Book, file: BinaryIO) -> Counter[str]:
    names = (feature.name for entry in book.entries for feature in entry.features)
    columns = list(dict.fromkeys([*COLUMNS, *names]))
    rows = csv.writer(codecs.getwriter("utf-8")(file))
    rows.writerow(map(guarded, columns))

    losses: Counter[str] = Counter()
    for entry in book.entries:
        cells = _cells(entry)
        rows.writerow([guarded(cells.get(column, "")) for column in columns])
        losses.update(_losses(entry))
    return losses


def _cells(entry: Entry) -> dict[str, str]:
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
    sources = ", ".join(f"{attestation.source} {attestation.place}".strip() for attestation in citation.sources)
    return f"{citation.text} [{sources}]" if sources else citation.text


def _losses(entry: Entry) -> dict[str, int]:
    senses = list(all_senses(entry.senses))
    inferable: list[PartOfSpeech | WordForm | RelatedForm | Feature] = [
        *entry.parts_of_speech,
        *entry.word_forms,
        *entry.related,
        *entry.features,
    ]
    return {
        "printed texts": entry.printed is not None,
        "subentries": len(entry.subentries),
        "components": len(entry.components),
        "government patterns": len(entry.behaviours),
        "qualifiers": len(entry.qualifiers) + sum(len(sense.qualifiers) for sense in senses),
        "grammar labels": len(entry.grammar) + sum(bool(form.grammar or form.features) for form in entry.word_forms),
        "endings": sum(len(form.endings) for form in entry.lemma),
        "sources of forms and senses": sum(len(form.sources) for form in all_forms(entry))
        + sum(len(sense.sources) for sense in senses),
        "translations of citations": sum(len(cited.translations) for sense in senses for cited in sense.citations),
        "kinds of link": sum(link.relation != "see" for link in entry.related),
        "marks on inferred values": sum(value.inferred is not None for value in inferable),
        "repairs and flags": len(entry.repairs) + len(entry.flags),
    }
