"""How often the first suggestion is the linked word: `translation_links FILE`, in a data folder of its own.

The file has a reference, a line, its translation and links such as `0-0 2-1`. No link is given to Lemmary.
"""

import sys
import tempfile
from pathlib import Path

from benchmarks.measuring import output_of


def main(path: str) -> None:
    rows = [line.split("\t") for line in Path(path).read_text("utf-8").splitlines()]
    with tempfile.TemporaryDirectory() as folder:
        for column, name in ((1, "first"), (2, "second")):
            (file := Path(folder, f"{name}.tsv")).write_text(
                "".join(f"{row[0]}\t{row[column]}\n" for row in rows), "utf-8"
            )
            output_of("text", "import", file, "--collection", name)
    suggested = [line.split("\t") for line in output_of("text", "link", "first/first", "second/second", "--suggest")]
    found = {(cells[0], f"{cells[1]}-{cells[3]}") for cells in suggested}
    links = [(row[0], link) for row in rows for link in row[3].split()]
    print(f"{sum(link in found for link in links) / len(links):.1%} of {len(links):,} links")


if __name__ == "__main__":
    main(*sys.argv[1:])
