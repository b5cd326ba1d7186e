"""CSV, one entry a row, for spreadsheets. It holds an entry's main fields, and counts the rest."""

import codecs
import csv
from collections import Counter
from typing import BinaryIO

from lexicon.records import (
    Book,
    Entry,
    Feature,
    PartOfSpeech,
    RelatedForm,
    WordForm,
    all_forms,
    all_senses,
)
from lexicon.table_columns import COLUMNS, cells_of, guarded


def write(book: Book, file: BinaryIO) -> Counter[str]:
    names = (feature.name for entry in book.entries for feature in entry.features)
    columns = list(dict.fromkeys([*COLUMNS, *names]))
    rows = csv.writer(codecs.getwriter("utf-8")(file))
    rows.writerow(map(guarded, columns))

    losses: Counter[str] = Counter()
    for entry in book.entries:
        cells = cells_of(entry)
        rows.writerow([guarded(cells.get(column, "")) for column in columns])
        losses.update(_losses(entry))
    return losses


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
