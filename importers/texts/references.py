"""A work's structure, as its references show it."""

import re

from corpus.records import Line

_PARTS = re.compile(r"[^\s.,:;/_]+")


def set_divisions(lines: list[Line]) -> None:
    """`Su.1.12.3` is in the division `1/12`: a name with which all references begin is that of the work."""
    paths = [_PARTS.findall(line.reference)[:-1] for line in lines]
    first, *others = {"".join(path[:1]) for path in paths} or {""}
    for line, path in zip(lines, paths, strict=True):
        line.division = "/".join(path if others or first.isdecimal() else path[1:])
