"""A box as CSV, which the import reads again."""

import codecs
import csv
from typing import BinaryIO

from lexicon.formats.table import guarded
from lexicon.models import Box
from lexicon.models.cards import SIDES, TEXT_FIELDS


def write_cards(box: Box, file: BinaryIO) -> None:
    extras = box.cards.values_list("readings", "features").iterator()
    others = list(dict.fromkeys(name for readings, features in extras for name in (*readings, *features)))
    rows = csv.writer(codecs.getwriter("utf-8")(file))
    columns = list(dict.fromkeys(["id", "number", *TEXT_FIELDS, *SIDES, *others, "likeliest", "misfiled", "entry"]))
    rows.writerow(map(guarded, columns))
    for card in box.cards.select_related("entry").order_by("number").iterator():
        cells = card.features | card.readings | {name: getattr(card, name) for name in TEXT_FIELDS}
        cells |= {side: image.get("name", "") for side, image in card.images.items()}
        cells |= {"id": card.source_id, "number": str(card.number), "likeliest": card.reading}
        cells |= {"misfiled": "yes" if card.is_misfiled else "", "entry": card.entry.key if card.entry else ""}
        rows.writerow([guarded(cells.get(name, "")) for name in columns])
