"""Time and memory for a book of 1,000 pages, made by repeating a PDF's: `long_pdf PAGES.pdf LABELS.jsonl`."""

import sys
import tempfile
from pathlib import Path

import pypdfium2 as pdfium

from benchmarks.measuring import run_once

PAGES = 1000


def main(pages: Path, labels: Path) -> None:
    source, book = pdfium.PdfDocument(pages), pdfium.PdfDocument.new()
    for _ in range(PAGES // len(source) + 1):
        book.import_pages(source)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        book.save(folder / "book.pdf")
        book.close()
        run_once("learn", labels, "-o", folder / "model")
        reading = ["convert", folder / "book.pdf", "--pages", f"1-{PAGES}", "--model", folder / "model"]
        print(run_once(*reading, "-o", folder / "out.xml"))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
