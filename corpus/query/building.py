"""Writing a query from the choices in a form."""

from collections.abc import Sequence
from typing import NamedTuple

from corpus.query.syntax import quoted

# How a value is compared, as the sign and the pattern around it.
WAYS = {
    "is": '="{}"',
    "is not": '!="{}"',
    "begins with": '="{}.*"',
    "ends with": '=".*{}"',
    "contains": '=".*{}.*"',
    "fits the pattern": '="{}"',
}


class Criterion(NamedTuple):
    """`link` joins it to the choice before: `and` or `or` on the same word, else the most words between the two."""

    link: str
    attribute: str
    way: str
    value: str


def built(choices: Sequence[Criterion], flags: str, within: str) -> str:
    query = ""
    for link, attribute, way, value in (each for each in choices if each.value):
        pattern = value.replace('"', '\\"') if way == "fits the pattern" else quoted(value)[1:-1]
        gap = f"[]{{0,{link}}} " if link.isdecimal() and int(link) else ""
        query += {"and": " & ", "or": " | "}.get(link, f"] {gap}[") if query else "["
        query += attribute + WAYS.get(way, WAYS["is"]).format(pattern) + (f"%{flags}" if flags else "")
    return (f"{query}]" if query else "[]") + (f" within {within}" if within else "")
