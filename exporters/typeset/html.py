"""The whole dictionary as one web page."""

from collections import Counter
from html import escape

from exporters.files import Output
from exporters.typeset.runs import CAPACITY, html_of, runs_of
from lexicon.records import Book

_STYLE = "body { max-width: 44rem; margin: auto; padding: 1rem; font: 1.1rem/1.5 serif } p { margin: 0.7em 0 }"


def write(book: Book, output: Output) -> Counter[str]:
    losses: Counter[str] = Counter()
    title, seen = escape(book.header.title or output.stem), set()
    opening = f'<!doctype html>\n<html lang="{escape(book.header.definition_language)}">\n<meta charset="utf-8">\n'
    opening += '<meta name="viewport" content="width=device-width">\n'
    opening += f"<title>{title}</title>\n<style>{_STYLE}</style>\n<h1>{title}</h1>\n"
    output.file.write(opening.encode())
    for entry in CAPACITY.entries(book, losses):
        id = f' id="{escape(entry.headword)}"' if entry.headword not in seen else ""
        seen.add(entry.headword)
        output.file.write(f'<p{id} dir="auto">{html_of(runs_of(entry), "#")}</p>\n'.encode())
    return losses
