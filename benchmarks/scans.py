"""Reading scans and learning their letters: the accuracy, what is flagged, and the time beside Tesseract's own.

Each folder has a book's `page-N.pdf` or `.png`, its transcript `page-N.txt`, and Tesseract's languages as
`ocr_language` in `about.json`. The last page is read, before and after the others are learned from.
"""

import argparse
import json
import os
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from statistics import mean

import PIL.Image
from rapidfuzz.distance import Levenshtein

from benchmarks.measuring import output_of, run_once, run_program
from importers.paper.pages.page import PageImage
from importers.paper.pages.scans.ocr import pixels_of
from importers.paper.pages.transcripts import lines_in
from language.text.words import WORD_OR_NUMBER
from lexicon.doubts import of_words

# A type is judged on a page that has so many letters in it.
FEWEST_LETTERS = 20
Figures = dict[str, float]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", metavar="FOLDER", nargs="+", type=Path)
    os.environ["OMP_THREAD_LIMIT"] = "1"
    books = []
    for folder in parser.parse_args().folders:
        with tempfile.TemporaryDirectory() as scratch:
            os.environ["LEMMARY_HOME"] = scratch
            books.append(measured(folder, Path(scratch)))
        print(folder.name, *(f"{name} {value:.1f}" for name, value in books[-1].items()), sep=" | ", flush=True)
    names = dict.fromkeys(name for book in books for name in book)
    print("mean", *(f"{name} {mean(book[name] for book in books if name in book):.1f}" for name in names), sep=" | ")


def measured(folder: Path, scratch: Path) -> Figures:
    languages = json.loads((folder / "about.json").read_text())["ocr_language"]
    *taught, page = sorted(path for path in folder.glob("page-*") if path.suffix != ".txt")
    gold, out, model = page.with_suffix(".txt").read_text(), scratch / "out.txt", scratch / "book.model"
    reading = ("--force-ocr", "--ocr-language", languages, "--to", "transcript", "-o", out)

    image = PIL.Image.fromarray(pixels_of(PageImage(page, 1, page.suffix == ".pdf")))
    image.save(scratch / "page.png")
    alone = run_program(["tesseract", str(scratch / "page.png"), str(scratch / "out"), "-l", languages])
    figures = {"Tesseract alone": judged(out.read_text(), gold)["characters"], "its seconds": alone.seconds}
    figures["seconds"] = run_once("convert", page, *reading).seconds
    figures |= {f"{name} untaught": value for name, value in judged(out.read_text(), gold).items()}
    for degrees in (90, 180):
        image.rotate(degrees, expand=True).save(scratch / "turned.png")
        run_once("convert", scratch / "turned.png", *reading)
        figures[f"turned by {degrees}"] = judged(out.read_text(), gold)["characters"]

    learning = run_once("learn", *taught, "-o", model, "--ocr-language", languages)
    figures |= {"seconds to learn": learning.seconds, "MB": learning.megabytes}
    figures["seconds taught"] = run_once("convert", page, "--model", model, *reading).seconds
    labels = output_of("convert", page, "--model", model, "--force-ocr", "--to", "labels")
    return figures | judged(out.read_text(), gold) | flagged(labels, gold)


def judged(transcript: str, gold: str) -> Figures:
    """Characters are 100 less their error rate, with no white space. A type is judged by its F1 over letters."""
    found, wanted = list(_typed(transcript)), list(_typed(gold))
    texts = ["".join(letter for letter, _ in side) for side in (found, wanted)]
    figures = {"characters": max(100 - 100 * Levenshtein.distance(*texts) / len(wanted), 0)}
    pairs = [
        pair
        for step in Levenshtein.opcodes(*texts)
        for pair in zip(found[step.src_start : step.src_end], wanted[step.dest_start : step.dest_end], strict=False)
    ]
    for style in ("bold", "italic"):
        counts = [sum(letter.isalpha() and style in own for letter, own in side) for side in (found, wanted)]
        both = sum(letter.isalpha() and style in own & other for (_, other), (letter, own) in pairs)
        figures |= {style: min(200 * both / sum(counts), 100)} if counts[1] >= FEWEST_LETTERS else {}
    return figures


def flagged(labels: list[str], gold: str) -> Figures:
    """A word is taken as misread if the transcript has no such word."""
    known = {word for line in lines_in(gold.splitlines()) for word in WORD_OR_NUMBER.findall(line.text)}
    counts: Counter[tuple[bool, bool]] = Counter()
    for entry in map(json.loads, labels):
        doubts = of_words(entry.get("doubts", []))
        for word in WORD_OR_NUMBER.finditer(entry["text"]):
            counts[word[0] not in known, any(start <= word.start() < end for start, end, _ in doubts)] += 1
    both = 100 * counts[True, True]
    return {
        "misread words flagged": both / max(counts[True, True] + counts[True, False], 1),
        "flagged words misread": both / max(counts[True, True] + counts[False, True], 1),
    }


def _typed(transcript: str) -> Iterator[tuple[str, set[str]]]:
    for line in lines_in(transcript.splitlines()):
        for offset, letter in enumerate(line.text):
            if letter != " ":
                yield letter, {name for start, end, name in line.style if start <= offset < end}


if __name__ == "__main__":
    main()
