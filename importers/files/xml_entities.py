"""A document's entities. Those that it declares as text work, in itself or in a file beside it. No other is read."""

import re
from collections.abc import Iterator
from pathlib import Path

from language.errors import InputError
from language.files.decoding import bounded_lines_of

LARGEST_DECLARATIONS = 5_000_000
# Lists of entities declare these too, often in a way that the standard forbids.
_PREDEFINED = ("amp", "lt", "gt", "quot", "apos")
_QUOTED = r"""(?:"[^"]*+"|'[^']*+')"""
_COMMENT = r"<!--.*?-->"
DOCTYPE = re.compile(
    rf"""(?s)\A((?:\s++|{_COMMENT}|<\?.*?\?>)*+)"""
    rf"""(<!DOCTYPE(?:[^\[>"']++|{_QUOTED})*+(?:\[(?:[^\]"'<]++|{_COMMENT}|<|{_QUOTED})*+\]\s*)?>)"""
)
_DECLARATION = re.compile(
    rf"(?s){_COMMENT}|<!(?:DOCTYPE\s+[^\s\[>]+|ENTITY\s+(?P<parameter>%\s+)?(?P<name>[^\s%]+))\s+"
    rf"(?:(?P<text>{_QUOTED})|(?:SYSTEM|PUBLIC\s+{_QUOTED})\s+(?P<address>{_QUOTED})(?P<unparsed>\s+NDATA)?)"
)


def with_own_entities(start: str, path: Path) -> str:
    """Give the start of a document with a DOCTYPE that names no other file. Its lines keep their numbers."""
    if not (found := DOCTYPE.match(start)):
        return start
    declared = "".join(_declarations(found[2], path, {path.name}))
    doctype = f"<!DOCTYPE document [{declared}]>" if declared else ""
    return found[1] + doctype + "\n" * found[2].count("\n") + start[found.end() :]


def _declarations(text: str, path: Path, read: set[str]) -> Iterator[str]:
    files = []
    for found in _DECLARATION.finditer(text):
        if found["text"] and not found["parameter"] and found["name"] not in _PREDEFINED:
            yield f"<!ENTITY {found['name']} {' '.join(found['text'].replace('%', '&#37;').splitlines())}>"
        elif found["address"] and found["name"] and not (found["parameter"] or found["unparsed"]):
            raise InputError(
                f'{path.name}: the entity "{found["name"]}" stands for another file, which is not read. Paste its '
                f"text in."
            )
        elif found["address"] and not found["unparsed"]:
            files.append(re.split(r"[/\\]", found["address"][1:-1])[-1])
    for name in files:
        if (
            name not in read
            and name in (each.name for each in path.parent.iterdir())
            and (beside := path.with_name(name)).is_file()
        ):
            read.add(name)
            if beside.stat().st_size > LARGEST_DECLARATIONS:
                raise InputError(f"{name}: a file of entities may have {LARGEST_DECLARATIONS:,} bytes.")
            yield from _declarations("".join(bounded_lines_of(beside)), path, read)
