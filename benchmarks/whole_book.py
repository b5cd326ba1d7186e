"""Time and memory for Mayhew and Skeat's dictionary, and for ten times as much: `whole_book BOOK.html[.gz]`."""

import re
import sys
import tempfile
from pathlib import Path

from benchmarks.measuring import measure
from language.files.decoding import lines_of

COPIES = 10


def enlarged(book: Path, folder: Path) -> list[Path]:
    """Each copy has words of its own in bold, so that the indexes grow as they would for a larger book."""
    text = "".join(lines_of(book))
    copies = [folder / f"volume-{number}.html" for number in range(COPIES)]
    for letter, copy in zip("abcdefghij", copies, strict=True):
        copy.write_text(re.sub(r"(<b>\w)", rf"\1{letter}", text), encoding="utf-8")
    return copies


def main(book: Path) -> None:
    print(f"{'--help':22}{measure('--help', runs=9)}")
    with tempfile.TemporaryDirectory() as folder:
        copies = enlarged(book, Path(folder))
        works: dict[str, list[object]] = {
            "convert to LMF": ["convert", "--profile", "mayhew-skeat", "-o", Path(folder) / "out.xml"],
            "enrich and import": ["import", "--profile", "mayhew-skeat", "--enrich", "--dictionary", "book"],
        }
        for name, arguments in works.items():
            once, many = measure(*arguments, book), measure(*arguments, *copies, runs=1)
            print(f"{name:22}{once}    x{COPIES}: {many}, {many.seconds / once.seconds:.1f} times as long")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
