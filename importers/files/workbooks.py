"""Excel's workbooks. A formula gives its last value, or else its own text."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, time
from io import BytesIO
from pathlib import Path
from typing import Any  # openpyxl has no types.

import openpyxl
from openpyxl.cell.rich_text import CellRichText
from openpyxl.utils.escape import unescape

from importers.files.archives import archive_of
from language.errors import InputError
from language.text.raised import shift_named
from language.text.words import normal

MOST_ROWS = 1 << 20


def sheets_of(path: Path) -> list[tuple[str, Iterator[tuple[str, list[str]]]]]:
    has_formulas = has_shifts = has_inline_shifts = False
    with archive_of(path, "Excel workbook", "xl/workbook.xml") as archive:
        for name in archive.namelist():
            content = archive.read(name) if name.endswith((".xml", ".rels")) else b""
            if b"<!DOCTYPE" in content[:10_000].replace(b"\0", b""):
                raise InputError(f"{path.name}: {name} declares entities, which no spreadsheet program does.")
            has_formulas |= b"</f>" in content or b":f>" in content
            has_shifts |= b"vertAlign" in content
            # openpyxl sees the type of a sheet's own strings only if it loads the whole workbook.
            has_inline_shifts |= name.startswith("xl/worksheets/") and b"vertAlign" in content
    with _reading(path):
        books = [
            openpyxl.load_workbook(
                BytesIO(path.read_bytes()),
                read_only=not has_inline_shifts,
                data_only=values,
                keep_links=False,
                rich_text=has_shifts,
            )
            for values in ([True, False] if has_formulas else [True])
        ]
    return [(views[0].title, _rows(views, path)) for views in zip(*(book.worksheets for book in books), strict=True)]


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (KeyError, IndexError, ValueError, TypeError, SyntaxError, OSError):
        raise InputError(f"{path.name}: the Excel workbook is damaged. Save it again.") from None


def _rows(views: tuple[Any, ...], path: Path) -> Iterator[tuple[str, list[str]]]:
    for view in views if views[0].parent.read_only else ():
        view.reset_dimensions()
    rows = zip(*(view.iter_rows(values_only=True) for view in views), strict=True)
    for number in range(1, MOST_ROWS + 1):
        with _reading(path):
            row = next(rows, None)
        if row is None:
            return
        cells = [_text(own[-1] if own[0] is None else own[0]) for own in zip(*row, strict=True)]
        yield f"{path.name}, {views[0].title}, row {number}", cells
    raise InputError(f"{path.name}: {views[0].title} has more than {MOST_ROWS:,} rows.")


def _run(run: Any) -> str:
    shift = None if isinstance(run, str) else shift_named(run.font.vertAlign or "")
    return shift(str(run)) if shift else str(run)


def _text(value: object) -> str:
    if isinstance(value, CellRichText):
        value = "".join(map(_run, value))
    if isinstance(value, datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(value, time):
        return value.isoformat().removesuffix(":00").removeprefix("0")
    if isinstance(value, float):
        return f"{value:.15g}"
    return "" if value is None else normal(unescape(str(value))).replace("\xa0", " ").strip()
