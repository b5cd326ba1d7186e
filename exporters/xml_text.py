"""XML built as text, which is several times faster than through a tree."""

import re
from collections import Counter
from collections.abc import Container, Iterable, Mapping

from lxml import etree

from lexicon.formats.carried import XML, Featured, carried, parsed

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
UNWRITABLE = "carried details that do not fit the schema"

_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\n": "&#10;", "\r": "&#13;", "\t": "&#9;"}
)
_NEEDS_ESCAPE = re.compile(r'[&<>"\n\r\t]')
_LANGUAGE = re.compile(r"[A-Za-z]{1,8}(?:-[A-Za-z0-9]{1,8})*")


def quoted(text: str) -> str:
    return text.translate(_ESCAPES) if _NEEDS_ESCAPE.search(text) else text


def element(
    tag: str, content: str | Iterable[str] = "", attributes: Mapping[str, str | None] = {}, /, **more: str | None
) -> str:
    """`content` is XML. An attribute that is None is left out."""
    inner = content if isinstance(content, str) else "".join(content)
    values = "".join(
        [f' {name}="{quoted(value)}"' for name, value in {**attributes, **more}.items() if value is not None]
    )
    return f"<{tag}{values}>{inner}</{tag}>" if inner else f"<{tag}{values}/>"


def language_tag(language: str) -> str | None:
    return language if _LANGUAGE.fullmatch(language) else None


def carried_attributes(record: Featured, prefix: str, allowed: Container[str], losses: Counter[str]) -> dict[str, str]:
    attributes = {name.replace(XML, "xml:"): value for name, value in carried(record, f"{prefix}@")}
    losses[UNWRITABLE] += sum(name not in allowed for name in attributes)
    return {name: value for name, value in attributes.items() if name in allowed}


def carried_elements(record: Featured, prefix: str, *names: str) -> str:
    """Give the carried elements of these names, in the order of the names."""
    found = (parsed(xml) for name in names for own, xml in carried(record, prefix) if own == name)
    return "".join([etree.tostring(each, encoding="unicode") for each in found if each is not None])
