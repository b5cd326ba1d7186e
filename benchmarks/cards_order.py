"""What the order of a box adds to machine readings: `cards_order CARDS.tsv LANGUAGE`.

The table has the columns box, headword, which is only compared with, and one for each reader, beginning with `htr`.
"""

import csv
import sys
from itertools import groupby
from pathlib import Path

from language.text.collation import sort_key
from lexicon.cards.filing import Slip, filed, range_in


def main(path: Path, language: str) -> None:
    rows = list(csv.DictReader(path.read_text("utf-8").splitlines(), delimiter="\t", quoting=csv.QUOTE_NONE))
    readers = [name for name in rows[0] if name.startswith("htr")]
    for label, grouped in groupby(rows, lambda row: row["box"]):
        box = list(grouped)
        slips = [Slip("", {name: row[name] for name in readers if row[name]}) for row in box]
        for row, result in zip(box, filed(slips, sort_key(language), *range_in(label)), strict=True):
            row["with the order"] = result.word
    for name in (*readers, "with the order"):
        print(f"{name:16} {sum(row[name] == row['headword'] for row in rows) / len(rows):.1%} of {len(rows):,}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
