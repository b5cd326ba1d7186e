"""The formats that Lemmary reads, and how each is recognised from its content."""

import re
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Literal, NamedTuple

from language.errors import InputError


class Format(NamedTuple):
    """A format's module has a `read(path, context)`, which yields what `gives` names.

    A file is in the first format whose `begins` pattern is found in its beginning, or whose ending it has. Entries
    are linked after reading, unless the format `holds_links` itself.
    """

    module: str
    gives: Literal["lines", "printed", "entries"]
    begins: str = "(?!)"
    endings: tuple[str, ...] = ()
    holds_links: bool = False

    def load(self) -> ModuleType:
        return import_module(f"importers.{self.module}")


_XML_START = r"\A\s*(?:<!--(?s:.*?)-->\s*|<!DOCTYPE[^\[>]*\[(?s:.*?)\]>\s*|<[?!][^>]*>\s*)*+"
_TABLE_HEADING = r"(?im)\A(?:.*\n){0,20}?(?:(?:.*[,;\t])?\W?headword\W?[,;\t].*|(?:.*[,;\t])?\W?headword\W?\r?)$"

FORMATS = {
    "lmf": Format("structured.lmf", "entries", _XML_START + r"<(?:\w+:)?LexicalResource\b", holds_links=True),
    "lmf-strict": Format("structured.lmf", "entries", holds_links=True),
    "labels": Format("paper.sources.labels", "printed", r'\A\s*\{(?=.*"text"\s*:)(?!.*"(?:headword|lemma)"\s*:)'),
    "jsonl": Format("structured.jsonl", "entries", r'\A\s*\{\s*"', (".jsonl",), holds_links=True),
    "html": Format(
        "paper.sources.html",
        "lines",
        "(?i)" + _XML_START + r"(?:[^<]*\n)?\s*<(?:html|head|body|meta|title|style|p|div|h[1-6]|table|ul|dl)\b",
        (".html", ".htm", ".xhtml"),
    ),
    "csv": Format("structured.table", "entries", _TABLE_HEADING, (".csv", ".tsv")),
    "docx": Format("paper.sources.docx", "lines"),
    "text": Format("paper.sources.marked_text", "lines"),
}
_OTHER_FORMATS = {r"\A%PDF-": "PDF", r"\A\{\\rtf": "RTF", _XML_START + r"<(?![biu]>)[\w:]+[\s>/]": "XML, but not LMF"}


def format_named(name: str) -> Format:
    if name not in FORMATS:
        raise InputError(f'There is no input format "{name}". There are: {", ".join(FORMATS)}.')
    return FORMATS[name]


def recognise(path: Path) -> Format:
    from language.decoding import beginning_of, open_bytes

    with open_bytes(path) as file:
        magic = file.read(5)
    if magic.startswith(b"PK\x03\x04"):
        return FORMATS["docx"]

    beginning = "%PDF-" if magic == b"%PDF-" else re.sub(r"\r\n?", "\n", beginning_of(path).removeprefix("\ufeff"))
    if not beginning.strip():
        raise InputError(f"{path.name}: the file is empty.")

    ending = Path(path.name.lower().removesuffix(".gz")).suffix
    by_content = (known for known in FORMATS.values() if re.search(known.begins, beginning))
    by_ending = (known for known in FORMATS.values() if ending in known.endings)
    if found := next(by_content, None) or next(by_ending, None):
        return found

    for pattern, name in _OTHER_FORMATS.items():
        if re.search(pattern, beginning):
            raise InputError(f"{path.name}: this is {name}. Lemmary reads: {', '.join(FORMATS)}.")
    if ending in (".xml", ".docx"):
        raise InputError(f"{path.name}: the content is not what the name says. If it is plain text, add --from text.")
    return FORMATS["text"]
