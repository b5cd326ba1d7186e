"""A table as TSV, CSV, HTML, RTF, XML or PDF, and its plot as SVG."""

import csv
import io
import struct
from collections.abc import Iterable, Iterator
from html import escape
from itertools import islice
from pathlib import Path
from typing import BinaryIO, cast

import msgspec

from corpus.results.tables import Cell, ResultTable
from exporters.results.plots import svg_of
from exporters.typeset.fonts import compiler_of
from exporters.xml_text import DECLARATION, element, quoted
from language.errors import InputError
from lexicon.formats.table import guarded

MOST_PDF_ROWS = 10_000
MEDIA_TYPES = {
    "tsv": "text/tab-separated-values; charset=utf-8",
    "csv": "text/csv; charset=utf-8",
    "html": "text/html; charset=utf-8",
    "rtf": "application/rtf",
    "xml": "application/xml",
    "pdf": "application/pdf",
    "svg": "image/svg+xml",
}
_STYLE = (
    "body{font-family:serif}table{border-collapse:collapse}td,th{padding:.15em .5em;border-bottom:1px solid #ddd;"
    "text-align:start}.end{text-align:end}.match{font-weight:bold}"
)


def write_table(table: ResultTable, format: str, file: BinaryIO) -> None:
    if format == "pdf":
        file.write(_pdf(table))
        return
    for text in {"tsv": _tsv, "csv": _csv, "html": _html, "rtf": _rtf, "xml": _xml, "svg": _svg}[format](table):
        file.write(text.encode())


def is_set_to_end(column: str, cell: Cell) -> bool:
    return column == "left" or not isinstance(cell, str)


def _tsv(table: ResultTable) -> Iterator[str]:
    return ("\t".join(" ".join(str(cell).split()) for cell in row.cells) + "\n" for row in table.rows)


def csv_lines(columns: list[str], rows: Iterable[Iterable[Cell]]) -> Iterator[str]:
    """The byte-order mark tells a spreadsheet the encoding."""
    yield "\ufeff"
    for cells in (row for part in ([columns], rows) for row in part):
        csv.writer(text := io.StringIO()).writerow(guarded(cell) if isinstance(cell, str) else cell for cell in cells)
        yield text.getvalue()


def _csv(table: ResultTable) -> Iterator[str]:
    return csv_lines(table.columns, (row.cells for row in table.rows))


def _html(table: ResultTable) -> Iterator[str]:
    yield f'<!doctype html>\n<meta charset="utf-8">\n<title>{escape(table.title)}</title>\n<style>{_STYLE}</style>\n'
    yield f"<h1>{escape(table.title)}</h1>\n{svg_of(table.plot) if table.plot else ''}<table>\n"
    yield "<tr>" + "".join(f"<th>{escape(name)}</th>" for name in table.columns) + "</tr>\n"
    for row in table.rows:
        cells = (
            element(
                "td",
                escape(str(cell)) or " ",
                {"class": "end" if is_set_to_end(name, cell) else name if name == "match" else None},
                dir="auto",
            )
            for name, cell in zip(table.columns, row.cells, strict=True)
        )
        yield element("tr", cells) + "\n"
    yield "</table>\n"


def _xml(table: ResultTable) -> Iterator[str]:
    yield f'{DECLARATION}<results title="{quoted(table.title)}">\n'
    for row in table.rows:
        cells = zip(table.columns, row.cells, strict=True)
        yield element("row", (element("cell", quoted(str(cell)), name=name) for name, cell in cells)) + "\n"
    yield "</results>\n"


def _in_rtf(text: str) -> str:
    units = (unit for (unit,) in struct.iter_unpack("<h", text.encode("utf-16-le")))
    return "".join(chr(unit) if 32 <= unit < 127 and chr(unit) not in "\\{}" else f"\\u{unit}?" for unit in units)


def _widths(columns: list[str]) -> list[int]:
    return [
        {"left": 4, "right": 4, "references": 7}.get(name, 1 if place else 2) + (name == "match")
        for place, name in enumerate(columns)
    ]


def _rtf(table: ResultTable) -> Iterator[str]:
    """The page is A4, lying, and lengths are in twentieths of a point."""
    widths = _widths(table.columns)
    edges = "".join(f"\\cellx{14400 * sum(widths[:place]) // sum(widths)}" for place in range(1, len(widths) + 1))

    def row(cells: Iterable[Cell], is_heading: bool = False) -> str:
        texts = (
            "\\pard\\intbl"
            + ("\\qr" if is_set_to_end(name, cell) else "")
            + "{"
            + ("\\b " if is_heading or name == "match" else "")
            + _in_rtf(str(cell))
            + "}\\cell"
            for name, cell in zip(table.columns, cells, strict=True)
        )
        return f"\\trowd\\trgaph80{edges}{''.join(texts)}\\row\n"

    yield "{\\rtf1\\ansi\\uc1\\deff0{\\fonttbl{\\f0 Times New Roman;}}"
    yield "\\paperw16838\\paperh11906\\landscape\\margl1200\\margr1200\\fs20\n"
    yield "{\\b\\fs28 " + _in_rtf(table.title) + "}\\par\n" + row(table.columns, is_heading=True)
    yield from (row(each.cells) for each in table.rows)
    yield "\\pard\\par}\n"


def _pdf(table: ResultTable) -> bytes:
    rows = [row.cells for row in islice(table.rows, MOST_PDF_ROWS + 1)]
    if len(rows) > MOST_PDF_ROWS:
        raise InputError(
            f"A PDF may have {MOST_PDF_ROWS:,} rows, and this has {table.size:,}. Narrow the query, or take RTF."
        )
    data = {
        "title": table.title,
        "columns": table.columns,
        "widths": _widths(table.columns),
        "ends": list(map(is_set_to_end, table.columns, rows[0] if rows else table.columns)),
        "rows": [list(map(str, cells)) for cells in rows],
    }
    compiler = compiler_of(Path(__file__).with_name("table.typ"))
    return cast(bytes, compiler.compile(sys_inputs={"table": msgspec.json.encode(data).decode()}, format="pdf"))


def _svg(table: ResultTable) -> Iterator[str]:
    if not table.plot:
        raise InputError("Only specificity, cooccurrence and correspondence have a plot.")
    yield svg_of(table.plot)
