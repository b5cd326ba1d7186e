"""The conventions that the CSV reader and writer share."""

import re

COLUMNS = (
    "id", "headword", "homonym", "variants", "pos", "upos", "pronunciation", "forms",
    "definition", "example", "etymology", "note", "see",
)  # fmt: skip
LIST_SEPARATOR = " | "

# A spreadsheet runs a cell that begins with one of these as a formula, unless an apostrophe stands before it.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def guarded(cell: str) -> str:
    return f"'{cell}" if _FORMULA.match(cell) else cell


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
